// The files of a built program. The layouts differ only in where they keep them.
import { createHash } from "node:crypto";
import { readFileSync, statSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { CommandError } from "@tagline/core";
import {
  DIST,
  exportedNames,
  findInstalled,
  type Graph,
  type Module,
  readManifest,
  taglineEntries,
} from "@tagline/graph";
import type { Index } from "@tagline/loader";
import type { Bundler } from "../bundlers/bundler.js";
import { withSourceNames, writeStage } from "../bundlers/stage-folder.js";
import type { File, Files } from "../files.js";
import type { Places } from "../transform/places.js";
import { reexport } from "../transform/reexport.js";
import type { Stage } from "../transform/stage.js";

export interface Parts {
  readonly index: Index;
  /** What the loader reads by name: CommonJS chunks, source maps and tables. */
  readonly stored: Files;
  /** What must be a real file when it is used: assets, scripts and ES module chunks. */
  readonly onDisk: Files;
  /** The code cache of each chunk. */
  readonly caches?: Files;
}

export const loaderCode = (part: "boot" | "late" | "bun"): string =>
  readFileSync(join(DIST, `loader-${part}.cjs`), "utf8");

/** A real file for a module that is started by its path. It finds the loader, or starts one, and asks for the module. */
function scriptFile(path: string, place: string, root: string, { syntax }: Module): File {
  const load = JSON.stringify(posix.relative(posix.dirname(place), "load.cjs"));
  const isModule = path.endsWith(".mjs") || (!path.endsWith(".cjs") && readManifest(dirname(path)).type === "module");
  const lines = isModule
    ? [
        `import loader from ${load};`,
        `if (process.argv[1] === import.meta.filename) loader.main = "${root}";`,
        reexport(`await loader.import("${root}")`, exportedNames(syntax)),
      ]
    : [
        `const loader = require(${load});`,
        `if (require.main === module) loader.main = "${root}";`,
        `module.exports = loader.require("${root}");\n`,
      ];
  return { content: ["#!/usr/bin/env node", ...lines].join("\n"), mode: 0o755 };
}

/** The program's assets, and the package.json of each module that may look for its own. */
function copyAssets({ modules, scripts, assets }: Graph, places: Places): Map<string, File> {
  const located = [...modules.values()].filter(({ file, pathUses }) => pathUses.length && places.isCopied(file));
  const folders = [...located.map(({ file }) => file), ...scripts.keys()].map(dirname);
  const manifests = folders.flatMap((folder) => readManifest(folder).path ?? []);
  const copies = new Map<string, File>();
  for (const file of [...assets, ...manifests].sort()) {
    const isExecutable = statSync(file).mode & 0o100;
    copies.set(places.copy(file), { content: readFileSync(file), mode: isExecutable ? 0o755 : 0o644 });
  }
  return copies;
}

function dependsOnTagline(name: string, entry: string): boolean {
  const { dependencies, peerDependencies } = readManifest(findInstalled(name, entry) ?? "/");
  return "tagline" in { ...dependencies, ...peerDependencies };
}

function hashOf(code: readonly string[], files: Files): string {
  const hash = createHash("sha256");
  for (const text of [loaderCode("boot"), loaderCode("late"), ...code]) hash.update(text);
  for (const [name, { content, mode }] of files) hash.update(`${name} ${mode} ${content.length}\n`).update(content);
  return hash.digest("hex").slice(0, 12);
}

/** The parts that do not come from a bundler. `code` is what else the hash must cover. */
export function collectParts(graph: Graph, { places, roots, format }: Stage, code: readonly string[]): Parts {
  const onDisk = copyAssets(graph, places);
  const scripts: Record<string, string> = {};
  for (const [path, file] of [...graph.scripts].sort()) {
    const place = places.copy(path);
    scripts[place] = roots.get(file)!.name;
    onDisk.set(place, scriptFile(path, place, scripts[place], graph.modules.get(file)!));
  }
  const entries: Record<string, string> = {};
  const exported: Record<string, string[]> = {};
  for (const [specifier, file] of taglineEntries()) {
    if (!roots.has(file)) continue;
    entries[specifier] = roots.get(file)!.name;
    exported[specifier] = exportedNames(graph.modules.get(file)!.syntax);
  }
  const plainExternals = graph.externals.filter((name) => !dependsOnTagline(name, graph.entry));
  const index = { name: "", hash: hashOf(code, onDisk), format, scripts, plainExternals, uncached: [], entries };
  return { index, onDisk, stored: new Map([["entries.json", { content: JSON.stringify(exported) }]]) };
}

const CALLS_EVAL = /(?<![\w$."'`])eval\(/;

/** Bundles a staged program for Node. */
export async function bundleParts(graph: Graph, stage: Stage, bundler: Bundler, scratch: string): Promise<Parts> {
  const bundled = await bundler.bundle(stage, writeStage(stage, scratch)).catch((error: Error) => {
    const reason = withSourceNames(error.message, stage);
    throw new CommandError(`the program cannot be bundled\n${reason}`, { kind: "bundle" });
  });
  bundled.set("late.js", { code: loaderCode("late") });
  const chunks = [...bundled].sort();
  const texts = chunks.map(([name, { code, map }]) => name + code + map);
  const parts = collectParts(graph, stage, texts);
  const stored = new Map(parts.stored);
  const onDisk = new Map(parts.onDisk);
  const uncached: string[] = [];
  // What is added to a chunk shares its first line, so that its source map still holds.
  for (const [name, { code, map }] of chunks) {
    if (name.endsWith(".mjs")) {
      onDisk.set(name, { content: `const $tagline = process[Symbol.for("tagline.${parts.index.hash}")];${code}` });
    } else {
      stored.set(name, { content: `(function (exports, require, module, $tagline) {"use strict";${code}\n})` });
      if (CALLS_EVAL.test(code)) uncached.push(name);
    }
    if (map) stored.set(`${name}.map`, { content: map });
  }
  return { index: { ...parts.index, uncached }, stored, onDisk };
}
