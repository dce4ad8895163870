import { mkdirSync, readdirSync, renameSync, rmSync, statSync, utimesSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { cacheFolder, isPrivate } from "./cache-folder.js";
import type { Loader } from "./loader.js";

/** How many builds of a program keep their caches. Several versions of it, and of Node, may be in use at once. */
const KEPT_BUILDS = 4;

const LONGEST_UNUSED = 30 * 24 * 60 * 60 * 1000;

/** Makes a folder, but not in another user's folder, as would happen under sudo. Its parent must exist. */
function makeOwnFolder(folder: string): void {
  if (statSync(folder, { throwIfNoEntry: false })) return;
  const { uid, mode } = statSync(dirname(folder));
  const isShared = (mode & 0o1000) !== 0;
  if (isShared || uid === (process.geteuid?.() ?? uid)) mkdirSync(folder, { mode: 0o700, recursive: true });
}

function clearOld(parent: string, kind: string): void {
  const paths = readdirSync(parent).flatMap((name) => (name.startsWith(kind) ? join(parent, name) : []));
  const folders = paths.map((path) => ({ path, age: Date.now() - statSync(path).mtimeMs }));
  for (const [rank, { path, age }] of folders.sort((a, b) => a.age - b.age).entries()) {
    if (rank >= KEPT_BUILDS || age > LONGEST_UNUSED) rmSync(path, { recursive: true, force: true });
  }
}

/** Makes a folder named `KIND-…` among a program's caches, and clears old ones of its kind. Throws if none is safe. */
export function openCacheFolder(program: string, name: string): string {
  const parent = cacheFolder(program);
  if (parent) [dirname(parent), parent].forEach(makeOwnFolder);
  if (!isPrivate(parent)) throw new Error("there is no private cache folder");
  const folder = join(parent, name);
  if (mkdirSync(folder, { mode: 0o700, recursive: true })) clearOld(parent, name.slice(0, name.indexOf("-")));
  else utimesSync(folder, new Date(), new Date());
  return folder;
}

/** Writes a file under another name and then moves it, so that a run at the same time never reads half of it. */
export function writeAtomically(path: string, content: Buffer, mode: number, time?: number): void {
  const draft = `${path}.${process.pid}-${Math.random().toString(36).slice(2)}`;
  try {
    writeFileSync(draft, content, { mode, flag: "wx" });
    if (time) utimesSync(draft, time, time);
    renameSync(draft, path);
  } finally {
    rmSync(draft, { force: true });
  }
}

/**
 * Saves the code of every chunk that has run, not only of those that had no cache. V8 caches just the functions that
 * have been called, so the shared chunks gain what each new command needs.
 */
export function saveCodeCaches({ index, scripts }: Loader, name: string): void {
  try {
    const folder = openCacheFolder(index.name, name);
    for (const [chunk, script] of scripts) {
      const cache = script.createCachedData();
      writeAtomically(join(folder, chunk), Buffer.concat([cache, cache]), 0o600);
    }
  } catch {
    // Without a cache, the next start is only slower.
  }
}
