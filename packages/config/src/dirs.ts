import { existsSync } from "node:fs";
import { join } from "node:path";
import { chosenFolder, configDirectories, type Context, type FolderKind, homeOf, userFolder } from "@tagline/core";

/** A program's own folders for one user. None of them need exist yet. */
export interface Dirs {
  /** For what the user edits. The config file is here by default. */
  readonly config: string;
  /** For what can be made again. */
  readonly cache: string;
  /** For what should outlast a run but is not worth a backup, such as history and logs. */
  readonly state: string;
  /** For the user's own data. */
  readonly data: string;
}

function findFolder(kind: FolderKind, { env, program }: Pick<Context, "env" | "program">): string | undefined {
  if (kind === "config") {
    const folders = configDirectories(env).map((directory) => join(directory, program.name));
    return folders.find((folder) => existsSync(folder)) ?? folders[0];
  }
  const isChosen = chosenFolder(kind, env) !== undefined;
  if (!isChosen && !homeOf(env)) return undefined;
  const folder = join(userFolder(kind, env), program.name);
  // Windows has one folder for the cache and the data, and emptying the first must not lose the second.
  return kind === "cache" && process.platform === "win32" && !isChosen ? join(folder, "Cache") : folder;
}

/**
 * Returns the folders in which a program keeps its files, by the XDG variables or else by the system's custom.
 * It does not create them.
 *
 * @example
 * const { cache } = dirs(this.ctx); // ~/.cache/tool
 * await mkdir(cache, { recursive: true });
 */
export function dirs(ctx: Pick<Context, "env" | "program">): Dirs {
  const found = {};
  for (const kind of ["config", "cache", "state", "data"] as const) {
    const value = findFolder(kind, ctx);
    // A test that has no HOME must not be led to the tester's own files.
    const get = (): never => {
      throw new Error(`dirs: there is no ${kind} folder, since the run's environment has no HOME`);
    };
    Object.defineProperty(found, kind, value ? { value, enumerable: true } : { get });
  }
  return found as Dirs;
}
