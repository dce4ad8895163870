import { existsSync, mkdirSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { manMark } from "../reference/man.js";

/** Makes a file under another name and then moves it, so that nobody runs or reads half of one. */
export async function replaceFile(path: string, make: (draft: string) => Promise<void> | void): Promise<void> {
  const draft = `${path}.${process.pid}.tmp`;
  mkdirSync(dirname(path), { recursive: true });
  try {
    await make(draft);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

export function writeWhole(path: string, text: string, mode = 0o644): Promise<void> {
  return replaceFile(path, (draft) => writeFileSync(draft, text, { mode }));
}

function isInModuleScope(folder: string): boolean {
  const manifest = join(folder, "package.json");
  if (existsSync(manifest)) return /"type"\s*:\s*"module"/.test(readFileSync(manifest, "utf8"));
  return dirname(folder) !== folder && isInModuleScope(dirname(folder));
}

/**
 * Below a package.json with `"type": "module"`, Node would start the executable through its slower ES module loader.
 * A package.json of the folder's own prevents that, but it must not change how other scripts there are read.
 */
export function markCommonJs(out: string): void {
  const names = readdirSync(out, { recursive: true, encoding: "utf8" });
  if (names.some((name) => name === "package.json" || /\.[jt]sx?$/.test(name)) || !isInModuleScope(out)) return;
  writeFileSync(join(out, "package.json"), `{ "type": "commonjs" }\n`);
}

/** Removes the man pages that an earlier build of this program wrote for commands that are now gone. */
export function removeStalePages(out: string, name: string, written: Readonly<Record<string, string>>): void {
  for (const page of readdirSync(join(out, "man"), { withFileTypes: true })) {
    const path = join(out, "man", page.name);
    if (!page.isFile() || Object.hasOwn(written, `man/${page.name}`)) continue;
    if (readFileSync(path, "utf8").includes(manMark(name))) rmSync(path);
  }
}
