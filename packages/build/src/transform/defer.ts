// Rewrites the mounts that mounts.ts has found, so that a command's module loads only when the command is chosen.
import { type Graph, isImmediate, parent, reach, type Request } from "@tagline/graph";
import type { Edits } from "./edits.js";
import type { Linker } from "./linker.js";
import type { Mention, Mounts } from "./mounts.js";

/** The tags by which a parent lists each mounted class, by the `key` of its {@link Mention}. */
export type Headers = Readonly<Record<string, object>>;

/** A module and all that load with it, if the `deferred` requests wait. */
export function loadsWith(graph: Graph, file: string, deferred: ReadonlySet<Request>): string[] {
  return [...reach(graph, file, (request) => isImmediate(request) && !deferred.has(request))];
}

/** The mounts that can wait: those whose every class has a header. */
export function findDeferred(graph: Graph, mounts: Mounts, headers: Headers, entryAwaitsRun: boolean): Set<Request> {
  const deferred = new Set<Request>();
  for (const [request, mentions] of mounts) if (mentions.every(({ key }) => headers[key])) deferred.add(request);
  // A command that imports the entry cannot wait for it, if the entry in turn waits for the run.
  for (const request of entryAwaitsRun ? deferred : []) {
    if (loadsWith(graph, request.target!, deferred).includes(graph.entry)) deferred.delete(request);
  }
  return deferred;
}

/** Has the program report each class as it mounts it, so that the build can read its header. */
export function reportMount(mentions: readonly Mention[], edits: Edits): void {
  for (const { call, argument, key } of mentions) {
    if (argument === call.arguments[0]) edits.wrap(argument, `$tagline.report(${JSON.stringify(key)}, `, ")");
  }
}

/** Removes an import, and puts a loader and a header in place of each class that it brought. */
export function deferMount(
  request: Request,
  mentions: readonly Mention[],
  headers: Headers,
  linker: Linker,
  edits: Edits,
): void {
  const root = linker.root(request.target!);
  for (const { call, argument, name, key } of mentions) {
    const [command, tags] = call.arguments;
    if (argument !== command) {
      // This is the field's type, which tsc has written beside the decorator.
      edits.replace(argument, "Object");
      continue;
    }
    // tagline takes a loaded module's default export by itself.
    const pick = name === "default" ? "" : `[${JSON.stringify(name)}]`;
    const load = root.awaits
      ? `async () => (await $tagline.import("${root.name}"))${pick}`
      : `$tagline.sync(() => $tagline.require("${root.name}")${pick})`;
    const header = JSON.stringify(headers[key]);
    edits.replace(argument, tags ? load : `${load}, ${header}`);
    if (tags) edits.wrap(tags, `{ ...${header}, ...(`, ") }");
  }
  // tsc may have wrapped a `require` in a helper, such as `__importDefault`.
  const isWrapped = parent(request.node).type === "CallExpression";
  edits.replace(isWrapped ? parent(request.node) : request.node, request.kind === "import" ? ";" : "undefined");
}
