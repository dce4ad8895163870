import { isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { ALWAYS_LOADED, bundleOf, DIST, MANIFEST, ROOT, sourceOf, WORKSPACES } from "./layout.mjs";

const INSTALLED = Object.keys({ ...MANIFEST.dependencies, ...MANIFEST.peerDependencies });

/** Splits the code into files. Another workspace, or a library behind `import()`, becomes a `require` of its file. */
function splitter(outfile, onLibrary) {
  return {
    name: "split",
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer, resolveDir }) => {
        if (isBuiltin(path)) return { path: path.replace(/^(node:)?/, "node:"), namespace: "builtin" };
        if (INSTALLED.includes(path)) return { path, external: true };
        if (path.startsWith("@tagline/")) {
          const file = bundleOf(path.slice("@tagline/".length));
          return file === outfile ? undefined : { path: `./${file}`, external: true };
        }
        if (kind !== "dynamic-import" || importer.includes("node_modules")) return undefined;
        const file = `lib-${path.replace(/^@/, "").replaceAll("/", "-")}.cjs`;
        onLibrary(file, path, resolveDir);
        return { path: `./${file}`, external: true };
      });
      // Unlike `require`, this still works after a user's bundler has put the code into an ES module.
      bundler.onLoad({ filter: /./, namespace: "builtin" }, ({ path }) => ({
        contents: `module.exports = process.getBuiltinModule(${JSON.stringify(path)});`,
      }));
    },
  };
}

/** Writes every bundle, and gives the paths of the files that went into them. */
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
  const reexport = (workspace) => `export * from ${JSON.stringify(sourceOf(workspace, "index.ts"))};`;

  add("core.cjs", ALWAYS_LOADED.map(reexport).join("\n"));
  for (const workspace of WORKSPACES) add(bundleOf(workspace), reexport(workspace));
  const inputs = [];
  // The map grows while it is walked, as bundles meet their libraries.
  for (const job of jobs.values()) inputs.push(...Object.keys((await job).metafile.inputs));
  return inputs;
}
