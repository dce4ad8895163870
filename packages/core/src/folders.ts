// The user's folders. As the XDG specification says, a variable that holds a relative path is ignored.
import { existsSync } from "node:fs";
import { dirname, join, posix, resolve, win32 } from "node:path";

type Env = Readonly<Record<string, string | undefined>>;

const FOLDERS = {
  config: { xdg: ".config", darwin: "Library/Application Support", windows: ["APPDATA", "Roaming"] },
  data: { xdg: ".local/share", darwin: "Library/Application Support", windows: ["LOCALAPPDATA", "Local"] },
  state: { xdg: ".local/state", darwin: "Library/Application Support", windows: ["LOCALAPPDATA", "Local"] },
  cache: { xdg: ".cache", darwin: "Library/Caches", windows: ["LOCALAPPDATA", "Local"] },
} as const;

export type FolderKind = keyof typeof FOLDERS;

function pathModule(platform: string): typeof posix {
  return platform === "win32" ? win32 : posix;
}

export function homeDirectory(env: Env): string {
  return env["HOME"] || env["USERPROFILE"] || process.getBuiltinModule("node:os").homedir();
}

/** A run with an environment of its own, such as a test, has only the home that this environment names. */
export function homeOf(env: Env): string | undefined {
  try {
    return env === process.env || env["HOME"] || env["USERPROFILE"] ? homeDirectory(env) : undefined;
  } catch {
    // A container may run as a user that the system has no record of.
    return undefined;
  }
}

/** The folder that a variable such as `XDG_DATA_HOME` names, if that is an absolute path. */
export function chosenFolder(kind: FolderKind, env: Env, platform: string = process.platform): string | undefined {
  const chosen = env[`XDG_${kind.toUpperCase()}_HOME`];
  return chosen && pathModule(platform).isAbsolute(chosen) ? chosen : undefined;
}

/** A folder by the XDG rules, which shells follow on every system. */
export function xdgFolder(kind: FolderKind, env: Env, platform: string = process.platform): string {
  return chosenFolder(kind, env, platform) ?? pathModule(platform).join(homeDirectory(env), FOLDERS[kind].xdg);
}

/** A folder where the system's own programs keep it, unless an XDG variable names another. */
export function userFolder(kind: FolderKind, env: Env, platform: string = process.platform): string {
  const { darwin, windows } = FOLDERS[kind];
  const chosen = chosenFolder(kind, env, platform);
  if (chosen) return chosen;
  if (platform === "win32") return env[windows[0]] || win32.join(homeDirectory(env), "AppData", windows[1]);
  return platform === "darwin" ? posix.join(homeDirectory(env), darwin) : xdgFolder(kind, env, platform);
}

/** The folders that may hold config files, the preferred one first. */
export function configDirectories(env: Env, platform: string = process.platform): string[] {
  const isNamed = chosenFolder("config", env, platform) || (platform === "win32" && env["APPDATA"]);
  if (!isNamed && !homeOf(env)) return [];
  const own = userFolder("config", env, platform);
  return platform === "darwin" && !isNamed ? [own, xdgFolder("config", env, platform)] : [own];
}

/** The folders of config files for all users, the preferred one first. A run with its own environment has no default. */
export function systemConfigDirectories(env: Env, platform: string = process.platform): string[] {
  const { delimiter, isAbsolute } = pathModule(platform);
  const listed = env["XDG_CONFIG_DIRS"];
  if (listed) return [...new Set(listed.split(delimiter))].filter((folder) => isAbsolute(folder));
  return env === process.env && platform !== "win32" ? ["/etc/xdg"] : [];
}

/** A folder and those above it, as far as a repository's root or the home folder. */
export function projectFolders(cwd: string, env: Env): string[] {
  const home = resolve(homeOf(env) ?? "/");
  const folders: string[] = [];
  for (let folder = resolve(cwd); folder !== folders.at(-1); folder = dirname(folder)) {
    folders.push(folder);
    if (folder === home || existsSync(join(folder, ".git"))) break;
  }
  return folders;
}
