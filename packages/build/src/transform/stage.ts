// Lays a program out as plain modules that import each other by relative paths. A bundler needs no plugin for those, so
// each bundler is a thin adapter.
import { isBuiltin } from "node:module";
import { basename } from "node:path";
import {
  type Graph,
  isImmediate,
  isTagline,
  libraryFolder,
  type Module,
  parent,
  reach,
  type Request,
  taglineEntries,
} from "@tagline/graph";
import { Edits } from "./edits.js";
import { externalModule } from "./externals.js";
import { findMounts, type Mention } from "./mounts.js";
import { finalAwaits, findCycleEntrances, findPure } from "./order.js";
import { findPlaces, type Places } from "./places.js";
import { type Linker, rewrite, rewriteEntryPaths } from "./rewrite.js";

/** The tags of each mounted class, by the key under which the program has reported it. */
export type Headers = Readonly<Record<string, object>>;

/** A module that the loader asks for by name. Its staged file is `roots/NAME.mjs`, whose default export is its exports. */
export interface Root {
  readonly name: string;
  readonly awaits: boolean;
}

export interface Stage {
  /** By path. `map` is a source map as JSON. */
  readonly files: ReadonlyMap<string, { readonly code: string; readonly map?: string }>;
  /** By the module's real path. */
  readonly roots: ReadonlyMap<string, Root>;
  readonly format: "cjs" | "esm";
  readonly places: Places;
  readonly needsMaps: boolean;
  /** The paths of the modules that have a top-level `await`. */
  readonly awaiting: readonly string[];
}

function extension({ syntax, isDeclaredModule }: Module): string {
  if (!syntax.isModule) return "cjs";
  // From a .js file, a default import of CommonJS follows `__esModule`, as under tsx.
  return isDeclaredModule ? "mjs" : "js";
}

/**
 * Without `headers`, the program is staged to be read: it keeps every `await`, uses the installed tagline, and reports
 * each class that it mounts. With them it is staged to be shipped, and the commands that have one load late.
 */
export function stage(graph: Graph, headers?: Headers): Stage {
  const { entry, modules } = graph;
  const places = findPlaces(graph);
  const files = new Map<string, { code: string; map?: string }>();
  const roots = new Map<string, Root>();
  const paths = new Map<string, string>();
  function write(path: string, code: string, map?: string): string {
    files.set(path, { code, map });
    return `../${path}`;
  }

  const names = new Map([...modules.keys()].map((file) => [file, places.name(file)]));
  const sorted = [...modules.keys()].sort((a, b) => (names.get(a)! < names.get(b)! ? -1 : 1));
  const ids = new Map(
    sorted.map((file, at) => [file, `${basename(file).replace(/\..*/, "").replace(/\W/g, "_")}-${at}`]),
  );
  const [entrances, pure] = [findCycleEntrances(graph), findPure(graph)];
  const stagedPath = (file: string): string =>
    `${pure.has(file) && !entrances.has(file) ? "pure" : "code"}/${ids.get(file)}.${extension(modules.get(file)!)}`;
  for (const file of sorted) paths.set(file, `../${stagedPath(file)}`);
  for (const [specifier, file] of taglineEntries()) {
    if (!headers)
      paths.set(file, write(`code/${basename(file)}.cjs`, `module.exports = $tagline.installed("${specifier}");`));
    else if (specifier === "tagline") {
      // The build replaces `run` while it makes code caches.
      const code = `export * from "${paths.get(file)}"; import { run as real } from "${paths.get(file)}";
        export function run(root, settings) { return ($tagline.run ?? real)(root, settings); }`;
      paths.set(file, write("code/tagline.mjs", code));
    }
  }

  const ending = headers ? finalAwaits(modules.get(entry)!.syntax.program) : [];
  const awaiting = new Set(
    sorted.filter((file) =>
      modules
        .get(file)!
        .syntax.topLevelAwaits()
        .some((node) => !ending.includes(node)),
    ),
  );
  const externals = new Map<string, { path: string; awaits: boolean }>();
  for (const file of sorted) {
    for (const { kind, target, specifier } of modules.get(file)!.requests) {
      if (kind !== "import" || target || isBuiltin(specifier)) continue;
      if (!externals.has(specifier)) {
        const { code, isModule, awaits } = externalModule(specifier, entry);
        externals.set(specifier, {
          path: write(`code/external${externals.size}.${isModule ? "mjs" : "cjs"}`, code),
          awaits,
        });
      }
      if (externals.get(specifier)!.awaits) awaiting.add(file);
    }
  }

  const mounts = findMounts(graph);
  const mountKey = ({ target }: Request, { name }: Mention): string => `${ids.get(target!)} ${name}`;
  const deferred = new Set(
    [...mounts].flatMap(([request, all]) => (all.every((each) => headers?.[mountKey(request, each)]) ? request : [])),
  );
  const loadsWith = (file: string): string[] => [
    ...reach(graph, file, (each) => isImmediate(each) && !deferred.has(each)),
  ];
  // A command that imports the entry cannot wait for it, if the entry in turn waits for the run.
  if (awaiting.has(entry) && !ending.length)
    for (const each of deferred) if (loadsWith(each.target!).includes(entry)) deferred.delete(each);

  function root(file: string): Root {
    if (roots.has(file)) return roots.get(file)!;
    const name = file === entry ? "main" : ids.get(file)!;
    write(
      `roots/${name}.mjs`,
      `import ${modules.get(file)!.syntax.isModule ? "* as " : ""}all from "${paths.get(file)}"; export default all;`,
    );
    roots.set(file, { name, awaits: awaiting.size > 0 && loadsWith(file).some((each) => awaiting.has(each)) });
    return roots.get(file)!;
  }
  const mains = [entry, ...[...graph.scripts.values()].sort()];
  for (const file of [...mains, ...(headers ? taglineEntries().values() : [])]) if (modules.has(file)) root(file);

  function createLinker(file: string): Linker {
    const linker: Linker = {
      path: ({ kind, target, specifier }) =>
        kind === "import" && !target ? externals.get(specifier)?.path : paths.get(target ?? ""),
      require(request) {
        const { target, specifier } = request;
        if (!target) return `require(${JSON.stringify(specifier)})`;
        // A `require` in a function is put off on purpose, unless it stays inside one library. tsc writes `import()` so.
        const isLate = !isImmediate(request) && (!libraryFolder(file) || libraryFolder(file) !== libraryFolder(target));
        return isLate && modules.get(target)?.syntax.isModule === false
          ? `$tagline.require("${root(target).name}")`
          : `require("${paths.get(target)}")`;
      },
      context(requests) {
        const linked = (kind: Request["kind"]): Request[] =>
          requests.filter((each) => each.kind === kind && each.target);
        const table = (kind: Request["kind"], load: (request: Request) => string): string =>
          `{ ${linked(kind).map((each) => `${JSON.stringify(each.specifier)}: () => ${load(each)}`)} }`;
        const resolved = linked("resolve").map(
          ({ specifier, target }) => [specifier, places.reported(target!)] as const,
        );
        const facts = {
          place: places.reported(file),
          isCopied: places.isCopied(file),
          root: roots.get(file)?.name,
          resolved: Object.fromEntries(resolved),
        };
        let imports = table("import()", (each) => `import("${linker.path(each)}")`);
        // Only from an .mjs file does every bundler import CommonJS as Node does.
        if (linked("import()").length)
          imports = `require("${write(`code/${ids.get(file)}-imports.mjs`, `export default ${imports};`)}").default`;
        const tables = [table("require", linker.require), imports];
        const create = `$tagline.late().createContext($tagline, ${JSON.stringify(facts)}, ${tables})`;
        return write(
          `code/${ids.get(file)}-context.cjs`,
          `"use strict"; let context; module.exports = () => context ??= ${create};`,
        );
      },
    };
    return linker;
  }

  function rewriteMount(request: Request, mention: Mention, edits: Edits): void {
    const { call, argument, name } = mention;
    const key = mountKey(request, mention);
    if (call.arguments[0] !== argument) return headers && edits.replace(argument, "Object");
    if (!headers) return edits.wrap(argument, `$tagline.report(${JSON.stringify(key)}, `, ")");
    const { name: chunk, awaits } = root(request.target!);
    // tagline takes a loaded module's default export by itself.
    const pick = name === "default" ? "" : `[${JSON.stringify(name)}]`;
    const load = awaits
      ? `async () => (await $tagline.import("${chunk}"))${pick}`
      : `$tagline.sync(() => $tagline.require("${chunk}")${pick})`;
    const [header, tags] = [JSON.stringify(headers[key]), call.arguments[1]];
    edits.replace(argument, tags ? load : `${load}, ${header}`);
    if (tags) edits.wrap(tags, `{ ...${header}, ...(`, ") }");
  }

  for (const file of sorted.filter((each) => headers || !isTagline(each))) {
    const module = modules.get(file)!;
    const edits = new Edits();
    for (const request of module.requests.filter((each) => (headers ? deferred : mounts).has(each))) {
      for (const mention of mounts.get(request)!) rewriteMount(request, mention, edits);
      const required = parent(request.node).type === "CallExpression" ? parent(request.node) : request.node;
      if (headers) edits.replace(required, request.kind === "import" ? ";" : "undefined");
    }
    for (const node of file === entry ? ending : []) {
      edits.replace({ start: node.start, end: node.start + "await".length }, "$tagline.finish(");
      edits.wrap(node, "", ")");
    }
    if (file === entry) rewriteEntryPaths(module, edits);
    const requests = module.requests.filter((each) => !deferred.has(each));
    let code = rewrite(module, requests, edits, createLinker(file), mains.includes(file));
    // A bundler skips a module that has no side effect, which changes the order of a cycle. Reading a global is one.
    if (entrances.has(file)) code += "$tagline;";

    const mappings = module.mappings ?? `AAAA${";AACA".repeat(module.syntax.text.split("\n").length)}`;
    write(
      stagedPath(file),
      code,
      JSON.stringify({ version: 3, names: [], sources: [`/${places.name(file).replaceAll("../", "")}`], mappings }),
    );
  }
  write("package.json", "{}");
  write("pure/package.json", '{ "sideEffects": false }');
  return {
    files,
    roots,
    places,
    needsMaps: Boolean(headers),
    awaiting: [...awaiting].map(stagedPath),
    format: awaiting.size ? "esm" : "cjs",
  };
}
