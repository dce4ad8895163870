// Compiling what every run loads costs a program that is not built about a fifth of its start, so the package ships
// V8's compiled form of it. That fits only the Node that made it. Any other Node, and a test sandbox, loads the code as usual.
import { execFileSync } from "node:child_process";
import { readFileSync, renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { Script } from "node:vm";
import { DIST } from "./layout.mjs";

/** The cached bundles, and the files that hold their code. */
const CACHED = { "./core.cjs": "core.code.cjs", "./plugins.cjs": "plugins.cjs" };

const require = createRequire(join(DIST, "core.cjs"));

/** Code that, given the script's `bundles`, defines a `require` for them as `load`. */
const LOAD = `const loaded = {};
    const load = (name) => {
      if (!bundles[name]) return process.getBuiltinModule("node:module").createRequire(filename)(name);
      if (!loaded[name]) bundles[name]((loaded[name] = {}), load);
      return loaded[name].exports;
    };`;

/**
 * Code that ends in `??`, and is the exports of a bundle where its cache applies. `folder` is an expression for dist/.
 * Both module systems keep the result in one place, so there is one copy of each class.
 */
export function fromCache(folder, bundle) {
  if (!CACHED[bundle]) return "";
  return `((folder, builtin) => {
  if (!folder || process.version + process.platform + process.arch !== "${process.version}${process.platform}${process.arch}") return;
  const fs = builtin("node:fs"), filename = builtin("node:path").join(folder, "core.code.cjs");
  if (!(fs instanceof Object) || process.versions.bun || process.versions.deno) return;
  const key = Symbol.for(filename);
  if (!process[key]) {
    let file;
    try { file = fs.readFileSync(filename + ".cache"); } catch { return; }
    const end = file.lastIndexOf(0);
    const script = new (builtin("node:vm").Script)(file.toString("latin1", end + 1), { filename, cachedData: file.subarray(0, end) });
    const bundles = script.runInThisContext();
    ${LOAD}
    Object.defineProperty(process, key, { value: load });
  }
  return process[key]("${bundle}");
})(${folder}, (name) => process.getBuiltinModule(name)) ?? `;
}

/** Runs in a process of its own. Writes the cache, a zero byte and the script that it is for, which is one read. */
export async function saveCache() {
  const { createCache, stayInterpreted, warmUp } = require("./inspect.cjs");
  const functions = Object.entries(CACHED).map(
    ([name, file]) => `"${name}":function(module,require){${readFileSync(join(DIST, file), "latin1")}}`,
  );
  const code = `({${functions.join()}})`;
  if (!/^[\t-~]*$/.test(code)) throw new Error("the cached bundles must be ASCII");
  stayInterpreted();
  const script = new Script(code, { filename: "tagline" });
  const load = new Function("bundles", "filename", `${LOAD} return load;`)(
    script.runInThisContext(),
    join(DIST, "core.cjs"),
  );
  await warmUp(load("./core.cjs"), load("./plugins.cjs"), true);
  writeFileSync(join(DIST, "core.code.cjs.cache"), Buffer.concat([createCache(script), Buffer.from(`\0${code}`)]));
}

/** Moves the code to core.code.cjs, and leaves in core.cjs the choice of how to load it. */
export function writeCodeCache() {
  renameSync(join(DIST, "core.cjs"), join(DIST, "core.code.cjs"));
  // Only Node's own loader gives a module a `path`.
  const loader = `"use strict";\nmodule.exports = ${fromCache("module.path", "./core.cjs")}require("./core.code.cjs");\n`;
  writeFileSync(join(DIST, "core.cjs"), loader);
  const call = `import(${JSON.stringify(import.meta.url)}).then(({ saveCache }) => saveCache())`;
  // The fixed seed makes the cache reproducible, and dist/ is a home that has no config file.
  execFileSync(process.execPath, ["--random-seed=1", "--eval", call], {
    env: { ...process.env, NODE_OPTIONS: "", HOME: DIST, XDG_CONFIG_HOME: DIST },
  });
}
