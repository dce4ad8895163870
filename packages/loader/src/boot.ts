// The code in the executable itself. Node compiles it at each start, so whatever can wait is in index.ts.
import type { Script } from "node:vm";
import { cacheFolder, isPrivate } from "./cache-folder.js";
import { ENTRY, type Host, type Index, type Loader } from "./loader.js";
import { openPack, type Pack, readCacheFile } from "./pack.js";
import { finish, publish, startStandalone, sync } from "./start.js";

const vm = process.getBuiltinModule("node:vm");

type Chunk = (exports: object, require: (name: string) => unknown, module: object, loader: Loader) => void;

export function boot(index: Index, host: Host): Loader {
  const modules = new Map<string, { exports: object }>();
  const node = `${process.version}-${process.platform}-${process.arch}`;
  const userCaches = `code-${index.hash}-${node}`;
  let useShipped = index.cachedFor === node;
  let trustedFolder: string | false | undefined;
  let willSave = false;

  function readCache(name: string): Buffer | undefined {
    try {
      if (useShipped) return host.readCache?.(name);
      if (trustedFolder === undefined) {
        const folder = cacheFolder(index.name);
        trustedFolder = isPrivate(folder) && folder;
      }
      return trustedFolder ? readCacheFile(`${trustedFolder}/${userCaches}/${name}`) : undefined;
    } catch {
      return undefined;
    }
  }

  function compile(name: string, code: string): Script {
    const cachedData = readCache(name);
    // A cache holds its script's name, so that name cannot be a path.
    const script = new vm.Script(code, { filename: `tagline:${index.hash}/${name}`, cachedData });
    if (cachedData && !script.cachedDataRejected) return script;
    if (useShipped) {
      useShipped = false;
      return compile(name, code);
    }
    if (!willSave) process.on("exit", () => loader.late().saveCodeCaches(loader, userCaches));
    willSave = true;
    return script;
  }

  function evaluate(name: string): Chunk {
    const code = host.read(name).toString();
    if (index.uncached.includes(name)) return loader.late().nodeBridge(loader).evaluate(code, name) as Chunk;
    const script = compile(name, code);
    loader.scripts.set(name, script);
    return script.runInThisContext() as Chunk;
  }

  function load(name: string): object {
    const known = modules.get(name);
    if (known) return known.exports;
    // Exports are getters. If two objects with one prototype start with a getter of the same name, V8 makes the second
    // a hash table, and a call through it several times slower. So each has a prototype of its own.
    const module = { exports: Object.create({}) as object };
    modules.set(name, module);
    try {
      const require = (path: string): unknown => (path[0] === "." ? load(path.slice(2)) : loader.builtin(path));
      evaluate(name)(module.exports, require, module, loader);
    } catch (error) {
      modules.delete(name);
      throw error;
    }
    return module.exports;
  }

  const loader: Loader = {
    index,
    host,
    scripts: new Map(),
    finish,
    sync,
    late: () => load("late.js") as never,
    builtin(name) {
      if (host.isStandalone && name.endsWith("child_process")) loader.late().supportFork();
      return process.getBuiltinModule(name);
    },
    require(root) {
      if (index.format === "esm") return loader.late().requireChunk(loader, root);
      return (load(`${root}.js`) as { default: unknown }).default;
    },
    async import(root) {
      return index.format === "esm" ? loader.late().importChunk(loader, root) : loader.require(root);
    },
    start() {
      if (host.isStandalone && startStandalone(loader)) return;
      loader.main = ENTRY;
      if (index.format === "esm") finish(loader.import(ENTRY));
      else loader.require(ENTRY);
    },
  };
  publish(loader);
  mapStacks(loader);
  return loader;
}

type Formatter = (error: Error, frames: NodeJS.CallSite[]) => unknown;

/** Makes stacks name the source, also after a library such as source-map-support has set a formatter of its own. */
function mapStacks(loader: Loader): void {
  const originals = new WeakMap<Formatter, Formatter>();
  let current: Formatter;
  function set(format: Formatter | undefined): void {
    const original = (format && originals.get(format)) ?? format;
    current = (error, frames) => {
      const stack = original ? original(error, frames) : [error, ...frames].join("\n    at ");
      const isOurs = typeof stack === "string" && stack.includes(loader.index.hash);
      return isOurs ? loader.late().mapStack(loader, stack) : stack;
    };
    if (original) originals.set(current, original);
  }
  set(Error.prepareStackTrace);
  Object.defineProperty(Error, "prepareStackTrace", { get: () => current, set, configurable: true });
}

/** The host of `--split`. */
export function splitHost(file: string, folder: string): Host {
  let caches: Pack | undefined;
  function readCache(name: string): Buffer | undefined {
    caches ??= openPack(`${folder}/code.cache`);
    return caches.readCache(name);
  }
  return { file, folder, read: openPack(`${folder}/code.pack`).read, readCache };
}
