// The script that starts each layout, and the files that it reads.
import { deflateRawSync } from "node:zlib";
import type { Index } from "@tagline/loader";
import type { File, Files } from "../files.js";
import { loaderCode, type Parts } from "./parts.js";

const builtin = (name: string): string => `process.getBuiltinModule("node:${name}")`;

/**
 * Node reads a file with no extension as CommonJS or as an ES module, by the package.json above it, so an executable is
 * valid as both. An ES module has no `__filename`, and `import.meta` would not parse as CommonJS.
 */
const OWN_PATH = `typeof __filename === "string" ? __filename : ${builtin("fs")}.realpathSync(process.argv[1])`;

/** An expression for a loader. `host` is code for its `Host`, in which `boot` is the exports of the loader's boot.ts. */
export function loaderExpression(index: Index, host: string): string {
  return `((module) => {\n${loaderCode("boot")}const boot = module.exports;\nreturn boot.boot(${JSON.stringify(index)}, ${host});\n})({})`;
}

/** Many files as one, for the loader's `openPack`. */
function pack(files: Files): File {
  let table = "";
  let offset = 0;
  for (const [name, { content }] of files) {
    table += `\n${name} ${offset} ${Buffer.byteLength(content)} `;
    offset += Buffer.byteLength(content);
  }
  const head = Buffer.from(String(10 + Buffer.byteLength(table)).padStart(10, "0") + table);
  return { content: Buffer.concat([head, ...[...files.values()].map(({ content }) => Buffer.from(content))]) };
}

/** The file from which a worker, or another script of the program, gets a loader. */
function scriptLoader(index: Index, host: string): [string, File][] {
  const content = `"use strict";\nmodule.exports = process[Symbol.for("tagline.${index.hash}")] ?? ${loaderExpression(index, host)};\n`;
  return Object.keys(index.scripts).length ? [["load.cjs", { content }]] : [];
}

/** The folder of parts of `--split`. */
export function splitFolder({ index, stored, onDisk, caches }: Parts): Map<string, File> {
  const executable = `${builtin("path")}.join(__dirname, "../..", ${JSON.stringify(index.name)})`;
  const files = new Map([
    ...onDisk,
    ...scriptLoader(index, `boot.splitHost(${executable}, __dirname)`),
    ["code.pack", pack(stored)],
  ]);
  if (!caches) return files;
  // The loader trusts a cache only if its two copies are equal.
  const doubled = new Map<string, File>();
  for (const [name, { content }] of caches)
    doubled.set(name, { content: Buffer.concat([content, content] as Buffer[]) });
  return files.set("code.cache", pack(doubled));
}

export function splitScript(index: Index): string {
  const folder = `${builtin("path")}.dirname(file) + ${JSON.stringify(`/${index.name}.parts/${index.hash}`)}`;
  return `"use strict";\n${loaderExpression(index, `((file) => boot.splitHost(file, ${folder}))(${OWN_PATH})`)}.start();\n`;
}

/** Adds to an executable's files the list of those that the loader unpacks. */
export function withUnpackList(stored: Files, unpacked: Files): Map<string, File> {
  const list = [...unpacked].map(([name, { content, mode = 0o644 }]) => [name, mode, Buffer.byteLength(content)]);
  return new Map([...stored, ...unpacked, ["list.json", { content: JSON.stringify(list) }]]);
}

/** The files inside one executable. A worker cannot read them there, so a program that has scripts unpacks its code too. */
export function embeddedFiles({ index, stored, onDisk }: Parts, isStandalone: boolean): Map<string, File> {
  const read = `(name) => ${builtin("fs")}.readFileSync(__dirname + "/" + name)`;
  const loader = scriptLoader(
    index,
    `{ file: String((${read})("executable")), folder: __dirname, read: ${read}, isStandalone: ${isStandalone} }`,
  );
  return withUnpackList(stored, new Map([...onDisk, ...loader, ...(loader.length ? stored : [])]));
}

/** Code for a `read` of files that are held as text. Each is compressed apart from the others. */
export function textReader(files: Files): string {
  const table = [...files].map(
    ([name, { content }]) => `${JSON.stringify(name)}:"${deflateRawSync(content).toString("base64")}"`,
  );
  return `((files) => (name) => ${builtin("zlib")}.inflateRawSync(Buffer.from(files[name], "base64")))({\n${table.join(",\n")}\n})`;
}

export function oneFileScript(parts: Parts, licences: string): string {
  const host = `{ file: ${OWN_PATH}, read: ${textReader(embeddedFiles(parts, false))} }`;
  // One character past ASCII would double the memory that V8 keeps the whole script in.
  const comment = licences
    .replaceAll("©", "(c)")
    .replace(/[^\t\n\r -~]/gu, (character) => `&#${character.codePointAt(0)};`)
    .replaceAll("*/", "* /");
  return `"use strict";\n${loaderExpression(parts.index, host)}.start();\n/*\n${comment}\n*/\n`;
}
