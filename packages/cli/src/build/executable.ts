// The three layouts differ only in where the loader reads its files.
import { deflateRawSync } from "node:zlib";
import { boot, type Index } from "./boot.js";
import type { File, Parts } from "./parts.js";

const builtin = (name: string): string => `process.getBuiltinModule("node:${name}")`;

/**
 * Node reads a file with no extension as CommonJS or as an ES module, by the package.json above it, so an executable is
 * valid as both. An ES module has no `__filename`, and `import.meta` would not parse as CommonJS.
 */
const OWN_PATH = `typeof __filename === "string" ? __filename : ${builtin("fs")}.realpathSync(process.argv[1])`;

/** Code that gives a loader. `host` is code for its `Host`. */
export function loaderCode(index: Index, host: string): string {
  return `(${String(boot)})(${JSON.stringify(index)}, ${host})`;
}

/** The folder of parts, from the executable's. Each build has its own, so a new one never changes a file in use. */
export const folderOf = ({ name, hash }: Index): string => `${name}.parts/${hash}`;

/** All the files of the folder. If a module is started by path, they include a loader for it. */
export function filesOf({ index, files }: Parts, isSplit: boolean): Map<string, File> {
  const all = new Map(files);
  const file = isSplit
    ? `${builtin("path")}.join(__dirname, "../..", ${JSON.stringify(index.name)})`
    : `${builtin("fs")}.readFileSync(__dirname + "/executable", "utf8")`;
  const loader = loaderCode(index, `{ file: ${file}, folder: __dirname }`);
  if (![...files.keys()].some((name) => name.includes("/"))) return all;
  all.set("load.cjs", {
    content: `"use strict";\nmodule.exports = process[Symbol.for("tagline.${index.hash}")] ?? ${loader};\n`,
  });
  if (!isSplit) all.set("list.json", { content: JSON.stringify([...all].map(([name, { mode }]) => [name, mode])) });
  return all;
}

export function splitScript(index: Index): string {
  const folder = `${builtin("path")}.join(file, "..", ${JSON.stringify(folderOf(index))})`;
  return `"use strict";\n${loaderCode(index, `((file) => ({ file, folder: ${folder} }))(${OWN_PATH})`)}.start();\n`;
}

/** Node reads all of a script at each start, so the files in it are compressed, each apart from the others. */
export function oneFileScript(parts: Parts, licences: string): string {
  const packed = [...filesOf(parts, false)].map(
    ([name, { content }]) => `${JSON.stringify(name)}:"${deflateRawSync(content, { level: 9 }).toString("base64")}"`,
  );
  const stored = `((files) => (name) => ${builtin("zlib")}.inflateRawSync(Buffer.from(files[name], "base64")))({\n${packed.join(",\n")}\n})`;
  // One character past ASCII would double the memory that V8 keeps the whole script in.
  const comment = licences
    .replaceAll("©", "(c)")
    .replace(/[^\t\n\r -~]/gu, (character) => `&#${character.codePointAt(0)};`)
    .replaceAll("*/", "* /");
  return `"use strict";\n${loaderCode(parts.index, `{ file: ${OWN_PATH}, stored: ${stored} }`)}.start();\n/*\n${comment}\n*/\n`;
}

/**
 * `fork` starts `process.execPath` with a script's path, and here that is this executable. So a first argument that is
 * the executable is dropped, and one that is forked or is among the program's own files is run as Node would run it.
 */
export function standaloneScript(index: Index): string {
  const stored = `(name) => Buffer.from(${builtin("sea")}.getRawAsset(name))`;
  return `"use strict";
const [, , script = ""] = process.argv;
process.argv[1] = process.execPath;
if (script === process.execPath) process.argv.splice(2, 1);
if (/\\.[cm]?js$/.test(script) && (process.send || script.includes("files-${index.hash}"))) {
  process.argv.splice(1, 2, ${builtin("path")}.resolve(script));
  ${builtin("module")}.runMain();
} else ${loaderCode(index, `{ file: process.execPath, stored: ${stored} }`)}.start();
`;
}
