// Decides what each request of a staged module leads to.
import { type Graph, isImmediate, libraryFolder, type Request } from "@tagline/graph";
import type { Draft } from "./draft.js";
import type { External } from "./externals.js";
import type { Places } from "./places.js";

/** A module that the loader asks for by name. Its staged file is `roots/NAME.mjs`, whose default export is its exports. */
export interface Root {
  readonly name: string;
  /** Whether it, or a module that loads with it, has a top-level `await`. */
  readonly awaits: boolean;
}

export interface Linker {
  /** The roots so far, by the module's real path. */
  readonly roots: ReadonlyMap<string, Root>;
  /** Makes a module a root, unless it is one. */
  root(file: string): Root;
  /** The specifier to import for a request, if it is bundled. */
  specifier(request: Request): string | undefined;
  /** Code with which the module `from` requires a request's target. */
  require(from: string, request: Request): string;
  /** Writes the file that a module's `$module` comes from, which can load these requests. Returns its specifier. */
  context(from: string, requests: readonly Request[]): string;
}

interface Program {
  readonly graph: Graph;
  readonly draft: Draft;
  readonly places: Places;
  readonly externals: ReadonlyMap<string, External>;
  readonly awaits: (file: string) => boolean;
}

/** Code for an object that has a function for each request, by its specifier. */
function loaderTable(requests: readonly Request[], load: (request: Request) => string): string {
  return `{ ${requests.map((request) => `${JSON.stringify(request.specifier)}: () => ${load(request)}`)} }`;
}

export function createLinker({ graph, draft, places, externals, awaits }: Program): Linker {
  const roots = new Map<string, Root>();

  function root(file: string): Root {
    if (!roots.has(file)) {
      const name = file === graph.entry ? "main" : draft.ids.get(file)!;
      const binding = graph.modules.get(file)!.syntax.isModule ? "* as all" : "all";
      draft.write(`roots/${name}.mjs`, `import ${binding} from "${draft.specifiers.get(file)}"; export default all;`);
      roots.set(file, { name, awaits: awaits(file) });
    }
    return roots.get(file)!;
  }

  function specifier(request: Request): string | undefined {
    if (request.target) return draft.specifiers.get(request.target);
    return request.kind === "import" ? externals.get(request.specifier)?.specifier : undefined;
  }

  function require(from: string, request: Request): string {
    const { target } = request;
    if (!target) return `require(${JSON.stringify(request.specifier)})`;
    // A `require` in a function is put off on purpose, unless it stays inside one library. tsc writes `import()` so.
    const staysInLibrary = libraryFolder(from) !== undefined && libraryFolder(from) === libraryFolder(target);
    const isLate = !isImmediate(request) && !staysInLibrary && graph.modules.get(target)?.syntax.isModule === false;
    return isLate ? `$tagline.require("${root(target).name}")` : `require("${specifier(request)}")`;
  }

  function context(from: string, requests: readonly Request[]): string {
    const id = draft.ids.get(from);
    const linked = (kind: Request["kind"]): Request[] => requests.filter((each) => each.kind === kind && each.target);
    const facts = {
      place: places.reported(from),
      isCopied: places.isCopied(from),
      root: roots.get(from)?.name,
      resolved: Object.fromEntries(linked("resolve").map((each) => [each.specifier, places.reported(each.target!)])),
    };
    const required = loaderTable(linked("require"), (request) => require(from, request));
    let imported = loaderTable(linked("import()"), (request) => `import("${specifier(request)}")`);
    if (linked("import()").length) {
      // Only from an .mjs file does every bundler import CommonJS as Node does.
      const table = draft.write(`code/${id}-imports.mjs`, `export default ${imported};`);
      imported = `require("${table}").default`;
    }
    const create = `$tagline.late().createContext($tagline, ${JSON.stringify(facts)}, ${required},${imported})`;
    const code = `"use strict"; let context; module.exports = () => context ??= ${create};`;
    return draft.write(`code/${id}-context.cjs`, code);
  }

  return { roots, root, specifier, require, context };
}
