import { basename, dirname, resolve } from "node:path";
import { DIST } from "../installation.js";
import { bundle, wrap } from "./bundle.js";
import { coreScript, makeCodeCache } from "./code-cache.js";
import type { Compilation } from "./compile.js";
import { defer } from "./defer.js";
import { licencesOf } from "./licences.js";
import { loadPeer } from "./peers.js";
import { ascii, commentSafe, createStore, type Store } from "./store.js";

/** An ES module has no `__filename`, and `import.meta` would not parse as CommonJS. */
const OWN_PATH = `typeof __filename === "string" ? __filename : process.getBuiltinModule("node:fs").realpathSync(process.argv[1])`;

/** What stands in for core.cjs: its code from the store, with its code cache if this is the Node that made it. */
function coreLoader(store: Store): string {
  const script = coreScript();
  const lazy = [...new Set(script.match(/(?<=require\(\s*)"[^"]+"/g))].map((name) => `${name}: () => require(${name})`);
  const [code, cache] = [script, makeCodeCache().toString("base64")].map((text) => store.keep(text));
  return `const fits = process.versions.v8 === "${process.versions.v8}" && process.arch === "${process.arch}";
    const cachedData = fits ? Buffer.from(${cache}, "base64") : undefined;
    const script = new (process.getBuiltinModule("node:vm").Script)(${code}, { filename: "tagline", cachedData });
    script.runInThisContext()(module, (name) => ({ ${lazy.join()} })[name]());
    $tagline.write = module.exports.writeThrough;
    $tagline.recordTable = module.exports.recordTable;`;
}

/** The whole program as one script. */
export async function bundleExecutable(compilation: Compilation, externals: readonly string[]): Promise<string> {
  const { entry } = compilation;
  const store = createStore();
  const { code, inputs, eager } = await bundle(compilation, externals, { core: coreLoader(store) });
  const isOwn = (path: string): boolean => dirname(resolve(dirname(entry), path)) === DIST;
  const deferred = defer(loadPeer("typescript", entry), code, store, {
    keepMetadata: inputs.some((path) => /node_modules[/\\](reflect-metadata|@abraham|core-js)[/\\]/.test(path)),
    need: (path) => (eager.has(path) ? "always" : isOwn(path) && basename(path) === "help.cjs" ? "often" : "seldom"),
    isOwn,
  });
  return `${wrap(deferred, OWN_PATH, store.print())}/*\n${commentSafe(ascii(licencesOf(inputs).replaceAll("©", "(c)")))}\n*/\n`;
}
