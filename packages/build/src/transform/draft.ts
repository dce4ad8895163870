// The files of a stage while it is made, and the place of each module among them.
import { basename } from "node:path";
import type { Graph, Module } from "@tagline/graph";
import type { Places } from "./places.js";

export interface StagedFile {
  readonly code: string;
  /** The module that it was made from, as a stack names it. */
  readonly source?: string;
  /** A source map, as JSON. */
  readonly map?: string;
}

export interface Draft {
  /** By path. */
  readonly files: Map<string, StagedFile>;
  /** A short name for each module, by its real path. The names and their order are the same on every machine. */
  readonly ids: ReadonlyMap<string, string>;
  /** Where each module's code goes. */
  readonly paths: ReadonlyMap<string, string>;
  /** What staged code imports for each module. */
  readonly specifiers: Map<string, string>;
  /** Adds a file, and returns the specifier for it. */
  write(path: string, code: string): string;
}

function extension({ syntax, isDeclaredModule }: Module): string {
  if (!syntax.isModule) return "cjs";
  // From a .js file, a default import of CommonJS follows `__esModule`, as under tsx.
  return isDeclaredModule ? "mjs" : "js";
}

/** `droppable` are the modules that a bundler may leave out if nothing uses them. They go in a package that says so. */
export function createDraft({ modules }: Graph, places: Places, droppable: ReadonlySet<string>): Draft {
  const files = new Map<string, StagedFile>();
  function write(path: string, code: string): string {
    files.set(path, { code });
    return `../${path}`;
  }
  write("package.json", "{}");
  // Bun ignores `sideEffects` in a package that has no name.
  write("pure/package.json", '{ "name": "pure", "sideEffects": false }');

  const named = [...modules.values()].map((module) => ({ module, name: places.name(module.file) }));
  named.sort((a, b) => (a.name < b.name ? -1 : 1));
  const ids = new Map<string, string>();
  const paths = new Map<string, string>();
  for (const [index, { module }] of named.entries()) {
    const stem = basename(module.file).replace(/\..*/, "");
    const id = `${stem.replace(/\W/g, "_")}-${index}`;
    ids.set(module.file, id);
    paths.set(module.file, `${droppable.has(module.file) ? "pure" : "code"}/${id}.${extension(module)}`);
  }
  const specifiers = new Map([...paths].map(([file, path]) => [file, `../${path}`]));
  return { files, ids, paths, specifiers, write };
}
