// Follows a program from its entry to every module and file that it needs.
import { readdirSync } from "node:fs";
import { isBuiltin } from "node:module";
import { basename, dirname, join, relative } from "node:path";
import { CommandError, messageOf } from "@tagline/core";
import { DIST, isInside, portable, readText, TYPESCRIPT } from "./files.js";
import { matchingFiles, namedFiles, PRIVATE, SCRIPT, STARTS_SCRIPTS, typescriptSource } from "./assets.js";
import { isFrom, isTagline, libraryFolder, readManifest } from "./packages.js";
import { findPathUses, findRequests, isOptional, type PathUse, type Request, UNKNOWN } from "./requests.js";
import { stringValue, Syntax } from "./syntax.js";

/** What tsc has made of a file. */
export interface Emitted {
  readonly text: string;
  /** The `mappings` of its source map. */
  readonly mappings: string;
  /** The paths that the project's settings make of a specifier, in the order to try. */
  readonly aliases: (specifier: string) => string[];
}

/** What following a program needs from a bundler. */
export interface Resolver {
  /** The file that an import leads to, if any. It knows `exports`, pnpm and Plug'n'Play. */
  resolve(specifier: string, from: string, isRequire: boolean): Promise<string | undefined>;
  /** Turns JSX and decorators in a JavaScript file into what Node can run. */
  lower(text: string): Promise<string>;
}

export interface Module {
  readonly file: string;
  readonly syntax: Syntax;
  readonly mappings: string | undefined;
  /** Whether its package.json or its extension makes it an ES module. */
  readonly isDeclaredModule: boolean;
  /** What it asks for, and then each specifier that a computed request could turn out to be. */
  readonly requests: Request[];
  readonly pathUses: readonly PathUse[];
}

export interface Graph {
  readonly entry: string;
  readonly externals: readonly string[];
  readonly modules: Map<string, Module>;
  /** The files to copy. */
  readonly assets: Set<string>;
  /** The modules that are started by path, as a worker is, by that path. */
  readonly scripts: Map<string, string>;
}

export interface GraphOptions {
  readonly entry: string;
  readonly cwd: string;
  readonly externals: readonly string[];
  /** Files to copy, beside those that the modules name. */
  readonly assets: readonly string[];
  /** The output folder. Without one the program is only to be read, so tagline's own modules are not followed. */
  readonly out?: string;
  readonly resolver: Resolver;
  readonly compile: (file: string) => Promise<Emitted>;
  /** Is called with each file that is read, even if the build then fails. */
  readonly onInput?: (file: string) => void;
}

const STATIC_IMPORT = /(?:^(?:import|export) (?!type )[^;]*?from |\b(?:import|require)\()["']([^"'\n]+)["']/gm;

/** The file of each of tagline's entry points, by specifier. Every import of one gets the copy that runs the build. */
export function taglineEntries(): Map<string, string> {
  const names = readdirSync(DIST).flatMap((file) => /^(.*)\.bundler\.mjs$/.exec(file)?.[1] ?? []);
  return new Map(
    names.map((name) => [name === "index" ? "tagline" : `tagline/${name}`, join(DIST, `${name}.bundler.mjs`)]),
  );
}

/** The code for a JSON or text file. As under Node, bad JSON throws only when it is loaded, and names its file. */
function dataModule(file: string, text: string): string {
  if (!file.endsWith(".json")) return `module.exports = (${JSON.stringify(text)});`;
  try {
    JSON.parse(text);
    return `module.exports = JSON.parse(${JSON.stringify(text)});`;
  } catch (error) {
    const name = portable(dirname(readManifest(dirname(file)).path ?? file), file);
    return `module.exports = null; throw new SyntaxError(${JSON.stringify(`${name}: ${messageOf(error)}`)});`;
  }
}

async function parseModule(file: string, emitted: Emitted | undefined, resolver: Resolver): Promise<Module> {
  let text = emitted?.text ?? readText(file);
  const isData = /\.(json|txt)$/.test(file);
  if (isData) text = dataModule(file, text);
  const followsPackage = !isData && !/\.[cm][jt]s$/.test(file);
  const isDeclaredModule = followsPackage ? readManifest(dirname(file)).type === "module" : /\.m[jt]s$/.test(file);
  // tsc can be told to emit CommonJS in any package.
  const isModule = isDeclaredModule && !(emitted && /^Object.defineProperty\(exports, "__esModule"/m.test(text));
  let syntax: Syntax;
  try {
    syntax = new Syntax(text, isModule);
  } catch (error) {
    syntax = new Syntax(await resolver.lower(text).catch(() => Promise.reject(error as Error)), isModule);
  }
  const mappings = syntax.text === text ? emitted?.mappings : undefined;
  return {
    file,
    syntax,
    isDeclaredModule,
    mappings,
    requests: findRequests(syntax, file),
    pathUses: findPathUses(syntax, file),
  };
}

/** The specifiers that a computed request could be: the files that match it, or else those that the module spells out. */
function guessSpecifiers({ file, syntax }: Module, { specifier }: Request, out: string | undefined): string[] {
  if (specifier === UNKNOWN) {
    const dependencies = libraryFolder(file) ? Object.keys(readManifest(dirname(file)).dependencies ?? {}) : [];
    const texts = syntax.all("Literal").map((node) => stringValue(node) ?? "");
    return [...new Set(texts)].filter((text) => /^\.\.?\/.*\w$/.test(text) || isFrom(dependencies, text));
  }
  if (!/^\.\.?\//.test(specifier)) return [];
  return matchingFiles(join(dirname(file), specifier), out)
    .filter((path) => /(?<!\.d)\.([cm]?[jt]sx?|json)$/.test(path))
    .map((path) => portable(dirname(file), path).replace(/^(?!\.\.\/)/, "./"))
    .flatMap((name) => [...new Set([name, name.replace(TYPESCRIPT, ".$1js"), name.replace(/(\/index)?\.\w+$/, "")])]);
}

export async function readGraph(options: GraphOptions): Promise<Graph> {
  const { entry, externals, cwd, resolver } = options;
  const out = options.out && !isInside(options.out, entry) ? options.out : undefined;
  const graph: Graph = { entry, externals, modules: new Map(), assets: new Set(options.assets), scripts: new Map() };
  const entries = taglineEntries();
  const errors = new Set<string>();
  const resolutions = new Map<string, Promise<string | undefined>>();
  const parsed = new Map<string, Promise<Module>>();
  const jobs = new Map<string, Promise<void>>();

  let isOver = false;

  function add(file: string): string {
    if (!jobs.has(file) && (options.out || !isTagline(file))) jobs.set(file, Promise.resolve(file).then(visit));
    // A failure is thrown in its turn, below.
    jobs.get(file)?.catch(() => undefined);
    return file;
  }

  function resolve(specifier: string, from: string, isRequire: boolean): Promise<string | undefined> {
    const key = [specifier, dirname(from), isRequire].join("\0");
    if (!resolutions.has(key)) resolutions.set(key, resolver.resolve(specifier, from, isRequire));
    return resolutions.get(key)!;
  }

  function bring(path: string, isRun: boolean): void {
    const source = typescriptSource(path);
    if (source) graph.scripts.set(path, add(source));
    else if (isRun && SCRIPT.test(path)) graph.scripts.set(path.replace(TYPESCRIPT, ".$1js"), add(path));
    else if (!PRIVATE.test(basename(path))) graph.assets.add(path);
  }

  async function link(module: Module, request: Request, emitted: Emitted | undefined, isGuess = false): Promise<void> {
    const { file, syntax } = module;
    const { specifier, kind } = request;
    if (isBuiltin(specifier) || /^\w\w+:/.test(specifier) || isFrom(externals, specifier)) return;
    const mustExist = !isGuess && !libraryFolder(file) && !isOptional(request) && kind !== "resolve";
    const shown = JSON.stringify(specifier.replaceAll(UNKNOWN, "*"));
    if (specifier.includes(UNKNOWN)) {
      const guesses =
        kind === "resolve"
          ? []
          : guessSpecifiers(module, request, out).map((guess) => ({ ...request, specifier: guess }));
      await Promise.all(guesses.map((guess) => link(module, guess, emitted, true)));
      if (!guesses.length && mustExist && specifier.startsWith("."))
        errors.add(`${relative(cwd, file)}: ${shown} did not match any files`);
      return;
    }
    const isRequire = kind === "require" || (kind === "resolve" && !syntax.isModule);
    let found = entries.get(specifier);
    for (const name of [...(emitted?.aliases(specifier) ?? []), specifier])
      found ??= await resolve(name, file, isRequire);
    if (!found && mustExist) errors.add(`${relative(cwd, file)}: cannot find ${shown}`);
    if (!found || found.endsWith(".node") || (isGuess && !SCRIPT.test(found) && !found.endsWith(".json"))) return;
    if (kind === "resolve") bring(found, !isTagline(found) && STARTS_SCRIPTS.test(syntax.text));
    request.target = kind === "resolve" ? found : add(found);
    if (isGuess) module.requests.push(request);
  }

  function parse(file: string, emitted?: Emitted): Promise<Module> {
    if (!parsed.has(file)) parsed.set(file, parseModule(file, emitted, resolver));
    return parsed.get(file)!;
  }

  /** While tsc works, parses the libraries that its sources seem to import. Only `visit` decides what is needed. */
  async function parseAhead(): Promise<void> {
    const files = new Set([entry]);
    for (const file of files) {
      if (graph.modules.has(entry) || isOver) return;
      if (!TYPESCRIPT.test(file)) await parse(file);
      for (const [, specifier = ""] of readText(file).matchAll(STATIC_IMPORT)) {
        const found =
          !entries.has(specifier) && !isFrom(externals, specifier) && (await resolve(specifier, file, false));
        if (found && SCRIPT.test(found)) files.add(found);
      }
    }
  }

  async function visit(file: string): Promise<void> {
    options.onInput?.(file);
    const emitted = TYPESCRIPT.test(file) ? await options.compile(file) : undefined;
    const module = await parse(file, emitted).catch((error: unknown) => {
      errors.add(`${relative(cwd, file)}: ${messageOf(error)}`);
    });
    if (!module) return;
    graph.modules.set(file, module);
    for (const [path, isRun] of namedFiles(module, file === entry, out)) bring(path, isRun);
    // A plugin that is loaded at run time may import any part of tagline.
    if (!isTagline(file) && module.syntax.text.includes("packagePlugins"))
      for (const [specifier, each] of entries) if (!/mcp|testing/.test(specifier)) add(each);
    const written = module.requests.length;
    await Promise.all(module.requests.map((request) => link(module, request, emitted)));
    module.requests.push(...module.requests.splice(written).sort((a, b) => (a.specifier < b.specifier ? -1 : 1)));
  }

  // tagline's own code is read while tsc works.
  for (const file of [entry, entries.get("tagline")!]) add(file);
  const ahead = parseAhead().catch(() => undefined);
  try {
    // The map grows while it is walked.
    for (const job of jobs.values()) await job;
  } finally {
    isOver = true;
    await ahead;
    for (const job of jobs.values()) await job.catch(() => undefined);
  }
  if (errors.size) throw new CommandError(["the program cannot be bundled", ...errors].join("\n"), { kind: "bundle" });
  for (const path of graph.scripts.keys()) graph.assets.delete(path);
  for (const file of graph.assets) options.onInput?.(file);
  return graph;
}

/** Every module that can be reached from one, itself included, through the requests that pass a test. */
export function reach({ modules }: Graph, from: string, follows: (request: Request) => boolean): Set<string> {
  const reached = new Set([from]);
  for (const file of reached) {
    for (const request of modules.get(file)?.requests ?? [])
      if (request.target && follows(request)) reached.add(request.target);
  }
  return reached;
}
