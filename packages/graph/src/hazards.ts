// What would fail only on a user's machine is found here, and reported with the flag that solves it.
import { basename, dirname, join, relative } from "node:path";
import { CommandError } from "@tagline/core";
import { globSync } from "tinyglobby";
import { isInside, pathKind } from "./files.js";
import { PRIVATE, typescriptSource } from "./assets.js";
import { type Graph, type Module, reach } from "./graph.js";
import { findInstalled, isFrom, isTagline, libraryFolder, readManifest } from "./packages.js";
import { isOptional, UNKNOWN } from "./requests.js";
import { stringValue } from "./syntax.js";

const loadsByName = (module?: Module): boolean =>
  Boolean(module?.requests.some(({ specifier, kind }) => kind !== "resolve" && specifier.includes(UNKNOWN)));

/** Whether a module needs a binary for one system: an addon, or a package that is installed only on that system. */
function isNative(module: Module): boolean {
  const { file, syntax, requests, pathUses } = module;
  const addons = requests.filter(({ specifier }) => specifier.endsWith(".node"));
  if (!addons.every(isOptional)) return true;
  const library = libraryFolder(file);
  if (!library) return false;
  if (pathKind(join(library, "binding.gyp")) || pathKind(join(library, "prebuilds"))) return true;
  if (pathUses.length && /\w\.node["'`]/.test(syntax.text) && globSync("**/*.node", { cwd: library }).length)
    return true;
  if (!loadsByName(module) && !addons.length) return false;
  const optional = Object.keys(readManifest(library).optionalDependencies ?? {});
  return optional.map((name) => findInstalled(name, file)).some((folder) => folder && readManifest(folder).os);
}

/** Whether a module hands its own folder, or one above, to code that the build cannot follow. */
export function passesOwnDirectory({ file, pathUses }: Module): boolean {
  return pathUses.some(({ path, isFinal }) => isFinal && path !== file && isInside(path.replace(/\0$/, ""), file));
}

/** Whether a module that loads by name could ask for something of its own package that has not come along. */
function mayLackModule({ modules, externals }: Graph, { file }: Module): boolean {
  const library = libraryFolder(file);
  const siblings = [...modules.values()].filter((each) => libraryFolder(each.file) === library);
  const requested = siblings.flatMap(({ requests }) => requests.map(({ specifier }) => specifier));
  const dependencies = Object.keys((library && readManifest(library).dependencies) || {});
  const unrequested = dependencies.filter(
    (name) => !isFrom(externals, name) && !requested.some((each) => isFrom([name], each)),
  );
  return siblings.some(({ file: holder, syntax }) =>
    syntax.all("Literal").some((node) => {
      const text = stringValue(node) ?? "";
      const source = !library && /^\.\.?\//.test(text) && typescriptSource(join(dirname(holder), text));
      return source ? !requested.includes(text) && !modules.has(source) : isFrom(unrequested, text);
    }),
  );
}

/** The flag for the packages that the project itself imports, and that lead to a library's file. */
function externalFlag(graph: Graph, file: string): string {
  const own = [...graph.modules.values()].filter((module) => !libraryFolder(module.file));
  const imported = new Set(
    own.flatMap(({ requests }) => requests.flatMap(({ target = "" }) => (libraryFolder(target) ? target : []))),
  );
  const leading = [...imported].filter((each) =>
    [...reach(graph, each, () => true)].map(libraryFolder).includes(libraryFolder(file)),
  );
  const folders = (leading.length ? leading : [file]).map(libraryFolder);
  const names = folders.map((folder) => (folder ? (readManifest(folder).name ?? basename(folder)) : "PACKAGE"));
  return `--external ${[...new Set(names)].sort().join()}`;
}

/** Returns the warnings, and throws for what is sure to fail. */
export function checkGraph(graph: Graph, cwd: string, hasNamedAssets: boolean): string[] {
  const { entry, modules, scripts, assets, externals } = graph;
  const warnings = new Set<string>();
  const required = reach(graph, entry, (request) => !isOptional(request));

  for (const module of [...modules.values()].filter(({ file }) => !isTagline(file))) {
    const { file, pathUses, syntax } = module;
    const shown = relative(cwd, file);
    if (isNative(module)) {
      const text = `${shown} needs a native addon or binary, which cannot be bundled`;
      const hint = `leave its package out with ${externalFlag(graph, file)}`;
      if (required.has(file)) throw new CommandError(text, { kind: "bundle", hint });
      warnings.add(`${text}; the program can go on without it, or ${hint}`);
    } else if (loadsByName(module) && mayLackModule(graph, module)) {
      const remedy = libraryFolder(file)
        ? `build with ${externalFlag(graph, file)}`
        : "spell each path out in an import()";
      warnings.add(`${shown} loads modules by a name that the build cannot follow; if you use that, ${remedy}`);
    }
    if (libraryFolder(file)) continue;

    const findsManifest = syntax.text.includes("package.json") && assets.has(readManifest(dirname(file)).path ?? "");
    if (passesOwnDirectory(module) && !hasNamedAssets && !findsManifest)
      warnings.add(`${shown} uses its own folder; name any file that it reads there with --asset`);
    for (const { path } of pathUses) {
      if (PRIVATE.test(basename(path)) && pathKind(path) && !assets.has(path))
        warnings.add(`${relative(cwd, path)} may hold secrets, so it is left out; to ship it, name it with --asset`);
    }
  }

  for (const file of [...scripts.values()].filter(libraryFolder)) {
    if (![...reach(graph, file, () => true)].some((each) => loadsByName(modules.get(each)))) continue;
    const flag = externalFlag(graph, file);
    warnings.add(
      `a worker in ${flag.split(" ")[1]} loads modules by name, such as transports; if you use that, build with ${flag}`,
    );
  }
  for (const name of externals.filter((each) => !findInstalled(each, entry)))
    warnings.add(`${name} is external, so the project must list it in its own dependencies`);
  return [...warnings].sort();
}
