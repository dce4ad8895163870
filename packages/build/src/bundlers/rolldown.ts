import { createRequire } from "node:module";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { stripVTControlCharacters } from "node:util";
import { findPeer } from "@tagline/graph";
import type * as Rolldown from "rolldown";
import type { Stage } from "../transform/stage.js";
import type { Bundler, Chunk } from "./bundler.js";
import { lowerWithEsbuild } from "./esbuild.js";

/** Node's own rules, and TypeScript's for extensions. rolldown adds "import" or "require" by the kind of request. */
const RESOLVE = {
  conditionNames: ["node", "module-sync", "default"],
  mainFields: ["main", "module"],
  extensions: [".tsx", ".ts", ".jsx", ".js", ".json", ".node"],
};

/** Warnings about what Node would run as it is. Any other is a fault in the program. */
const FAULTS = /^(UNRESOLVED_IMPORT|MISSING_EXPORT)$/;

/** In dist/, a plain `import()` becomes a `require`, which Plug'n'Play cannot follow through an ES module. */
const importModule = new Function("url", "return import(url)") as (url: string) => Promise<typeof Rolldown>;

function outputOptions({ format, isShipped }: Stage, folder: string): Rolldown.OutputOptions {
  const names = format === "cjs" ? "[name].js" : "[name].mjs";
  return {
    format,
    dir: folder,
    entryFileNames: names,
    chunkFileNames: names,
    exports: "named",
    esModule: false,
    strict: false,
    dynamicImportInCjs: false,
    generatedCode: { symbols: false },
    strictExecutionOrder: true,
    keepNames: true,
    // One character past ASCII, even in a comment, would double the memory that V8 keeps a chunk in.
    charset: "ascii",
    comments: { legal: true, jsdoc: false, annotation: false },
    minify: isShipped && "dce-only",
    sourcemap: isShipped && "hidden",
    sourcemapExcludeSources: true,
    sourcemapPathTransform: (path) => path.replace(/^(\.\.[/\\])+/, ""),
    // What every run loads is one chunk.
    codeSplitting: { groups: [{ name: "start", test: (id) => id === join(folder, "roots/main.mjs") }] },
  };
}

async function bundle({ rolldown }: typeof Rolldown, stage: Stage, folder: string): Promise<Map<string, Chunk>> {
  // rolldown takes a module's source map only from a plugin. And it orders modules that await exactly as Node does only
  // if one of them is in a cycle, so each imports itself, which changes nothing else.
  const sources = new Map<string, Chunk>();
  for (const [path, { code, map }] of stage.files) {
    const selfImport = stage.awaiting.includes(path) ? `import "../${path}";` : "";
    sources.set(join(folder, path), { code: code + selfImport, map });
  }
  const build = await rolldown({
    input: Object.fromEntries([...stage.roots.values()].map(({ name }) => [name, `./roots/${name}.mjs`])),
    cwd: folder,
    platform: "node",
    tsconfig: false,
    preserveEntrySignatures: "allow-extension",
    onLog: (_, log, report) => FAULTS.test(log.code ?? "") && report("error", log),
    plugins: [{ name: "stage", load: (id) => sources.get(id) }],
  });
  const { output } = await build.generate(outputOptions(stage, folder)).finally(() => build.close());
  const chunks = output.filter((each) => each.type === "chunk");
  return new Map(chunks.map(({ fileName, code, map }) => [fileName, { code, map: map?.toString() }]));
}

export async function openRolldown(folder: string, entry: string): Promise<Bundler> {
  const api = await importModule(pathToFileURL(createRequire(join(folder, "package.json")).resolve("rolldown")).href);
  // Only a plugin can use rolldown's resolver, so a build that has nothing to do is kept open for it.
  let finish = (): void => undefined;
  let idle: Promise<unknown> = Promise.resolve();
  const context = await new Promise<Rolldown.PluginContext>((resolve, reject) => {
    const plugin: Rolldown.Plugin = {
      name: "resolver",
      buildStart() {
        resolve(this);
        return new Promise((done) => {
          finish = done;
        });
      },
    };
    idle = api
      .build({ input: [], platform: "node", tsconfig: false, resolve: RESOLVE, write: false, plugins: [plugin] })
      .catch(reject);
  });
  return {
    name: "rolldown",
    async resolve(specifier, from, isRequire) {
      const found = await context
        .resolve(specifier, from, { kind: isRequire ? "require-call" : "import-statement" })
        .catch(() => null);
      return found && !found.external ? found.id : undefined;
    },
    lower: async (text) => lowerWithEsbuild(findPeer(["esbuild"], entry)!.folder, text),
    bundle: (stage, staged) =>
      bundle(api, stage, staged).catch((error: Error & { errors?: Error[] }) => {
        const lines = (error.errors ?? [error]).map(({ message }) => stripVTControlCharacters(message).split("\n")[0]);
        throw new Error(lines.join("\n"));
      }),
    async close() {
      finish();
      await idle;
    },
  };
}
