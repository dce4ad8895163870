// One executable holds its assets inside. They are written out when the program first needs the path of one.
import { lstatSync, mkdirSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { dirname, join } from "node:path";
import { openCacheFolder, writeAtomically } from "./cache-writer.js";
import type { Loader } from "./loader.js";

/** Each unpacked file gets this modification time, in seconds, so a later change to it shows without reading it. */
const UNCHANGED = 1_000_000_000;

/** Writes the files that are missing or have changed. */
function repair({ host }: Loader, folder: string): string {
  function restore(name: string, mode: number, size: number, read: () => Buffer): void {
    const path = join(folder, name);
    const found = lstatSync(path, { throwIfNoEntry: false });
    if (found?.size === size && found.mtimeMs === UNCHANGED * 1000) return;
    mkdirSync(dirname(path), { recursive: true });
    writeAtomically(path, read(), mode, UNCHANGED);
  }
  const list = JSON.parse(host.read("list.json").toString()) as [name: string, mode: number, size: number][];
  for (const [name, mode, size] of list) restore(name, mode, size, () => host.read(name));
  // A worker starts a loader of its own, which looks for external packages from the executable.
  restore("executable", 0o644, Buffer.byteLength(host.file), () => Buffer.from(host.file));
  return realpathSync(folder);
}

function unpack(loader: Loader): string {
  const { name, hash } = loader.index;
  const copy = [...loader.host.file].reduce((sum, character) => (sum * 31 + character.charCodeAt(0)) >>> 0, 0);
  try {
    return repair(loader, openCacheFolder(name, `files-${hash}-${copy}`));
  } catch {
    const folder = mkdtempSync(join(process.getBuiltinModule("node:os").tmpdir(), `files-${hash}-`));
    process.on("exit", () => rmSync(folder, { recursive: true, force: true }));
    return repair(loader, folder);
  }
}

/** The real path of a file that the program has brought. */
export function assetPath(loader: Loader, name: string): string {
  loader.host.folder ??= unpack(loader);
  return join(loader.host.folder, name);
}
