import type { Script } from "node:vm";

/** What an executable knows of its program. */
export interface Index {
  readonly name: string;
  /** Differs for every other program, and for every other build of this one. */
  readonly hash: string;
  /** CommonJS chunks are run by this loader, with V8's code caches. ES module chunks are files that Node loads. */
  readonly format: "cjs" | "esm";
  /** The root chunk of each of tagline's entry points, by specifier. */
  readonly entries: Readonly<Record<string, string>>;
  /** The root chunk of each module that is started by its path, such as a worker, by that path. */
  readonly scripts: Readonly<Record<string, string>>;
  /** The external packages that do not depend on tagline. */
  readonly plainExternals: readonly string[];
  /** The chunks that call `eval`. Code from a cache cannot `import()`, so they have none. */
  readonly uncached: readonly string[];
  /** The version, platform and architecture of the Node that made the caches that come with the program. */
  readonly cachedFor?: string;
}

/** Where a layout keeps a program. */
export interface Host {
  /** The executable's path. */
  readonly file: string;
  /** The folder of assets. Without one, they are unpacked when a path is first needed. */
  folder?: string;
  /** The folder that modules report as theirs, if it is not the executable's. */
  readonly beside?: string;
  readonly isStandalone?: boolean;
  /** Returns a chunk, a source map or an asset. The next read may overwrite those bytes. */
  readonly read: (name: string) => Buffer;
  /** Returns the code cache that came with a chunk. */
  readonly readCache?: (name: string) => Buffer | undefined;
}

/** The `$tagline` that built code calls. */
export interface Loader {
  readonly index: Index;
  readonly host: Host;
  /** The compiled chunks, by name. */
  readonly scripts: Map<string, Script>;
  /** The root that runs as the main module. */
  main?: string;
  late(): typeof import("./index.js");
  builtin(name: string): unknown;
  /** Runs a root chunk, and returns the exports of its module. */
  require(root: string): unknown;
  import(root: string): Promise<unknown>;
  /** Marks a subcommand's loader as one that returns its class at once. */
  sync(load: () => unknown): unknown;
  /** Takes the place of the `await` that ends the entry. */
  finish(result: unknown): void;
  /** Runs the entry as the main module. */
  start(): void;
}

/** The name of the entry's root chunk. */
export const ENTRY = "main";
