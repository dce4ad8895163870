// The files of a built program. The layouts differ only in where they keep them.
import { createHash } from "node:crypto";
import { mkdtempSync, readFileSync, statSync } from "node:fs";
import { dirname, join, posix } from "node:path";
import { CommandError } from "@tagline/core";
import {
  DIST,
  findInstalled,
  type Graph,
  lastName,
  type Module,
  type Node,
  readManifest,
  taglineEntries,
} from "@tagline/graph";
import type { Index } from "@tagline/loader";
import type { Bundler } from "../bundlers/bundler.js";
import type { Stage } from "../transform/stage.js";
import { type File, writeFiles } from "../files.js";

export interface Parts {
  readonly index: Index;
  /** What the loader reads by name: CommonJS chunks, source maps and tables. */
  readonly stored: ReadonlyMap<string, File>;
  /** What must be a real file when it is used: assets, scripts and ES module chunks. */
  readonly onDisk: ReadonlyMap<string, File>;
  /** The code cache of each chunk. */
  readonly caches?: ReadonlyMap<string, File>;
}

export const loaderCode = (part: "boot" | "late" | "bun"): string =>
  readFileSync(join(DIST, `loader-${part}.cjs`), "utf8");

function exportedNames({ syntax }: Module): string[] {
  const declarations = syntax.all("ExportNamedDeclaration").flatMap(({ declaration }): Node[] => {
    if (!declaration) return [];
    return declaration.type === "VariableDeclaration" ? declaration.declarations.map(({ id }) => id) : [declaration.id];
  });
  const names = [...declarations, ...syntax.all("ExportSpecifier").map(({ exported }) => exported)].flatMap(
    (node) => lastName(node) ?? [],
  );
  return syntax.all("ExportDefaultDeclaration").length ? [...names, "default"] : names;
}

/** A real file for a module that is started by its path. It finds the loader, or starts one, and asks for the module. */
function scriptFile(path: string, place: string, root: string, module: Module): File {
  const load = JSON.stringify(posix.relative(posix.dirname(place), "load.cjs"));
  const isModule = path.endsWith(".mjs") || (!path.endsWith(".cjs") && readManifest(dirname(path)).type === "module");
  const names = module.syntax.isModule ? exportedNames(module).map((name) => JSON.stringify(name)) : [];
  const exported = names.map((name, at) => `const $${at} = all[${name}]; export { $${at} as ${name} };\n`).join("");
  const code = isModule
    ? `import loader from ${load};\nif (process.argv[1] === import.meta.filename) loader.main = "${root}";\nconst all = await loader.import("${root}");\n${exported}`
    : `const loader = require(${load});\nif (require.main === module) loader.main = "${root}";\nmodule.exports = loader.require("${root}");\n`;
  return { content: `#!/usr/bin/env node\n${code}`, mode: 0o755 };
}

/** Writes a stage to a new folder, with each module's source map in a comment. */
export function writeStage({ files }: Stage, scratch: string): string {
  const folder = mkdtempSync(join(scratch, "stage-"));
  const comment = (map: string): string =>
    `\n//# sourceMappingURL=data:application/json;base64,${Buffer.from(map).toString("base64")}`;
  writeFiles(
    folder,
    new Map([...files].map(([path, { code, map }]) => [path, { content: map ? code + comment(map) : code }])),
  );
  return folder;
}

/** The parts that do not come from a bundler. `code` is what else the hash must cover. */
export function collectParts(graph: Graph, { places, roots, format }: Stage, code: Iterable<string>): Parts {
  const onDisk = new Map<string, File>();
  const located = [...graph.modules.values()].filter(({ file, pathUses }) => pathUses.length && places.isCopied(file));
  const manifests = [...located.map(({ file }) => file), ...graph.scripts.keys()].flatMap(
    (file) => readManifest(dirname(file)).path ?? [],
  );
  for (const file of [...graph.assets, ...manifests].sort())
    onDisk.set(places.copy(file), { content: readFileSync(file), mode: statSync(file).mode & 0o100 ? 0o755 : 0o644 });
  const scripts: Record<string, string> = {};
  for (const [path, file] of [...graph.scripts].sort()) {
    const place = places.copy(path);
    scripts[place] = roots.get(file)!.name;
    onDisk.set(place, scriptFile(path, place, scripts[place], graph.modules.get(file)!));
  }

  const entries = [...taglineEntries()].filter(([, file]) => roots.has(file));
  const names = Object.fromEntries(
    entries.map(([specifier, file]) => [specifier, exportedNames(graph.modules.get(file)!)]),
  );
  const plainExternals = graph.externals.filter((name) => {
    const { dependencies, peerDependencies } = readManifest(findInstalled(name, graph.entry) ?? "/");
    return !("tagline" in { ...dependencies, ...peerDependencies });
  });
  const hash = createHash("sha256").update(loaderCode("boot")).update(loaderCode("late"));
  for (const text of code) hash.update(text);
  for (const [name, { content, mode }] of onDisk) hash.update(`${name} ${mode} ${content.length}\n`).update(content);
  const index: Index = {
    ...{ name: "", hash: hash.digest("hex").slice(0, 12), format, scripts, plainExternals, uncached: [] },
    entries: Object.fromEntries(entries.map(([specifier, file]) => [specifier, roots.get(file)!.name])),
  };
  return { index, onDisk, stored: new Map([["entries.json", { content: JSON.stringify(names) }]]) };
}

/** Names the real files in a bundler's message. */
export function withSourceNames(message: string, { files }: Stage): string {
  return message.replace(
    /(?:\.\.\/)?((?:code|pure)\/[\w-]+\.[cm]?js)/g,
    (text, path: string) => /"sources":\["\/(.*?)"/.exec(files.get(path)?.map ?? "")?.[1] ?? text,
  );
}

/** Bundles a staged program for Node. */
export async function bundleParts(graph: Graph, stage: Stage, bundler: Bundler, scratch: string): Promise<Parts> {
  const bundled = await bundler.bundle(stage, writeStage(stage, scratch)).catch((error: Error) => {
    throw new CommandError(`the program cannot be bundled\n${withSourceNames(error.message, stage)}`, {
      kind: "bundle",
    });
  });
  const chunks = [...bundled.set("late.js", { code: loaderCode("late") })].sort();
  const parts = collectParts(
    graph,
    stage,
    chunks.map(([name, { code, map }]) => name + code + map),
  );
  const [stored, onDisk] = [new Map(parts.stored), new Map(parts.onDisk)];
  // What is added to a chunk shares its first line, so that its source map still holds.
  for (const [name, { code, map }] of chunks) {
    if (name.endsWith(".mjs"))
      onDisk.set(name, { content: `const $tagline = process[Symbol.for("tagline.${parts.index.hash}")];${code}` });
    else stored.set(name, { content: `(function (exports, require, module, $tagline) {"use strict";${code}\n})` });
    if (map) stored.set(`${name}.map`, { content: map });
  }
  const uncached = chunks
    .filter(([name, { code }]) => stored.has(name) && /(?<![\w$."'`])eval\(/.test(code))
    .map(([name]) => name);
  return { index: { ...parts.index, uncached }, stored, onDisk };
}
