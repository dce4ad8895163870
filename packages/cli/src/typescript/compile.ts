// The project's own tsc emits the JavaScript, since only it knows the types that decorator metadata holds. It runs as a
// command, which every version of TypeScript has.
import { execFile } from "node:child_process";
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join, parse, relative } from "node:path";
import { CommandError } from "@tagline/core";
import { type Emitted, findPeer, TYPESCRIPT } from "@tagline/graph";
import { PACKAGE } from "../installation.js";
import { ifAccepted, LESS_INLINING, ROOMY_HEAP } from "../v8-flags.js";
import { createAliases, projectPaths } from "./aliases.js";
import { inputPatterns, type Tsconfig, findTsconfig } from "./tsconfig.js";

export interface CompilerOptions {
  readonly entry: string;
  readonly tsconfig: string | undefined;
  readonly cwd: string;
  /** Stops tsc, so that an interrupted build still removes its temporary files. */
  readonly signal: AbortSignal;
}

const DEFAULTS = {
  lib: ["esnext"],
  module: "preserve",
  strict: true,
  skipLibCheck: true,
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
};

/** Settings that would stop tsc from writing one plain file for each source. */
const UNSET = `noEmit noEmitOnError noEmitHelpers emitDeclarationOnly declaration declarationMap declarationDir outFile
  isolatedDeclarations composite incremental tsBuildInfoFile inlineSourceMap emitBOM listFiles listEmittedFiles
  allowImportingTsExtensions rewriteRelativeImportExtensions`.split(/\s+/);

/** The error for an import that ends in .ts. tsc allows those only where it emits nothing, but they can be bundled. */
const TS_EXTENSION = /^.*error TS5097:.*\n?/gm;

/** Under ESNext tsc leaves decorators as they are, which Node cannot run; and an ES5 class cannot extend `Command`. */
function targetOptions({ target, lib, module, useDefineForClassFields }: Tsconfig["options"], major: number): object {
  const name = String(target ?? (major < 6 ? "es5" : "")).toLowerCase();
  if (name !== "esnext" && name !== "es5") return {};
  return {
    target: "es2022",
    lib: lib ?? ["esnext", "dom", "dom.iterable"],
    module: module ?? (name === "es5" ? "commonjs" : "preserve"),
    useDefineForClassFields: useDefineForClassFields ?? name === "esnext",
  };
}

/** A tsconfig for one file, what that imports, and the project's declaration files. */
function configFor(file: string, config: Tsconfig | undefined, outDir: string, major: number): object {
  const options = config?.options ?? { ...DEFAULTS, target: "es2022" };
  const declarations = (config ? inputPatterns(config) : []).flatMap((pattern) => {
    if (/\.d\.[cm]?ts$/.test(pattern)) return pattern;
    const start = /^(.*\*)(\.[cm]?ts)?$/.exec(pattern)?.[1] ?? (/\.\w+$/.test(pattern) ? "" : `${pattern}/**/*`);
    return start ? ["ts", "mts", "cts"].map((extension) => `${start.replace(/\*\*$/, "**/*")}.d.${extension}`) : [];
  });
  return {
    extends: config?.path,
    files: [file],
    include: declarations,
    exclude: config?.exclude ?? [options["outDir"] ?? []].flat(),
    references: config?.references.map((path) => ({ path })),
    compilerOptions: {
      ...(config ? targetOptions(options, major) : options),
      ...Object.fromEntries(UNSET.filter((name) => name in options).map((name) => [name, null])),
      // With another outDir, tsc could no longer follow `imports` back to the sources.
      paths: config && projectPaths(config),
      ...{ outDir, rootDir: parse(file).root, sourceMap: true, preserveConstEnums: true },
    },
  };
}

function findTypeScript(entry: string): string {
  const peer = findPeer(["typescript"], entry);
  if (peer) return peer.folder;
  throw new CommandError("this command needs typescript, which is not installed", {
    kind: "missing-peer",
    hint: `npm install --save-dev "typescript@${PACKAGE.devDependencies?.["typescript"]}"`,
  });
}

/** Returns a function that checks and compiles a TypeScript file. One run of tsc serves all that the file imports. */
export function createCompiler(
  { entry, tsconfig: named, cwd, signal }: CompilerOptions,
  scratch: string,
): (file: string) => Promise<Emitted> {
  const runs: { readonly outDir: string; readonly aliases: Emitted["aliases"] }[] = [];

  const compile = async (file: string): Promise<void> => {
    const typescript = findTypeScript(entry);
    const { version, bin } = JSON.parse(readFileSync(join(typescript, "package.json"), "utf8")) as {
      version: string;
      bin: { tsc: string };
    };
    const tsc = async (...args: string[]): Promise<void> => {
      const flags = ifAccepted([...ROOMY_HEAP, LESS_INLINING]);
      const line = [...flags, join(typescript, bin.tsc), ...args, "--pretty", "false"];
      const [failure, stdout, stderr] = await new Promise<[unknown, string, string]>((resolve) =>
        execFile(process.execPath, line, { cwd, signal, maxBuffer: 2 ** 28 }, (...outcome) => resolve(outcome)),
      );
      signal.throwIfAborted();
      const excused =
        config?.options["allowImportingTsExtensions"] ?? config?.options["rewriteRelativeImportExtensions"];
      const said = ((excused ?? !config) ? stdout.replace(TS_EXTENSION, "") : stdout).trim();
      if (!failure || (stdout && !said)) return;
      const text = (said || stderr.trim()).replaceAll(draftName, basename(config?.path ?? "tsconfig.json"));
      throw new CommandError(`the program does not compile\n${text}`, { kind: "type-error" });
    };

    const own = findTsconfig(entry, named);
    const nearest = findTsconfig(file);
    const config = file === entry || nearest?.path === findTsconfig(entry)?.path ? own : (nearest ?? own);
    const outDir = join(scratch, `tsc-${runs.length}`);
    const draftName = `.tagline-${process.pid}.json`;
    if (config?.references.length) await tsc("--build", ...config.references);
    const text = JSON.stringify(configFor(file, config, outDir, parseInt(version)));
    // tsc looks for @types from the tsconfig's folder, so the draft goes there unless that is read-only.
    let draft = join(dirname(config?.path ?? file), draftName);
    try {
      writeFileSync(draft, text);
    } catch {
      draft = join(scratch, draftName);
      writeFileSync(draft, text);
    }
    try {
      await tsc("--project", draft);
    } finally {
      rmSync(draft, { force: true });
    }
    runs.push({ outDir, aliases: createAliases(config) });
  };

  const emitted = (file: string): Emitted | undefined => {
    for (const { outDir, aliases } of runs) {
      const stem = join(outDir, relative(parse(file).root, file));
      const path = [stem.replace(TYPESCRIPT, ".$1js"), stem.replace(/\.tsx$/, ".jsx")].find(existsSync);
      if (!path) continue;
      const { mappings } = JSON.parse(readFileSync(`${path}.map`, "utf8")) as Emitted;

      return { text: readFileSync(path, "utf8"), mappings, aliases };
    }
    return undefined;
  };

  // One run at a time, since each may emit what the next was going to.
  let queue: Promise<unknown> = Promise.resolve();
  return async (file: string): Promise<Emitted> => {
    const turn = queue.then(async () => emitted(file) ?? compile(file).then(() => emitted(file)));
    queue = turn;
    const result = await turn;
    if (!result)
      throw new CommandError(`${relative(cwd, file)} has types only, and no code to run`, { kind: "bundle" });
    return result;
  };
}
