// What the loader seldom needs. Each function is copied into the output as text, so it may use nothing from outside
// itself but types.
import type { Index } from "./boot.js";

type Read = (name: string) => Buffer;

/** A module's first line in its part, its source's name, and the mappings from tsc's output if it has any. */
export type MapEntry = readonly [line: number, source: string, mappings?: string];

/** Puts the source's file and line in place of each part's, in a stack. */
export function stack(read: Read, text: string, prefix: string): string {
  const { SourceMap } = process.getBuiltinModule("node:module");
  const [head, ...frames] = text.split(prefix);
  const mapped = frames.map((frame) => {
    const [found, part, row, column] = /^(\d+)\.js:(\d+):(\d+)/.exec(frame) ?? [];
    try {
      const entries = JSON.parse(String(read(`${part}.map`))) as MapEntry[];
      const [start, source, mappings] = entries.findLast(([line]) => line <= Number(row))!;
      const line = Number(row) - start;
      const map = mappings && new SourceMap({ version: 3, sources: [source], mappings } as never);
      const { originalLine = line } = (map ? map.findEntry(line, Number(column) - 1) : {}) as { originalLine?: number };
      return `${source}:${originalLine + 1}${frame.slice(found!.length)}`;
    } catch {
      // A stack as it is beats none.
      return prefix + frame;
    }
  });
  return head + mapped.join("");
}

/** Writes what one file holds to the user's cache folder, once, for code that needs real paths. Gives that folder. */
export function unpack(read: Read, { name, hash }: Index, executable: string): string {
  const builtin = process.getBuiltinModule;
  const [fs, os, path] = [builtin("node:fs"), builtin("node:os"), builtin("node:path")];
  const writeAll = (folder: string): string => {
    for (const [file, mode] of JSON.parse(String(read("list.json"))) as [string, number][]) {
      fs.mkdirSync(path.dirname(path.join(folder, file)), { recursive: true });
      fs.writeFileSync(path.join(folder, file), read(file), { mode });
    }
    fs.writeFileSync(path.join(folder, "executable"), executable);
    return fs.realpathSync(folder);
  };
  let draft: string | undefined;
  try {
    const chosen = process.env[process.platform === "win32" ? "LOCALAPPDATA" : "XDG_CACHE_HOME"] ?? "";
    const cache = path.isAbsolute(chosen) ? chosen : path.join(os.homedir(), ".cache");
    const copy = [...executable].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) >>> 0, 0);
    const folder = path.join(cache, name, `files-${hash}-${copy}`);
    if (!fs.existsSync(folder)) {
      fs.mkdirSync(path.dirname(folder), { recursive: true, mode: 0o700 });
      // Moved into place whole, so that a run at the same time never sees half of it.
      draft = fs.mkdtempSync(`${folder}-`);
      fs.renameSync(writeAll(draft), folder);
    }
    return fs.realpathSync(folder);
  } catch {
    if (draft) fs.rmSync(draft, { recursive: true, force: true });
    const folder = fs.mkdtempSync(path.join(os.tmpdir(), `files-${hash}-`));
    process.on("exit", () => fs.rmSync(folder, { recursive: true, force: true }));
    return writeAll(folder);
  }
}
