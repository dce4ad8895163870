import { createRequire } from "node:module";
import { dirname, resolve } from "node:path";
import type * as Esbuild from "esbuild";
import { findPeer } from "./peers.js";
import type { Tsconfig } from "./tsconfig.js";

/** What the build asks of esbuild, which knows `exports`, tsconfig's `paths`, pnpm and Plug'n'Play. */
export interface Resolver {
  /** The file that an import leads to, if any. */
  resolve(specifier: string, from: string, isRequire: boolean, config?: Tsconfig): Promise<string | undefined>;
  /** Turns JSX and decorators in a JavaScript file into what Node can run. */
  lower(text: string): Promise<string>;
  close(): Promise<void>;
}

export function createResolver(entry: string): Resolver {
  const esbuild = createRequire(entry)(findPeer("esbuild", entry)) as typeof Esbuild;
  const contexts: Esbuild.BuildContext[] = [];
  const builds = new Map<string | undefined, Promise<Esbuild.PluginBuild>>();
  const answers = new Map<string, Promise<string | undefined>>();

  const open = async (config: Tsconfig | undefined): Promise<Esbuild.PluginBuild> => {
    const { baseUrl, paths = {} } = (config?.options ?? {}) as { baseUrl?: string; paths?: Record<string, string[]> };
    const absolute = Object.entries(paths).map(([pattern, targets]) => [
      pattern,
      targets.map((target) => resolve(baseUrl ?? config!.pathsBase!, target)),
    ]);
    let found!: Esbuild.PluginBuild;
    const context = await esbuild.context({
      absWorkingDir: dirname(entry),
      bundle: true,
      platform: "node",
      // Node's own conditions, without the "module" that only bundlers follow.
      conditions: ["module-sync"],
      tsconfigRaw: { compilerOptions: { baseUrl, paths: Object.fromEntries(absolute) as typeof paths } },
      logLevel: "silent",
      plugins: [{ name: "tagline", setup: (build) => void (found = build) }],
    });
    contexts.push(context);
    return found;
  };

  return {
    resolve(specifier, from, isRequire, config) {
      if (!builds.has(config?.path)) builds.set(config?.path, open(config));
      const key = [specifier, dirname(from), isRequire, config?.path].join("\0");
      const ask = async (): Promise<string | undefined> => {
        const options = { resolveDir: dirname(from), kind: isRequire ? "require-call" : "import-statement" } as const;
        const { path, namespace } = await (await builds.get(config?.path)!).resolve(specifier, options);
        return namespace === "file" ? path : undefined;
      };
      if (!answers.has(key)) answers.set(key, ask());
      return answers.get(key)!;
    },
    lower: async (text) =>
      (await esbuild.transform(text, { loader: "jsx", target: "node20.19", logLevel: "silent" })).code,
    close: async () => void (await Promise.all(contexts.map((context) => context.dispose()))),
  };
}
