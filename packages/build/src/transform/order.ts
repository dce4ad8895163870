// What decides whether bundled modules run in the order in which Node would run them.
import { join } from "node:path";
import { type Graph, libraryFolder, type Node, readManifest } from "@tagline/graph";
import { globSync } from "tinyglobby";
import type { External } from "./externals.js";

function runsCode(node: Node): boolean {
  if (node.type === "ExportNamedDeclaration") return Boolean(node.declaration);
  return !["FunctionDeclaration", "ImportDeclaration", "EmptyStatement"].includes(node.type);
}

/** The `await`s that are the last thing that a statement does. Nothing depends on their order. */
export function finalAwaits(node: Node | null | undefined): Node[] {
  if (node?.type === "ExpressionStatement") return node.expression.type === "AwaitExpression" ? [node.expression] : [];
  if (node?.type === "IfStatement") return [node.consequent, node.alternate].flatMap(finalAwaits);
  if (node?.type === "BlockStatement" || node?.type === "Program") return finalAwaits(node.body.findLast(runsCode));
  return [];
}

/** The modules that have a top-level `await` other than those of `ending`, or that import a package which has one. */
export function findAwaiting(
  graph: Graph,
  ending: readonly Node[],
  externals: ReadonlyMap<string, External>,
): Set<string> {
  const awaiting = new Set<string>();
  for (const { file, syntax, requests } of graph.modules.values()) {
    const imports = requests.filter(({ kind, target }) => kind === "import" && !target);
    if (imports.some(({ specifier }) => externals.get(specifier)?.awaits)) awaiting.add(file);
    if (syntax.topLevelAwaits().some((node) => !ending.includes(node))) awaiting.add(file);
  }
  return awaiting;
}

/** The ES modules on the way by which Node enters a cycle. Entered by another, it may use a class before that is set. */
export function findCycleEntrances({ modules }: Graph): Set<string> {
  const entrances = new Set<string>();
  function walk(file: string, path: readonly string[], seen: Set<string>): void {
    if (path.includes(file)) for (const each of path) entrances.add(each);
    if (seen.has(file)) return;
    seen.add(file);
    for (const { kind, target } of modules.get(file)?.requests ?? [])
      if (kind === "import" && target && libraryFolder(target) === libraryFolder(file))
        walk(target, [...path, file], seen);
  }
  // Any of the project's own modules may be loaded first, but of a library only those that are asked for from outside.
  const starts = [...modules.values()].flatMap(({ file, requests }) => {
    const library = libraryFolder(file);
    const outward = requests.filter(({ kind, target = "" }) => kind !== "import" || libraryFolder(target) !== library);
    return [...(library ? [] : [file]), ...outward.flatMap(({ target }) => target ?? [])];
  });
  for (const start of new Set(starts)) walk(start, [], new Set());
  return entrances;
}

/** The modules that have no side effects, by the `sideEffects` of their library's package.json. */
export function findPure({ modules }: Graph): string[] {
  const files = [...modules.keys()];
  const libraries = new Set(files.flatMap((file) => libraryFolder(file) ?? []));
  return [...libraries].flatMap((library) => {
    const { sideEffects } = readManifest(library);
    if (sideEffects !== false && !Array.isArray(sideEffects)) return [];
    // A pattern with no slash means a file of that name in any folder.
    const patterns = (sideEffects || []).map((pattern) => String(pattern).replace(/^[^/]*$/, "**/$&"));
    const impure = globSync(patterns, { cwd: library }).map((file) => join(library, file));
    return files.filter((file) => libraryFolder(file) === library && !impure.includes(file));
  });
}
