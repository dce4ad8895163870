// Where a program keeps code caches and unpacked files, and when they can be trusted.
const fs = process.getBuiltinModule("node:fs");
const path = process.getBuiltinModule("node:path");

/** The folder for a program's caches. It is empty if the user has no home, or the program has no name yet. */
export function cacheFolder(name: string): string {
  if (!name) return "";
  const { env } = process;
  const chosen = env[process.platform === "win32" ? "LOCALAPPDATA" : "XDG_CACHE_HOME"] ?? "";
  if (path.isAbsolute(chosen)) return `${chosen}/${name}.tagline`;
  return path.isAbsolute(env["HOME"] ?? "") ? `${env["HOME"]}/.cache/${name}.tagline` : "";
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
