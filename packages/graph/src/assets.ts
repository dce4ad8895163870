// Finds the files that a module reads, and the scripts that it starts, by a path from its own.
import { basename, dirname, join } from "node:path";
import { globSync } from "tinyglobby";
import { isInside, pathKind, TYPESCRIPT } from "./files.js";
import type { Module } from "./graph.js";
import { libraryFolder, readManifest } from "./packages.js";
import { UNKNOWN } from "./requests.js";
import { parent, stringValue } from "./syntax.js";

export const SCRIPT = /\.[cm]?[jt]sx?$/;
export const STARTS_SCRIPTS = /Worker|fork|execPath|execFile|spawn|[Pp]iscina|[Pp]ool\b/;
/** What a folder may hold that must never be shipped unasked. */
export const PRIVATE = /^\.(env($|\.(?!example|sample|template))|git$|npmrc$)/;

/** The TypeScript file that tsc would compile to a path. */
export function typescriptSource(path: string): string | undefined {
  if (libraryFolder(path) || !/\.[cm]?js$/.test(path)) return undefined;
  return [path.replace(/js$/, "ts"), path.replace(/js$/, "tsx")].find(pathKind);
}

/** The files that a path with unknown pieces can mean. A folder means all that is in it, but for the output. */
export function matchingFiles(path: string, out: string | undefined): string[] {
  const [known, ...rest] = path.split(UNKNOWN) as [string, ...string[]];
  if (!rest.length && pathKind(path) !== "folder") return pathKind(path) || typescriptSource(path) ? [path] : [];
  const folder = rest.length ? dirname(`${known}x`) : path;
  const ending = rest.at(-1) ?? "";
  return globSync("**", { cwd: folder, dot: true, ignore: ["**/node_modules", "**/.git"] })
    .map((name) => join(folder, name))
    .filter((file) => file.startsWith(known) && !(out && isInside(out, file)))
    .map((file) => (file.endsWith(ending) ? file : file.replace(TYPESCRIPT, ".$1js")))
    .filter((file) => file.endsWith(ending) && !/\.d\.[cm]?js$/.test(file))
    .sort();
}

/** Returns each path, with whether the module may run it as code. */
export function namedFiles(module: Module, isEntry: boolean, out: string | undefined): [string, boolean][] {
  const { file, syntax, pathUses, requests } = module;
  if (!pathUses.length) return [];
  const found: [string, boolean][] = [];
  const loadsByPath = requests.some(({ specifier }) => specifier.startsWith(UNKNOWN));
  const startsScripts = loadsByPath || STARTS_SCRIPTS.test(syntax.text);
  for (const { path, node } of pathUses) {
    const user = syntax.callee(parent(node)) ?? "";
    const [known, ...rest] = path.split(UNKNOWN) as [string, ...string[]];
    if (path === file && (user === "Worker" || (user === "fork" && !isEntry))) found.push([file, true]);
    // The module's own folder is too much to bring, unless an ending picks some of its files.
    if (isInside(known, file) && !/\.\w+$/.test(rest.at(-1) ?? "")) continue;
    const isOneFile = pathKind(path) !== "folder" && !rest.length;
    const isRun = !user.startsWith("readFile") && (isOneFile ? startsScripts : loadsByPath);
    for (const each of matchingFiles(path, out)) if (!(isRun && /\.d\.[cm]?ts$/.test(each))) found.push([each, isRun]);
  }
  // A module that knows its own path may join it to a name in a way that cannot be followed, as Emscripten's do.
  const loaded = new Set(requests.map(({ specifier }) => specifier));
  for (const name of syntax.all("Literal").map(stringValue)) {
    if (!name || !/^[\w./-]+\.\w+$/.test(name) || SCRIPT.test(name) || loaded.has(name)) continue;
    const path = basename(name) === "package.json" ? readManifest(dirname(file)).path : join(dirname(file), name);
    if (path && pathKind(path) === "file" && !path.endsWith(".node")) found.push([path, false]);
  }
  return found;
}
