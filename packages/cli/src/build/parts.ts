// Lays a program out as the files of its folder of parts. One file and a standalone executable hold the same files.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, posix } from "node:path";
import { portable } from "../files.js";
import { DIST } from "../installation.js";
import { boot, type Index } from "./boot.js";
import { TYPESCRIPT } from "./compile.js";
import { defer } from "./deferral.js";
import { type Graph, type Module, reach } from "./graph.js";
import { type MapEntry, stack, unpack } from "./loader-helpers.js";
import { createLoader } from "./loader.js";
import { libraryOf, manifestOf } from "./packages.js";
import { isAtOnce, type Request } from "./requests.js";
import { wrap } from "./wrap.js";

export interface File {
  readonly content: string | Uint8Array;
  readonly mode?: number;
}

export interface Parts {
  readonly index: Index;
  readonly files: ReadonlyMap<string, File>;
}

/** Shares the modules among parts. Those that are needed by the same imports go together, so a run reads few others. */
function partition({ entry, modules, scripts }: Graph, deferred: ReadonlySet<Request>): string[][] {
  const together = new Map<string, string[]>();
  const starts = new Set([entry, ...[...scripts.values()].sort()]);
  for (const file of [...modules.keys()].sort()) {
    const { requests, links } = modules.get(file)!;
    // A `require` in a function is put off on purpose if it leaves its library, or is tagline's own.
    const isInner = ({ kind, specifier }: Request): boolean =>
      kind === "require" &&
      dirname(file) !== DIST &&
      Boolean(libraryOf(file)) &&
      libraryOf(links.get(specifier) ?? "") === libraryOf(file);
    const now = requests.filter((request) => !deferred.has(request) && (isAtOnce(request) || isInner(request)));
    together.set(
      file,
      now.flatMap(({ specifier }) => links.get(specifier) ?? []),
    );
    for (const target of links.values()) if (!together.get(file)!.includes(target)) starts.add(target);
  }
  const always = reach(entry, (file) => together.get(file)!);
  const needers = new Map([...modules.keys()].map((file) => [file, always.has(file) ? "always" : ""]));
  [...starts].forEach((start, at) => {
    for (const file of reach(start, (each) => together.get(each)!))
      if (!always.has(file)) needers.set(file, `${needers.get(file)} ${at}`);
  });
  const parts = new Map<string, string[]>();
  for (const [file, key] of needers) (parts.get(key) ?? parts.set(key, []).get(key)!).push(file);
  return [...parts.values()];
}

/** Where files are, in terms that do not depend on the machine that builds. */
interface Places {
  /** As a stack names it. */
  readonly nameOf: (file: string) => string;
  /** Its copy's path in the folder of parts. */
  readonly copyOf: (file: string) => string;
  /** Whether its package brings files, so that its modules take themselves to be among those. */
  readonly isCopied: (file: string) => boolean;
  /** As in the loader's `Definition`. */
  readonly placeOf: (file: string) => string;
}

function createPlaces({ entry, modules, assets, scripts }: Graph): Places {
  const root = dirname(manifestOf(dirname(entry)).path ?? entry);
  const labels = new Map<string, string>();
  const nameOf = (file: string): string => {
    const library = libraryOf(file);
    if (!library) return portable(root, file);
    if (!labels.has(library)) {
      const { name = basename(library), version } = manifestOf(library);
      labels.set(library, version ? `${name}@${version}` : name);
    }
    return `${labels.get(library)}/${portable(library, file)}`;
  };
  const brought = [...assets, ...scripts.keys()];
  const copied = new Set(brought.map(libraryOf));
  // Files above the project's folder need room above its copy.
  const depth = [...brought, ...modules.keys()].reduce(
    (most, file) => Math.max(most, nameOf(file).split("../").length - 1),
    0,
  );
  const copyOf = (file: string): string =>
    posix.join(libraryOf(file) ? "packages" : `project${"/_".repeat(depth)}`, nameOf(file));
  const isCopied = (file: string): boolean => copied.has(libraryOf(file));
  const placeOf = (file: string): string =>
    (isCopied(file) ? copyOf(file) : libraryOf(file) ? nameOf(file) : portable(dirname(entry), file)).replace(
      TYPESCRIPT,
      ".$1js",
    );
  return { nameOf, copyOf, isCopied, placeOf };
}

/** A real file for a module that is started by its path. It finds the loader, or starts one, and asks for the module. */
function scriptFor(place: string, id: string, exports: readonly string[] | undefined, isModule: boolean): string {
  const loader = JSON.stringify(posix.relative(posix.dirname(place), "load.cjs"));
  if (!isModule)
    return `module.exports = require(${loader}).${exports ? "import" : "require"}("${id}", require.main === module);\n`;
  const names = (exports ?? ["default"]).map(
    (name, at) => `const $${at} = all[${JSON.stringify(name)}]; export { $${at} as ${JSON.stringify(name)} };\n`,
  );
  return `import loader from ${loader};\nconst all = await loader.import("${id}", process.argv[1] === import.meta.filename);\n${names.join("")}`;
}

/** Whether a module hides an `import()` in a text that it runs, as CommonJS from tsc often does. */
function evalsImport({ file, syntax }: Module): boolean {
  const texts = [...syntax.all("Literal"), ...syntax.all("TemplateElement")];
  return dirname(file) !== DIST && texts.some(({ start, end }) => /\bimport\s*\(/.test(syntax.text.slice(start, end)));
}

export function layOut(graph: Graph, isSplit: boolean): Parts {
  const { entry, modules, assets, scripts } = graph;
  const { nameOf, copyOf, isCopied, placeOf } = createPlaces(graph);
  const byName = (a: string, b: string): number => (nameOf(a) < nameOf(b) ? -1 : 1);
  const deferred = defer(graph, isSplit);
  const parts = partition(graph, deferred)
    .map((part) => part.sort(byName))
    .sort((a, b) => byName(a[0]!, b[0]!));
  const ids = new Map(parts.flatMap((part, number) => part.map((file, at) => [file, `${number}.${at}`])));
  const record = (map: ReadonlyMap<string, string>, value: (file: string) => string | undefined): object =>
    Object.fromEntries([...map.keys()].sort().map((key) => [key, value(map.get(key)!)]));

  const files = new Map<string, File>();
  const copy = (file: string | undefined): void => {
    if (file)
      files.set(copyOf(file), { content: readFileSync(file), mode: statSync(file).mode & 0o100 ? 0o755 : 0o644 });
  };
  const exportsOf = new Map<string, readonly string[] | undefined>();
  parts.forEach((part, number) => {
    const map: MapEntry[] = [];
    let line = 2;
    const definitions = part.map((file) => {
      const module = modules.get(file)!;
      const { code, imports, exports } = wrap(module, file === entry, deferred);
      const isLocated = module.pathUses.length > 0;
      const facts = {
        place: placeOf(file),
        isCopied: isCopied(file) || undefined,
        isLocated: isLocated || undefined,
        isLoose: !module.isDeclaredModule || undefined,
        links: record(module.links, (target) => ids.get(target)),
        resolved: module.resolved.size
          ? record(module.resolved, (target) => copyOf(target).replace(TYPESCRIPT, ".$1js"))
          : undefined,
        // Only CommonJS needs to be told the names.
        imports: imports?.map((each) =>
          modules.get(module.links.get(each.specifier) ?? "")?.syntax.isModule ? { ...each, names: undefined } : each,
        ),
      };
      if (isLocated && isCopied(file)) copy(manifestOf(dirname(file)).path);
      exportsOf.set(file, exports);
      map.push([line, nameOf(file), module.mappings]);
      line += code.split(/\r\n|[\n\r\u2028\u2029]/).length;
      return `{code:${code},${JSON.stringify(facts).slice(1)},\n`;
    });
    files.set(`${number}.js`, { content: `[\n${definitions.join("")}]` });
    files.set(`${number}.map`, { content: JSON.stringify(map) });
  });
  files.set("loader.js", { content: `(()=>{"use strict";return ${String(createLoader)}})()` });
  files.set("stack.js", { content: String(stack) });
  if (!isSplit) files.set("unpack.js", { content: String(unpack) });

  for (const file of assets) copy(file);
  for (const [path, file] of scripts) {
    const manifest = manifestOf(dirname(path));
    const isModule = path.endsWith(".mjs") || (!path.endsWith(".cjs") && manifest.type === "module");
    copy(manifest.path);
    files.set(copyOf(path), { content: scriptFor(copyOf(path), ids.get(file)!, exportsOf.get(file), isModule) });
  }

  const sorted = new Map([...files].sort(([a], [b]) => (a < b ? -1 : 1)));
  const hash = createHash("sha256").update(String(boot));
  for (const [name, { content, mode }] of sorted) hash.update(`${name} ${mode} ${content.length}\n`).update(content);
  const bundles = [...ids].filter(([file]) => dirname(file) === DIST && !basename(file).startsWith("lib-"));
  const index: Index = {
    name: "",
    hash: hash.digest("hex").slice(0, 12),
    entry: ids.get(entry)!,
    bundles: Object.fromEntries(bundles.map(([file, id]) => [basename(file).replace(".code", ""), id])),
    uncached: parts.flatMap((part, number) =>
      part.some((file) => evalsImport(modules.get(file)!)) ? String(number) : [],
    ),
    headers: {},
  };
  return { index, files: sorted };
}
