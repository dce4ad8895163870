// For a project that has no rolldown. esbuild cannot split code and keep its order, so all of it goes into one chunk,
// whose modules still run only when they are needed.
import { createRequire } from "node:module";
import { dirname } from "node:path";
import type * as Esbuild from "esbuild";
import type { Stage } from "../transform/stage.js";
import type { Bundler, Chunk } from "./bundler.js";
import { rootTable } from "./stage-folder.js";

/** esbuild keeps a name by calling a helper, which a function that is turned into a string cannot reach. */
const KEEPS_NAME = /(?<=^ *|@__PURE__ \*\/ )__name(?=\()/gm;
const SET_NAME = '((target, value) => Object.defineProperty(target, "name", { value, configurable: true }))';

const SHARED_OPTIONS = { bundle: true, platform: "node", tsconfigRaw: {}, logLevel: "silent" } as const;

const load = (folder: string): typeof Esbuild => createRequire(__filename)(folder) as typeof Esbuild;

export async function lowerWithEsbuild(folder: string, text: string): Promise<string> {
  return (await load(folder).transform(text, { loader: "jsx", target: "node20.19", logLevel: "silent" })).code;
}

async function bundle(esbuild: typeof Esbuild, { roots, format }: Stage, folder: string): Promise<Map<string, Chunk>> {
  const all = format === "cjs" ? "all.js" : "all.mjs";
  const { outputFiles } = await esbuild.build({
    stdin: { contents: `export default ${rootTable([...roots.values()])};`, resolveDir: folder },
    ...SHARED_OPTIONS,
    absWorkingDir: folder,
    outfile: all,
    write: false,
    format,
    banner: { js: format === "esm" ? "const require = $tagline.builtin;" : "" },
    sourcemap: "external",
    sourcesContent: false,
    keepNames: true,
  });
  const [map, code] = outputFiles.map(({ text }) => text) as [string, string];
  const chunks = new Map<string, Chunk>([
    [all, { code: code.replace(KEEPS_NAME, SET_NAME), map: map.replace(/"(\.\.\/)+/g, '"') }],
  ]);
  for (const { name, awaits } of roots.values()) {
    const fromCommonJs = `module.exports = require("./${all}").default["${name}"]();`;
    const fromModule = `import all from "./${all}"; export default (${awaits ? "await " : ""}all["${name}"]()).default;`;
    if (format === "cjs") chunks.set(`${name}.js`, { code: fromCommonJs });
    else chunks.set(`${name}.mjs`, { code: fromModule });
  }
  return chunks;
}

export async function openEsbuild(folder: string, entry: string): Promise<Bundler> {
  const esbuild = load(folder);
  let resolver!: Esbuild.PluginBuild;
  const setup = (build: Esbuild.PluginBuild): void => {
    resolver = build;
  };
  const context = await esbuild.context({
    ...SHARED_OPTIONS,
    absWorkingDir: dirname(entry),
    // Node's own conditions, without the "module" that only bundlers follow.
    conditions: ["module-sync"],
    plugins: [{ name: "resolver", setup }],
  });
  return {
    name: "esbuild",
    async resolve(specifier, from, isRequire) {
      const found = await resolver.resolve(specifier, {
        resolveDir: dirname(from),
        kind: isRequire ? "require-call" : "import-statement",
      });
      return found.namespace === "file" ? found.path : undefined;
    },
    lower: (text) => lowerWithEsbuild(folder, text),
    bundle: (stage, staged) =>
      bundle(esbuild, stage, staged).catch((error: Esbuild.BuildFailure) => {
        throw new Error(error.errors?.map(({ text }) => text).join("\n") ?? error.message);
      }),
    close: () => context.dispose(),
  };
}
