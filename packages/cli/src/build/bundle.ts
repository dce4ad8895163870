import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import { dirname, join, resolve } from "node:path";
import { CommandError } from "@tagline/core";
import type { BuildFailure, Metafile, Plugin } from "esbuild";
import { DIST, PACKAGE, PACKAGE_ROOT } from "../installation.js";
import type { Compilation } from "./compile.js";
import { loadPeer } from "./peers.js";
import { keepSloppy } from "./sloppy.js";

/** A program as statements with no `import` or `export`, to be put inside {@link wrap}. */
export interface Bundle {
  readonly code: string;
  /** The files that went into it. */
  readonly inputs: readonly string[];
  /** The modules that load at every start, by their paths as the bundle writes them. */
  readonly eager: ReadonlySet<string>;
}

/** Code to bundle in place of tagline's own files. */
export interface StandIns {
  /** For the file behind an import such as `tagline/log`. */
  entry?(specifier: string, file: string): string;
  /** For the always-loaded bundle. */
  readonly core?: string;
}

/** Code for a module that is loaded at run time, and only when the module that imports it is. */
export function loadedLater(specifier: string): string {
  return isBuiltin(specifier)
    ? `module.exports = process.getBuiltinModule(${JSON.stringify(specifier)});`
    : `module.exports = $tagline.require(${JSON.stringify(specifier)});`;
}

/** Keeps a test of "am I the main module?" true in the entry and false elsewhere, though all are now one file. */
function withMainGuard(text: string, isEntry: boolean): string {
  if (isEntry) return text.replace(/(?<=[(\s!])import\.meta\.main\b/g, "true");
  return /\bargv\[1\]/.test(text) ? text.replace(/\bimport\.meta\.(url|filename)\b/g, '($& + ".module")') : text;
}

function linker({ entry, emit }: Compilation, externals: readonly string[], standIns: StandIns): Plugin {
  return {
    name: "tagline",
    setup(build) {
      build.onResolve({ filter: /^[^./]/ }, ({ path }) => {
        const own = /^tagline($|\/)/.test(path) && PACKAGE.exports[path.replace("tagline", ".")]?.default;
        const isExternal = isBuiltin(path) || externals.some((name) => path === name || path.startsWith(`${name}/`));
        const contents = own
          ? standIns.entry?.(path, join(PACKAGE_ROOT, own))
          : isExternal
            ? loadedLater(path)
            : undefined;
        if (contents) return { path, namespace: "outside", pluginData: contents };
        return own ? { path: join(PACKAGE_ROOT, own) } : undefined;
      });
      build.onLoad({ filter: /./, namespace: "outside" }, ({ pluginData }) => ({ contents: pluginData as string }));
      build.onLoad({ filter: /core\.cjs$/ }, ({ path }) =>
        dirname(path) === DIST && standIns.core ? { contents: standIns.core } : undefined,
      );
      build.onLoad({ filter: /\.node$/ }, () => ({
        errors: [{ text: "a native addon cannot be bundled; name its package with --external" }],
      }));
      build.onLoad({ filter: /\.[cm]?[jt]sx?$/, namespace: "file" }, ({ path }) => {
        const isScript = /\.[cm]?js$/.test(path) && dirname(path) !== DIST;
        const text = isScript ? readFileSync(path, "utf8") : emit(path);
        if (text === undefined) return undefined;
        const sloppy = isScript && path !== entry && keepSloppy(loadPeer("typescript", entry), text);
        return { contents: sloppy || withMainGuard(text, path === entry), loader: isScript ? "js" : "jsx" };
      });
    },
  };
}

function eagerModules({ inputs }: Metafile, folder: string): Set<string> {
  const eager = new Set(["<stdin>"]);
  for (const importer of eager) {
    for (const { path, kind } of inputs[importer]?.imports ?? []) {
      // tagline's own bundles use `require` for what they load on first use.
      const isLazy =
        dirname(resolve(folder, importer)) === DIST &&
        !importer.endsWith(".entry.cjs") &&
        dirname(resolve(folder, path)) === DIST;
      if (kind !== "dynamic-import" && !isLazy) eager.add(path);
    }
  }
  return eager;
}

export async function bundle(
  compilation: Compilation,
  externals: readonly string[],
  standIns: StandIns,
): Promise<Bundle> {
  const { entry, resolution } = compilation;
  const esbuild = loadPeer("esbuild", entry);
  const folder = dirname(entry);
  try {
    const { outputFiles, metafile } = await esbuild.build({
      stdin: { contents: `import ${JSON.stringify(entry)};`, resolveDir: folder },
      absWorkingDir: folder,
      // tsc has read the file already, and in more encodings than esbuild can.
      tsconfigRaw: { compilerOptions: resolution },
      bundle: true,
      write: false,
      metafile: true,
      // The one format that allows a top-level await.
      format: "esm",
      platform: "node",
      target: "node20.19",
      define: { "import.meta": "$tagline.meta" },
      // The entry is imported for its effect, whatever its package.json says of side effects.
      ignoreAnnotations: true,
      keepNames: true,
      minifyWhitespace: true,
      legalComments: "eof",
      logLevel: "silent",
      // A computed path that matches no file would fail at run time.
      logOverride: { "empty-glob": "error" },
      plugins: [linker(compilation, externals, standIns)],
    });
    return {
      code: outputFiles[0]!.text,
      inputs: Object.keys(metafile.inputs).map((path) => resolve(folder, path)),
      eager: eagerModules(metafile, folder),
    };
  } catch (error) {
    const { errors } = error as Partial<BuildFailure>;
    if (!errors) throw error;
    const lines = errors.map(({ text, location }) => (location ? `${resolve(folder, location.file)}: ${text}` : text));
    throw new CommandError(`the program cannot be bundled\n${lines.join("\n")}`, { kind: "bundle" });
  }
}

/**
 * Makes a bundle a script. Node reads a file with no extension as CommonJS or as an ES module, by the package.json above
 * it, so the script is valid as both. `file` is an expression for the path that the program takes as its own.
 */
export function wrap(code: string, file: string, prelude = ""): string {
  return `"use strict";
((file, builtin) => {
const __filename = file, __dirname = builtin("node:path").dirname(file);
let made;
const require = new Proxy(() => {}, {
  apply: (_, self, args) => (made ??= builtin("node:module").createRequire(file))(...args),
  get: (_, key) => (made ??= builtin("node:module").createRequire(file))[key],
});
const $tagline = { require, meta: {
  filename: file,
  dirname: __dirname,
  get url() { return builtin("node:url").pathToFileURL(file).href; },
  resolve(name) { return /^[./]/.test(name) ? new URL(name, this.url).href : builtin("node:url").pathToFileURL(require.resolve(name)).href; },
} };
${prelude}
(async function () {
${code}
})();
})(${file}, (name) => process.getBuiltinModule(name));
`;
}
