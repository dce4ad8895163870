// What would fail only on a user's machine is found here, and told with the flag that solves it.
import { createRequire } from "node:module";
import { basename, dirname, join, relative } from "node:path";
import { CommandError } from "@tagline/core";
import { isInside, kindOf } from "../files.js";
import { DIST } from "../installation.js";
import { type Graph, type GraphOptions, type Module, PRIVATE, reach } from "./graph.js";
import { libraryOf, manifestOf } from "./packages.js";
import { isOptional, UNKNOWN } from "./requests.js";
import { stringOf } from "./syntax.js";

const loadsByName = ({ requests }: Module): boolean => requests.some(({ specifier }) => specifier.includes(UNKNOWN));

/** The folder of a package, as Node would find it from a file. Its `exports` may hide every file in it. */
function installed(name: string, from: string): string | undefined {
  const require = createRequire(from);
  const folder = require.resolve
    .paths(name)
    ?.map((each) => join(each, name))
    .find(kindOf);
  try {
    return folder ?? dirname(require.resolve(name));
  } catch {
    return undefined;
  }
}

/** Whether a module needs a binary for one system: an addon, or a package that is installed only on that system. */
function isNative(module: Module): boolean {
  const { file, syntax, requests } = module;
  if (requests.some((request) => request.specifier.endsWith(".node") && !isOptional(request))) return true;
  const library = libraryOf(file);
  if (!library) return false;
  const isAddon = kindOf(join(library, "binding.gyp")) ?? kindOf(join(library, "prebuilds"));
  if (
    isAddon ||
    (module.pathUses.length && syntax.all("Literal").some((node) => /\w\.node$/.test(stringOf(node) ?? "")))
  )
    return true;
  return (
    (loadsByName(module) || requests.some(({ specifier }) => specifier.endsWith(".node"))) &&
    Object.keys(manifestOf(library).optionalDependencies ?? {}).some((name) => {
      const folder = installed(name, file);
      return folder && manifestOf(folder).os;
    })
  );
}

/** Whether a module hands its own folder, or one above, to code that the build cannot follow. */
export function roams({ file, pathUses }: Module): boolean {
  return pathUses.some(({ path, isFinal }) => isFinal && path !== file && isInside(path.replace(/\0$/, ""), file));
}

/** Gives the warnings, and throws for what is sure to fail. */
export function checkGraph({ entry, modules, scripts, assets }: Graph, options: GraphOptions): string[] {
  const { cwd, externals } = options;
  const linksOf = (file: string): string[] => [
    ...modules.get(file)!.links.values(),
    ...[...scripts.values()].filter((script) => libraryOf(script) === libraryOf(file)),
  ];
  const own = [...modules.values()].filter(({ file }) => !libraryOf(file));
  /** The flag for the packages that the project itself imports, and that lead to a file. */
  const flagFor = (file: string): string => {
    const imported = new Set(own.flatMap(({ links }) => [...links.values()]).filter(libraryOf));
    const leading = [...imported].filter((each) =>
      [...reach(each, linksOf)].some((it) => libraryOf(it) === libraryOf(file)),
    );
    const names = (leading.length ? leading : [file]).map(
      (each) => manifestOf(libraryOf(each) ?? dirname(each)).name ?? basename(libraryOf(each) ?? "PACKAGE"),
    );
    return `--external ${[...new Set(names)].sort().join()}`;
  };
  const warnings = new Set<string>();

  const requiredOf = (file: string): (string | undefined)[] => {
    const { requests, links } = modules.get(file)!;
    return requests.filter((request) => !isOptional(request)).map(({ specifier }) => links.get(specifier));
  };
  const required = reach(entry, requiredOf);
  for (const module of modules.values()) {
    if (dirname(module.file) === DIST || !isNative(module)) continue;
    const text = `${relative(cwd, module.file)} needs a native addon or binary, which cannot be bundled`;
    const hint = `leave its package out with ${flagFor(module.file)}`;
    if (required.has(module.file)) throw new CommandError(text, { kind: "bundle", hint });
    warnings.add(`${text}; the program can go on without it, or ${hint}`);
  }

  for (const file of scripts.values()) {
    if (!libraryOf(file) || ![...reach(file, linksOf)].some((each) => loadsByName(modules.get(each)!))) continue;
    const flag = flagFor(file);
    warnings.add(
      `a worker in ${flag.split(" ")[1]} loads modules by name, such as transports; if you use that, build with ${flag}`,
    );
  }

  for (const module of own) {
    const { file, pathUses } = module;
    const isCovered =
      options.assets.length ||
      (assets.has(manifestOf(dirname(file)).path ?? "") && /package\.json/.test(module.syntax.text));
    if (roams(module) && !isCovered)
      warnings.add(`${relative(cwd, file)} uses its own folder; name any file that it reads there with --asset`);
    for (const { path } of pathUses) {
      if (PRIVATE.test(basename(path)) && kindOf(path) && !assets.has(path))
        warnings.add(`${relative(cwd, path)} may hold secrets, so it is left out; to ship it, name it with --asset`);
    }
  }

  for (const name of externals) {
    if (!installed(name, entry))
      warnings.add(`${name} is external, so the project must list it in its own dependencies`);
  }
  return [...warnings].sort();
}
