// Follows a program from its entry to every module and file that it needs.
import { isBuiltin } from "node:module";
import { basename, dirname, join, relative } from "node:path";
import { setImmediate } from "node:timers/promises";
import { CommandError, messageOf } from "@tagline/core";
import { globSync } from "tinyglobby";
import { isInside, kindOf, portable, readText } from "../files.js";
import { DIST, PACKAGE } from "../installation.js";
import { type CompilerOptions, createCompiler, type Emitted, TYPESCRIPT } from "./compile.js";
import { libraryOf, manifestOf } from "./packages.js";
import { isOptional, type PathUse, pathUsesOf, type Request, requestsOf, UNKNOWN } from "./requests.js";
import { createResolver } from "./resolver.js";
import { calleeOf, parentOf, parseSyntax, stringOf, type Syntax } from "./syntax.js";

export interface Module {
  readonly file: string;
  readonly syntax: Syntax;
  readonly mappings: string | undefined;
  /** Whether its package.json or its extension makes it an ES module. */
  readonly isDeclaredModule: boolean;
  readonly requests: readonly Request[];
  readonly pathUses: readonly PathUse[];
  /** The file behind each specifier. What is missing here is left to Node at run time. */
  readonly links: Map<string, string>;
  /** The file behind each specifier of `require.resolve`. */
  readonly resolved: Map<string, string>;
}

export interface Graph {
  readonly entry: string;
  readonly modules: ReadonlyMap<string, Module>;
  /** The files to copy. */
  readonly assets: ReadonlySet<string>;
  /** The modules that are started by path, as a worker is, by that path. */
  readonly scripts: ReadonlyMap<string, string>;
}

export interface GraphOptions extends CompilerOptions {
  readonly externals: readonly string[];
  /** Files to copy, beside those that the modules name. */
  readonly assets: readonly string[];
  /** A folder that holds nothing to copy. */
  readonly out: string | undefined;

  /** Is told of each file that is read, even if the build then fails. */
  readonly onInput?: (file: string) => void;
}

const SCRIPT = /\.[cm]?[jt]sx?$/;
const STARTS_SCRIPTS = /Worker|fork|execPath|[Pp]iscina|[Pp]ool\b/;
/** What a folder may hold that must never be shipped unasked. */
export const PRIVATE = /^\.(env($|\.(?!example|sample|template))|git$|npmrc$)/;

/** The bundle in tagline's dist/ that an import means. The build's own tagline is the one that is built in. */
function ownBundle(specifier: string, from: string): string | undefined {
  if (specifier === "tagline" || (specifier === "./core.cjs" && dirname(from) === DIST)) return "core.code.cjs";
  const name = /^tagline\/([\w-]+)$/.exec(specifier)?.[1];
  return name && PACKAGE.exports[`./${name}`] ? `${name}.cjs` : undefined;
}

/** The TypeScript file that tsc would compile to a path. */
function sourceOf(path: string): string | undefined {
  const candidates = /\.[cm]?js$/.test(path) ? [path.replace(/js$/, "ts"), path.replace(/js$/, "tsx")] : [];
  return libraryOf(path) ? undefined : candidates.find(kindOf);
}

export async function readGraph(options: GraphOptions, scratch: string): Promise<Graph> {
  const { entry, externals, cwd, out } = options;
  const compile = createCompiler(options, scratch);
  const resolver = createResolver(entry);
  const modules = new Map<string, Module>();
  const assets = new Set(options.assets);
  const scripts = new Map<string, string>();
  const errors = new Set<string>();
  const jobs = new Map<string, Promise<void>>();

  const add = (file: string): string => {
    if (!jobs.has(file)) jobs.set(file, Promise.resolve(file).then(visit));
    // A failure is met in its turn, below.
    jobs.get(file)!.catch(() => undefined);
    return file;
  };

  /** The files that a path with unknown pieces can mean. A folder means all that is in it. */
  const matching = (path: string): string[] => {
    const [known, ...rest] = path.split(UNKNOWN) as [string, ...string[]];
    if (!rest.length && kindOf(path) !== "folder") return kindOf(path) || sourceOf(path) ? [path] : [];
    const folder = rest.length ? dirname(`${known}x`) : path;
    const ending = rest.at(-1) ?? "";
    return globSync("**", { cwd: folder, dot: true, ignore: ["**/node_modules", "**/.git"] })
      .map((name) => join(folder, name))
      .filter((file) => file.startsWith(known) && !(out && isInside(out, file) && !isInside(out, entry)))
      .flatMap((file) => (file.endsWith(ending) ? file : file.replace(TYPESCRIPT, ".$1js")))
      .filter((file) => file.endsWith(ending) && !/\.d\.[cm]?js$/.test(file))
      .sort();
  };

  const bring = (path: string, isRun: boolean): void => {
    const source = sourceOf(path);
    if (source) scripts.set(path, add(source));
    else if (isRun && SCRIPT.test(path)) scripts.set(path.replace(TYPESCRIPT, ".$1js"), add(path));
    else if (!PRIVATE.test(basename(path))) assets.add(path);
  };

  const bringNamed = ({ file, syntax, pathUses, requests }: Module): void => {
    const loadsByPath = requests.some(({ specifier }) => specifier.startsWith(UNKNOWN));
    const isRun = STARTS_SCRIPTS.test(syntax.text) || loadsByPath;
    for (const { path, node } of pathUses) {
      const user = calleeOf(syntax, parentOf(node)) ?? "";
      const [known, ...rest] = path.split(UNKNOWN) as [string, ...string[]];
      // The module's own folder is too much to bring, unless an ending picks some of its files.
      const isTooWide = isInside(known, file) && !/\.\w+$/.test(rest.at(-1) ?? "");
      if (path === file && (user === "Worker" || (user === "fork" && file !== entry))) bring(file, true);
      else if (!isTooWide) {
        const isOne = kindOf(path) !== "folder" && !rest.length;
        const isCode = !user.startsWith("readFile") && (isOne ? isRun : loadsByPath);
        for (const each of matching(path)) if (!(isCode && /\.d\.[cm]?ts$/.test(each))) bring(each, isCode);
      }
    }
    // A module that knows its own path may join it to a name in a way that cannot be followed, as Emscripten's do.
    const loaded = new Set(requests.map(({ specifier }) => specifier));
    for (const name of pathUses.length ? syntax.all("Literal").map(stringOf) : []) {
      if (!name || !/^[\w./-]+\.\w+$/.test(name) || SCRIPT.test(name) || loaded.has(name)) continue;
      const path = basename(name) === "package.json" ? manifestOf(dirname(file)).path : join(dirname(file), name);
      if (path && kindOf(path) === "file" && !path.endsWith(".node")) bring(path, false);
    }
  };

  const link = async (module: Module, request: Request, config: Emitted["config"]): Promise<void> => {
    const { file, links } = module;
    const { specifier, kind } = request;
    const isUrl = /^\w\w+:/.test(specifier);
    if (isBuiltin(specifier) || isUrl || externals.some((name) => `${specifier}/`.startsWith(`${name}/`))) return;
    const mustExist = !libraryOf(file) && !isOptional(request) && kind !== "resolve";
    if (specifier.includes(UNKNOWN)) {
      if (!/^\.\.?\//.test(specifier) || kind === "resolve") return;
      const found = matching(join(dirname(file), specifier)).filter((path) =>
        /(?<!\.d)\.([cm]?[jt]sx?|json)$/.test(path),
      );
      for (const path of found) {
        const name = portable(dirname(file), path).replace(/^(?!\.\.\/)/, "./");
        const target = add(sourceOf(path) ?? path);
        for (const each of [name, name.replace(TYPESCRIPT, ".$1js"), name.replace(/(\/index)?\.\w+$/, "")])
          links.set(each, target);
      }
      const shown = JSON.stringify(specifier.replaceAll(UNKNOWN, "*"));
      if (!found.length && mustExist) errors.add(`${relative(cwd, file)}: ${shown} did not match any files`);
      return;
    }
    const own = ownBundle(specifier, file);
    const isRequire = kind === "require" || (kind === "resolve" && !module.syntax.isModule);
    const found = own ? join(DIST, own) : await resolver.resolve(specifier, file, isRequire, config);
    if (!found) {
      if (mustExist) errors.add(`${relative(cwd, file)}: cannot find ${JSON.stringify(specifier)}`);
    } else if (kind === "resolve") {
      bring(found, libraryOf(found) === libraryOf(file) && STARTS_SCRIPTS.test(module.syntax.text));
      if (assets.has(found) || [...scripts.values()].includes(found)) module.resolved.set(specifier, found);
    } else if (!found.endsWith(".node")) links.set(specifier, add(found));
  };

  const visit = async (file: string): Promise<void> => {
    options.onInput?.(file);
    const emitted = TYPESCRIPT.test(file) ? await compile(file) : undefined;
    let text = emitted?.text ?? readText(file);
    const isData = /\.(json|txt)$/.test(file);
    if (isData) text = `module.exports = ${file.endsWith(".json") ? "JSON.parse" : ""}(${JSON.stringify(text)});`;
    const isDeclaredModule =
      /\.m[jt]s$/.test(file) || (!isData && !/\.c[jt]s$/.test(file) && manifestOf(dirname(file)).type === "module");
    // tsc can be told to emit CommonJS in any package.
    const isModule = isDeclaredModule && !(emitted && /^Object.defineProperty\(exports, "__esModule"/m.test(text));
    let syntax: Syntax;
    try {
      syntax = parseSyntax(text, isModule);
    } catch (error) {
      const lowered = await resolver.lower(text).catch(() => undefined);
      if (lowered === undefined) return void errors.add(`${relative(cwd, file)}: ${messageOf(error)}`);
      syntax = parseSyntax(lowered, isModule);
    }
    const module: Module = {
      ...{ file, syntax, isDeclaredModule, links: new Map(), resolved: new Map() },
      mappings: syntax.text === text ? emitted?.mappings : undefined,
      requests: requestsOf(syntax, file),
      pathUses: dirname(file) === DIST ? [] : pathUsesOf(syntax, file),
    };
    modules.set(file, module);
    bringNamed(module);
    await Promise.all(module.requests.map((request) => link(module, request, emitted?.config)));
  };

  try {
    add(entry);
    // tagline's own code is read while tsc works.
    await setImmediate();
    add(join(DIST, "core.code.cjs"));
    // The map grows while it is walked.
    for (const job of jobs.values()) await job;
  } finally {
    for (const job of jobs.values()) await job.catch(() => undefined);
    await resolver.close();
  }
  if (errors.size) throw new CommandError(["the program cannot be bundled", ...errors].join("\n"), { kind: "bundle" });
  for (const path of scripts.keys()) assets.delete(path);
  for (const file of assets) options.onInput?.(file);
  return { entry, modules, assets, scripts };
}

/** Every module that can be reached from one, through the links that `follow` gives. */
export function reach(from: string, follow: (file: string) => Iterable<string | undefined>): Set<string> {
  const reached = new Set([from]);
  for (const file of reached) for (const next of follow(file)) if (next) reached.add(next);
  return reached;
}
