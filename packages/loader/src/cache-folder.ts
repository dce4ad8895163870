// Where a program keeps code caches and unpacked files, and when they can be trusted.
const fs = process.getBuiltinModule("node:fs");

const ABSOLUTE = /^([a-z]:)?[/\\]/i;

/** The folder for a program's caches. It is empty if the user has no home, or the program has no name yet. */
export function cacheFolder(name: string): string {
  if (!name) return "";
  const { env } = process;
  const chosen = env[process.platform === "win32" ? "LOCALAPPDATA" : "XDG_CACHE_HOME"] ?? "";
  if (ABSOLUTE.test(chosen)) return `${chosen}/${name}.tagline`;
  return ABSOLUTE.test(env["HOME"] ?? "") ? `${env["HOME"]}/.cache/${name}.tagline` : "";
}

/** Whether a folder exists, and no other user can write in it or replace it. */
export function isPrivate(folder: string): boolean {
  const own = fs.lstatSync(folder, { throwIfNoEntry: false });
  if (!own?.isDirectory()) return false;
  // Windows has no such modes, and keeps LOCALAPPDATA private itself.
  if (!process.geteuid) return true;
  const user = process.geteuid();
  const parent = fs.statSync(`${folder}/..`);
  const isSticky = (parent.mode & 0o1000) !== 0;
  const isParentSafe = (parent.uid === user || parent.uid === 0) && (isSticky || (parent.mode & 0o002) === 0);
  return isParentSafe && own.uid === user && (own.mode & 0o077) === 0;
}

/**
 * V8 can crash on a damaged code cache, so each is stored twice over, and is used only if its halves are equal.
 * Comparing them takes far less time than loading a module that has a checksum.
 */
export function verified(bytes: Buffer): Buffer | undefined {
  const half = bytes.length >> 1;
  return bytes.compare(bytes, half, bytes.length, 0, half) === 0 ? bytes.subarray(0, half) : undefined;
}
