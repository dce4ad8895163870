// Lays a program out as plain modules that import each other by relative paths. A bundler needs no plugin for those, so
// each bundler is a thin adapter.
import { basename } from "node:path";
import { type Graph, isTagline, type Module, type Node, taglineEntries } from "@tagline/graph";
import { deferMount, findDeferred, type Headers, loadsWith, reportMount } from "./defer.js";
import { createDraft, type Draft, type StagedFile } from "./draft.js";
import { Edits } from "./edits.js";
import { stageExternals } from "./externals.js";
import { createLinker, type Root } from "./linker.js";
import { findMounts } from "./mounts.js";
import { finalAwaits, findAwaiting, findCycleEntrances, findPure } from "./order.js";
import { findPlaces, type Places } from "./places.js";
import { rewrite, rewriteEntryPaths } from "./rewrite.js";

export interface Stage {
  /** By path. */
  readonly files: ReadonlyMap<string, StagedFile>;
  /** By the module's real path. */
  readonly roots: ReadonlyMap<string, Root>;
  readonly format: "cjs" | "esm";
  readonly places: Places;
  /** A stage that is only read needs no source maps, and may keep its dead code. */
  readonly isShipped: boolean;
  /** The paths of the modules that have a top-level `await`. */
  readonly awaiting: readonly string[];
}

/** Leads each import of tagline to the copy that runs the build. */
function useInstalledTagline(draft: Draft): void {
  for (const [specifier, file] of taglineEntries()) {
    const code = `module.exports = $tagline.installed("${specifier}");`;
    draft.specifiers.set(file, draft.write(`code/${basename(file)}.cjs`, code));
  }
}

/** Lets the build replace `run` while it makes code caches. */
function wrapRun(draft: Draft): void {
  const file = taglineEntries().get("tagline")!;
  const real = draft.specifiers.get(file);
  const code = `export * from "${real}"; import { run as real } from "${real}";
        export function run(root, settings) { return ($tagline.run ?? real)(root, settings); }`;
  draft.specifiers.set(file, draft.write("code/tagline.mjs", code));
}

/** Leaves the waiting to the loader, so that the entry can be CommonJS. */
function removeAwait(node: Node, edits: Edits): void {
  edits.replace({ start: node.start, end: node.start + "await".length }, "$tagline.finish(");
  edits.wrap(node, "", ")");
}

/** Staging keeps each line's number, so tsc's map still holds. Any other module maps line to line. */
function sourceMap({ mappings, syntax }: Module, source: string): string {
  mappings ??= `AAAA${";AACA".repeat(syntax.text.split("\n").length)}`;
  return JSON.stringify({ version: 3, names: [], sources: [`/${source}`], mappings });
}

function isImported({ modules }: Graph, file: string): boolean {
  return [...modules.values()].some(({ requests }) => requests.some(({ target }) => target === file));
}

/**
 * Without `headers`, the program is staged to be read: it uses the installed tagline, and reports each class that it
 * mounts. With them it is staged to be shipped, and the commands that have one load late.
 */
export function stage(graph: Graph, headers?: Headers): Stage {
  const { entry, modules } = graph;
  const places = findPlaces(graph);
  const entrances = findCycleEntrances(graph);
  const draft = createDraft(graph, places, new Set(findPure(graph).filter((file) => !entrances.has(file))));
  if (headers) wrapRun(draft);
  else useInstalledTagline(draft);

  const externals = stageExternals(graph, draft);
  // Under Node, a module that imports the entry waits for the entry's last `await`. The reading must do so too.
  const keepsEnding = !headers && isImported(graph, entry);
  const ending = keepsEnding ? [] : finalAwaits(modules.get(entry)!.syntax.program);
  const awaiting = findAwaiting(graph, ending, externals);
  const mounts = findMounts(graph, draft.ids);
  const deferred = findDeferred(graph, mounts, headers ?? {}, awaiting.has(entry) && !ending.length);
  function awaits(file: string): boolean {
    return awaiting.size > 0 && loadsWith(graph, file, deferred).some((each) => awaiting.has(each));
  }

  const linker = createLinker({ graph, draft, places, externals, awaits });
  const mains = [entry, ...[...graph.scripts.values()].sort()];
  const shared = headers ? [...taglineEntries().values()] : [];
  for (const file of [...mains, ...shared]) if (modules.has(file)) linker.root(file);

  for (const [file, path] of draft.paths) {
    if (!headers && isTagline(file)) continue;
    const module = modules.get(file)!;
    const edits = new Edits();
    for (const request of module.requests) {
      if (!headers) reportMount(mounts.get(request) ?? [], edits);
      else if (deferred.has(request)) deferMount(request, mounts.get(request)!, headers, linker, edits);
    }
    if (file === entry) {
      for (const node of ending) removeAwait(node, edits);
      rewriteEntryPaths(module, edits);
    }
    const requests = module.requests.filter((request) => !deferred.has(request));
    let code = rewrite(module, requests, edits, linker, mains.includes(file));
    // A bundler skips a module that has no side effect, which changes the order of a cycle. Reading a global is one.
    if (entrances.has(file)) code += "$tagline;";
    const source = places.name(file).replaceAll("../", "");
    draft.files.set(path, { code, source, map: headers && sourceMap(module, source) });
  }
  return {
    files: draft.files,
    roots: linker.roots,
    format: awaiting.size ? "esm" : "cjs",
    places,
    isShipped: Boolean(headers),
    awaiting: [...awaiting].map((file) => draft.paths.get(file)!),
  };
}
