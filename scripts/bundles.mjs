import { existsSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import { join } from "node:path";
import { build } from "esbuild";
import { exportedNames } from "./exports.mjs";
import { ALWAYS_LOADED, bundleName, DIST, ENTRIES, MANIFEST, ROOT, sourceFile, WORKSPACES } from "./layout.mjs";

const INSTALLED = Object.keys({ ...MANIFEST.dependencies, ...MANIFEST.peerDependencies });

/**
 * `styles` cannot await an `import()`, and plain output should not wait for the colours to load. So `output` requires
 * `terminal` at the first call of one of its functions, and may import only functions from it.
 */
const LOADED_ON_CALL = { output: "terminal" };

const PEER_REQUIRE = "requireOptionalPeer";

const SHARED_OPTIONS = {
  absWorkingDir: ROOT,
  tsconfig: join(ROOT, "tsconfig.base.json"),
  bundle: true,
  platform: "node",
  target: "node20.19",
  mainFields: ["module", "main"],
  minify: true,
  // Node prints the line that an uncaught error came from.
  lineLimit: 400,
  legalComments: "none",
  metafile: true,
  logLevel: "warning",
};

const FORMATS = {
  // For Node. `require` is quicker than `import()`, and needs no flag under jest. Libraries pass `import.meta.url` only
  // to `createRequire`, which takes a path too.
  cjs: { format: "cjs", supported: { "dynamic-import": false }, define: { "import.meta.url": "__filename" } },
  // For bundlers, which split the code at each `import()`.
  mjs: { format: "esm", splitting: true },
};

/** Leaves each other workspace, and each library behind `import()`, in a file of its own, and asks for that file. */
function splitter(name, extension, { addWorkspace, addLibrary }) {
  return {
    name: "split",
    setup(bundler) {
      bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind, importer, resolveDir }) => {
        if (isBuiltin(path)) return undefined;
        if (INSTALLED.some((installed) => `${path}/`.startsWith(`${installed}/`)))
          return extension === "mjs" && kind === "require-call"
            ? { path, namespace: "peer" }
            : { path, external: true };
        if (/^(@tagline\/|tagline($|\/))/.test(path)) {
          const bundle = addWorkspace(path.split("/")[1] ?? "runtime", extension);
          if (bundle === name) return undefined;
          if (extension === "cjs" && LOADED_ON_CALL[name] === bundle) return { path: bundle, namespace: "deferred" };
          return { path: `./${bundle}.${extension}`, external: true };
        }
        if (kind !== "dynamic-import" || importer.includes("node_modules")) return undefined;
        const file = `./${addLibrary(path, extension, resolveDir)}.${extension}`;
        return extension === "cjs" ? { path: file, namespace: "library" } : { path: file, external: true };
      });
      // Imported directly, the file would count as CommonJS, and an ES module's default export would be the whole module.
      bundler.onLoad({ filter: /./, namespace: "library" }, ({ path }) => ({
        contents: `export * from "${path}"; export { default } from "${path}";`,
      }));
      bundler.onLoad({ filter: /./, namespace: "deferred" }, async ({ path }) => {
        const names = await exportedNames(sourceFile(path, "index.ts"));
        const forward = (each) => `export const ${each} = (...args) => require("./${path}.cjs").${each}(...args);`;
        return { contents: names.map(forward).join("\n") };
      });
      // In an ES module, esbuild would turn the `require` of an optional peer into a call that no bundler follows. A
      // bundler accepts a missing package only if the `require` is directly inside `try`.
      bundler.onLoad({ filter: /./, namespace: "peer" }, ({ path }) => ({
        contents: `try { module.exports = ${PEER_REQUIRE}("${path}"); } catch (error) { throw error; }`,
      }));
      bundler.onEnd(({ metafile }) => {
        for (const file of extension === "mjs" ? Object.keys(metafile?.outputs ?? {}) : []) {
          const path = join(ROOT, file);
          writeFileSync(path, readFileSync(path, "utf8").replaceAll(PEER_REQUIRE, "require"));
        }
      });
      for (const namespace of ["library", "deferred"])
        bundler.onResolve({ filter: /./, namespace }, ({ path }) => ({ path, external: true }));
    },
  };
}

/** Takes Node's own modules from `process.getBuiltinModule`. */
const builtins = {
  name: "builtins",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^./]/ }, ({ path, kind }) => {
      if (!isBuiltin(path)) return undefined;
      return {
        path: path.replace(/^(node:)?/, "node:"),
        namespace: kind === "import-statement" ? "imported" : "required",
      };
    });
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

/** Exports what the workspaces have for each other, and what they have for users. */
async function workspaceEntry(workspaces, extension) {
  const files = ["index.ts", "public.ts"].flatMap((file) => workspaces.map((each) => sourceFile(each, file)));
  const all = [];
  let imports = "";
  for (const file of files.filter(existsSync)) {
    const names = (await exportedNames(file)).filter((name) => !all.includes(name));
    imports += `import { ${names} } from ${JSON.stringify(file)};\n`;
    all.push(...names);
  }
  // In CommonJS, a plain object: `export` would define a getter for each name at every start.
  return `${imports}${extension === "cjs" ? "module.exports =" : "export"} { ${all} };`;
}

async function libraryEntry(library, extension, folder) {
  const specifier = JSON.stringify(library);
  if (extension === "cjs") return `module.exports = require(${specifier});`;
  // `export *` cannot list the names of a library that is CommonJS.
  const names = Object.keys(createRequire(join(folder, "index.js"))(library)).filter((name) => name !== "__esModule");
  return `export { ${names} } from ${specifier};`;
}

/** Writes every bundle, and returns the paths of the files that went into each. */
export async function bundleAll() {
  const jobs = new Map();

  function add(name, extension, entry, resolveDir = ROOT) {
    const file = `${name}.${extension}`;
    const plugins = [builtins, splitter(name, extension, { addWorkspace, addLibrary })];
    const names = { entryNames: name, chunkNames: `${name}-[hash]`, outExtension: { ".js": `.${extension}` } };
    const options = { ...SHARED_OPTIONS, ...FORMATS[extension], ...names, outdir: DIST, plugins };
    if (!jobs.has(file))
      jobs.set(
        file,
        entry().then((contents) => build({ ...options, stdin: { contents, resolveDir } })),
      );
    return name;
  }
  function addWorkspace(workspace, extension) {
    const workspaces = ALWAYS_LOADED.includes(workspace) ? ALWAYS_LOADED : [workspace];
    return add(bundleName(workspace), extension, () => workspaceEntry(workspaces, extension));
  }
  function addLibrary(library, extension, folder) {
    const name = `lib-${library.replace(/^@/, "").replaceAll("/", "-")}`;
    return add(name, extension, () => libraryEntry(library, extension, folder), folder);
  }

  for (const workspace of WORKSPACES.filter((name) => name !== "loader")) addWorkspace(workspace, "cjs");
  for (const { workspace } of ENTRIES) addWorkspace(workspace, "mjs");
  const inputs = {};
  // The map grows while it is walked, as bundles meet their imports.
  for (const [file, job] of jobs) inputs[file] = Object.keys((await job).metafile.inputs);
  return inputs;
}

/** Writes the code that `tagline build` copies into a program. */
export async function bundleLoader() {
  const parts = { boot: "boot.ts", late: "index.ts", bun: "bun.ts" };
  for (const [name, file] of Object.entries(parts)) {
    const entry = sourceFile("loader", file);
    const names = await exportedNames(entry);
    const contents = `import { ${names} } from ${JSON.stringify(entry)}; module.exports = { ${names} };`;
    await build({
      ...SHARED_OPTIONS,
      stdin: { contents, resolveDir: ROOT },
      outfile: join(DIST, `loader-${name}.cjs`),
      format: "cjs",
      lineLimit: 100,
      plugins: [builtins],
    });
  }
}
