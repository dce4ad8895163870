import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { exportsOf } from "./exports.mjs";
import { ALWAYS_LOADED, bundleOf, DIST, MANIFEST, ROOT, sourceOf, WORKSPACES } from "./layout.mjs";

const INSTALLED = Object.keys({ ...MANIFEST.dependencies, ...MANIFEST.peerDependencies });

/** Splits the code into files. Another workspace, or a library behind `import()`, becomes a `require` of its file. */
function splitter(outfile, onLibrary) {
  return {
    name: "split",
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer, resolveDir }) => {
        if (isBuiltin(path))
          return {
            path: path.replace(/^(node:)?/, "node:"),
            namespace: kind === "import-statement" ? "imported" : "required",
          };
        if (INSTALLED.some((name) => `${path}/`.startsWith(`${name}/`))) return { path, external: true };
        if (/^(@tagline\/|tagline($|\/))/.test(path)) {
          const file = bundleOf(path.split("/")[1] ?? "runtime");
          return file === outfile ? undefined : { path: `./${file}`, external: true };
        }
        if (kind !== "dynamic-import" || importer.includes("node_modules")) return undefined;
        const file = `lib-${path.replace(/^@/, "").replaceAll("/", "-")}.cjs`;
        onLibrary(file, path, resolveDir);
        return { path: `./${file}`, namespace: "library" };
      });
      // Imported directly, the file would count as CommonJS, and an ES module's default export would be the whole module.
      bundler.onLoad({ filter: /./, namespace: "library" }, ({ path }) => ({
        contents: `export * from "${path}"; export { default } from "${path}";`,
      }));
      bundler.onResolve({ filter: /./, namespace: "library" }, ({ path }) => ({ path, external: true }));
      // Unlike `require`, `getBuiltinModule` still works after a user's bundler has put the code into an ES module.
      bundler.onLoad({ filter: /./, namespace: "required" }, ({ path }) => ({
        contents: `module.exports = process.getBuiltinModule("${path}");`,
      }));
      // Name by name, so that unused ones are dropped; esbuild's own interop would copy them all at every start.
      bundler.onLoad({ filter: /./, namespace: "imported" }, ({ path }) => {
        // `import * as fs` reads every name, and Node 24 warns when these are read.
        const names = Object.keys(process.getBuiltinModule(path)).filter((name) => !/^[FRWX]_OK$/.test(name));
        const picks = names.map(
          (name, index) => `const _${index} = /* @__PURE__ */ pick("${name}"); export { _${index} as "${name}" };`,
        );
        const head = `const builtin = process.getBuiltinModule("${path}"), pick = (name) => builtin[name];`;
        return { contents: `${head} export default builtin; ${picks.join(" ")}` };
      });
    },
  };
}

/** A plain object of the workspaces' exports. `export *` would define a getter for each, twice, at every start. */
async function reexport(workspaces) {
  const files = workspaces.map((workspace) => sourceOf(workspace, "index.ts"));
  const names = await Promise.all(files.map(exportsOf));
  const imports = files.map((file, index) => `import { ${names[index]} } from ${JSON.stringify(file)};`);
  return `${imports.join("\n")}\nmodule.exports = { ${names.flat()} };`;
}

/** Writes every bundle, and gives the paths of the files that went into each. */
export async function bundleAll() {
  const jobs = new Map();
  const add = (outfile, contents, resolveDir = ROOT) => {
    if (jobs.has(outfile)) return;
    const onLibrary = (file, name, from) => add(file, `module.exports = require(${JSON.stringify(name)});`, from);
    const job = build({
      stdin: { contents, resolveDir },
      outfile: join(DIST, outfile),
      absWorkingDir: ROOT,
      tsconfig: join(ROOT, "tsconfig.base.json"),
      bundle: true,
      format: "cjs",
      platform: "node",
      target: "node20.19",
      mainFields: ["module", "main"],
      // `require` is quicker than `import()`, and needs no flag under jest.
      supported: { "dynamic-import": false },
      // Libraries pass it only to `createRequire`, which takes a path too.
      define: { "import.meta.url": "__filename" },
      minify: true,
      // Node prints the line that an uncaught error came from.
      lineLimit: 400,
      legalComments: "none",
      metafile: true,
      logLevel: "warning",
      plugins: [splitter(outfile, onLibrary)],
    });
    jobs.set(outfile, job);
  };
  add("core.cjs", await reexport(ALWAYS_LOADED));
  for (const workspace of WORKSPACES) add(bundleOf(workspace), await reexport([workspace]));
  const inputs = {};
  // The map grows while it is walked, as bundles meet their libraries.
  for (const [file, job] of jobs) inputs[file] = Object.keys((await job).metafile.inputs);
  return inputs;
}
