// Compiling the always-loaded code costs more than running it, so the package ships V8's compiled form of it as well.
// That fits only the Node that made it. Any other Node, and any bundler or test sandbox, loads the code as usual.
import { renameSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { DIST } from "./layout.mjs";

/** An expression for a bundle's exports if a built program that holds it is running, so that both use one copy. */
export const builtIn = (file) => `process[Symbol.for("tagline.bundles")]?.(${JSON.stringify(file)})`;

/**
 * An expression for the exports of a cached bundle, or `undefined` where the cache does not apply. `folder` is an
 * expression for dist/. Both module systems keep the result in one place, so there is one copy of each class.
 */
export function cached(folder, bundle) {
  return `((folder, builtin) => {
  if (!folder || process.version + process.platform + process.arch !== "${process.version}${process.platform}${process.arch}") return;
  const fs = builtin("node:fs"), filename = builtin("node:path").join(folder, "core.code.cjs");
  if (!(fs instanceof Object) || process.versions.bun || process.versions.deno) return;
  const key = Symbol.for(filename);
  if (!process[key]) {
    const file = fs.readFileSync(filename + ".cache"), end = file.lastIndexOf(0);
    const script = new (builtin("node:vm").Script)(file.toString("latin1", end + 1), { filename, cachedData: file.subarray(0, end) });
    const bundles = script.runInThisContext(), loaded = {};
    const load = (name) => {
      if (!bundles[name]) return builtin("node:module").createRequire(filename)(name);
      if (!loaded[name]) bundles[name]((loaded[name] = {}), load);
      return loaded[name].exports;
    };
    Object.defineProperty(process, key, { value: load });
  }
  return process[key]("./${bundle}");
})(${folder}, (name) => process.getBuiltinModule(name))`;
}

/** Moves the code to core.code.cjs, and leaves in core.cjs the choice of how to load it. Gives the cached bundles. */
export async function writeCodeCache() {
  const code = join(DIST, "core.code.cjs");
  renameSync(join(DIST, "core.cjs"), code);

  const plain = 'require("./core.code.cjs")';
  writeFileSync(join(DIST, "core.cjs"), `module.exports = ${plain};\n`);
  // The cache, a zero byte, and the script that it was made for: one read. V8 copies a cache that is not aligned.
  const { CACHED_BUNDLES, coreScript, makeCodeCache } = createRequire(code)("./cli.cjs");
  if (!/^[\t-~]*$/.test(coreScript())) throw new Error("the cached bundles must be ASCII");
  writeFileSync(`${code}.cache`, Buffer.concat([await makeCodeCache(), Buffer.from(`\0${coreScript()}`)]));
  // Only Node's own loader gives a module a `path`.
  writeFileSync(
    join(DIST, "core.cjs"),
    `"use strict";\nmodule.exports = ${builtIn("core.cjs")} ?? ${cached("module.path", "core.cjs")} ?? ${plain};\n`,
  );
  return Object.keys(CACHED_BUNDLES);
}
