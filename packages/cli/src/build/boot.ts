// The code that is in the executable itself, and so is compiled anew at each start. It only reads parts, and the loader
// is the first of those. `boot` is copied as text, so it may use nothing from outside itself but types.
import type { Script } from "node:vm";
import type { createLoader, Loader } from "./loader.js";

/** What the executable itself knows of its program. */
export interface Index {
  readonly name: string;
  /** Differs for every other program, and every other build of this one. */
  readonly hash: string;
  readonly entry: string;
  /** The ids of tagline's bundles, by file name. */
  readonly bundles: Readonly<Record<string, string>>;
  /** The version, platform and architecture of the Node that made the code caches. */
  readonly cachedFor?: string;
  /** The parts that have no cache. Code from one cannot `import()` in an `eval`, and one file has room for few. */
  readonly uncached: readonly string[];
  /** For a module whose subcommands load late: JSON of their tags, by specifier and exported name. */
  readonly headers: Readonly<Record<string, string>>;
}

export interface Host {
  /** The executable's path. */
  readonly file: string;
  /** The folder of parts. Where there is none, `stored` reads them, and they are unpacked if a path is needed. */
  readonly folder?: string;
  readonly stored?: (name: string) => Buffer;
  /** The folder that modules take themselves to be in, if that is not the executable's. */
  readonly beside?: string;
  /** Gives a part's script to the build, which makes a code cache of it. */
  readonly onScript?: (part: string, script: Script) => void;
  /** Gives the build each subcommand that could load late. */
  readonly onMount?: (id: string, specifier: string, name: string, value: unknown) => void;
}

/** The files of a built program, wherever its layout keeps them. */
export interface Store {
  /** What stands before a part's name in a stack: with a code cache, and without. */
  readonly prefixes: readonly [inCache: string, onDisk: string];
  readonly read: (name: string) => Buffer;
  /** The value of a part's code. */
  readonly run: <Result>(part: string) => Result;
  /** Runs code through Node's own loader, which has a compile cache and can `import()`. */
  readonly runAsFile: <Result>(expression: string, file: string) => Result;
}

export function boot(index: Index, host: Host): Loader {
  const builtin = process.getBuiltinModule;
  const { readFileSync } = builtin("node:fs");
  const isCached =
    index.cachedFor === `${process.version} ${process.platform} ${process.arch}` && !process.versions["bun"];
  const onDisk = (host.folder ?? `${host.file}.parts`) + builtin("node:path").sep;
  // A code cache holds its script's name, so that name cannot be a path.
  const inCache = `tagline:${index.hash}/`;

  const store: Store = {
    prefixes: [inCache, onDisk],
    read: (name) => host.stored?.(name) ?? readFileSync(onDisk + name),
    run(part) {
      const code = host.stored?.(`${part}.js`).toString() ?? readFileSync(`${onDisk}${part}.js`, "utf8");
      if (!(isCached || host.onScript) || index.uncached.includes(part)) {
        (builtin("node:module") as { enableCompileCache?(): void }).enableCompileCache?.();
        return store.runAsFile(code, `${onDisk}${part}.js`);
      }
      const cachedData = isCached ? store.read(`${part}.cache`) : undefined;
      const script = new (builtin("node:vm").Script)(code, { filename: `${inCache}${part}.js`, cachedData });
      host.onScript?.(part, script);
      return script.runInThisContext() as never;
    },
    runAsFile(expression, file) {
      const module = new (builtin("node:module"))(file) as NodeJS.Module & { _compile(...args: string[]): void };
      module._compile(`module.exports=((exports,require,module,__filename,__dirname)=>${expression})()`, file);
      return module.exports as never;
    },
  };
  return store.run<typeof createLoader>("loader")(index, host, store);
}
