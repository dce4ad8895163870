// Which files a run reads, and which one it writes.
import { lstatSync, type Stats, statSync } from "node:fs";
import { isAbsolute, join, resolve, sep } from "node:path";
import {
  type ConfigSettings,
  configDirectories,
  expandHome,
  homeOf,
  type Io,
  type Message,
  message,
  projectFolders,
  type Settings,
  systemConfigDirectories,
  type Text,
} from "@tagline/core";

export type Surroundings = Pick<Io, "env" | "cwd">;

/** A file to read. */
export interface Place {
  readonly path: string;
  /** The file as messages name it. */
  readonly name: string;
  /** The variable that named it, if one did. */
  readonly origin?: Text | undefined;
  /** Set unless it is the user's own file. */
  readonly scope?: "system" | "project";
}

type Warn = (warning: Message) => void;

const EXTENSIONS = ["toml", "yaml", "yml", "json", "ini", "conf"];

export function configSettings({ config }: Settings): ConfigSettings {
  return typeof config === "object" ? config : {};
}

/** What is at a path, if that can be found out. */
export function tryStat(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** Whether a folder on the way to a path cannot be entered. */
function isBarred(path: string): boolean {
  try {
    statSync(path, { throwIfNoEntry: false });
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "EACCES";
  }
}

/** Warns if a path may hold a file that cannot be reached. */
function warnIfBarred(path: string, shown: string, { env }: Surroundings, warn: Warn): void {
  if (!isBarred(path)) return;
  // A service or a container often runs with the HOME of another user, whose files were never meant for it.
  const home = homeOf(env);
  if (home && path.startsWith(join(home, sep)) && isBarred(`${home}${sep}.`)) return;
  warn(
    message("invalid-value.file", { file: { oneLine: shown }, reason: message("file.refused", { code: "EACCES" }) }),
  );
}

export function namedPlace(name: string, io: Surroundings, origin?: Text): Place {
  const expanded = expandHome(name, io.env);
  return { path: isAbsolute(expanded) ? expanded : resolve(io.cwd, expanded), name: expanded, origin };
}

/** Where a file may be. There is no such place under `~` with no home, nor in a working directory that was deleted. */
export function optionalPlace(name: string, io: Surroundings): Place | undefined {
  if (/^~($|[/\\])/.test(name) && !homeOf(io.env)) return undefined;
  try {
    return namedPlace(name, io);
  } catch {
    return undefined;
  }
}

function listedPlaces(paths: readonly string[], io: Surroundings): Place[] {
  return paths.flatMap((path) => optionalPlace(path, io) ?? []);
}

function at(path: string): Place {
  return { path, name: path };
}

/** The first `config.*` file in any of these folders. */
function findInFolders(folders: readonly string[], io: Surroundings, warn: Warn): Place | undefined {
  for (const folder of folders) warnIfBarred(join(folder, "config"), folder, io, warn);
  const candidates = folders.flatMap((folder) => EXTENSIONS.map((extension) => join(folder, `config.${extension}`)));
  const [path, ...others] = candidates.filter(tryStat);
  if (!path) return undefined;
  for (const other of others) {
    warn(message("warning.config-hidden", { file: { oneLine: other }, first: { oneLine: path } }));
  }
  return at(path);
}

function userFolders(program: string, { env }: Surroundings): string[] {
  return configDirectories(env).map((directory) => join(directory, program));
}

/** The folders in which a project's file is looked for, the nearest first. A deleted working directory has none. */
function searchedProjectFolders(io: Surroundings): string[] {
  try {
    return projectFolders(io.cwd, io.env);
  } catch {
    return [];
  }
}

/** Whether another user could have put a file, or the link to it, in a shared folder such as /tmp. */
export function belongsToOther(path: string): boolean {
  const user = process.geteuid?.();
  return user !== undefined && [lstatSync(path), statSync(path)].some(({ uid }) => uid !== user);
}

function findProjectFile(name: string, io: Surroundings, warn: Warn): Place | undefined {
  for (const folder of searchedProjectFolders(io)) {
    const path = join(folder, name);
    // A link to a pipe or a terminal would make the program wait.
    if (!tryStat(path)?.isFile()) continue;
    if (!belongsToOther(path)) return { ...at(path), scope: "project" };
    warn(message("warning.config-owner", { file: { oneLine: path } }));
  }
  return undefined;
}

/** The files that exist where a program looks when none is named, lowest first. */
export function defaultPlaces(program: string, settings: ConfigSettings, io: Surroundings, warn: Warn): Place[] {
  const places: Place[] = [];
  if (settings.paths) {
    for (const place of listedPlaces(settings.paths, io)) {
      if (tryStat(place.path)) places.push(place);
      else warnIfBarred(place.path, place.name, io, warn);
    }
  } else {
    const user = findInFolders(userFolders(program, io), io, warn);
    for (const directory of systemConfigDirectories(io.env).toReversed()) {
      const place = findInFolders([join(directory, program)], io, warn);
      if (place && place.path !== user?.path) places.push({ ...place, scope: "system" });
    }
    if (user) places.push(user);
  }
  const project = settings.project && findProjectFile(settings.project, io, warn);
  // The search ends in the home folder, where a file of that name may be the user's own.
  if (project && !places.some(({ path }) => path === project.path)) places.push(project);
  return places;
}

/** Where a program looks for the user's file, for a person to read. */
export function searchedPlaces(program: string, { paths }: ConfigSettings, io: Surroundings): string[] {
  if (paths) return listedPlaces(paths, io).map(({ name }) => name);
  return userFolders(program, io).map((folder) => join(folder, `config.{${EXTENSIONS.join()}}`));
}

function ignore(): void {}

/** The user's file, or where it would be made. Of several `paths`, it is the highest of those in the home folder. */
export function userPlace(program: string, { paths }: ConfigSettings, io: Surroundings): Place | undefined {
  if (!paths) {
    const folders = userFolders(program, io);
    return findInFolders(folders, io, ignore) ?? (folders[0] ? at(join(folders[0], "config.toml")) : undefined);
  }
  const home = homeOf(io.env);
  const isAtHome = (path: string): boolean =>
    path.startsWith("~") || (home !== undefined && path.startsWith(join(home, sep)));
  const personal = listedPlaces(paths.filter(isAtHome), io);
  if (!paths.some(isAtHome)) return listedPlaces(paths, io).at(-1);
  return personal.findLast(({ path }) => tryStat(path)) ?? personal.at(-1);
}

/** The project's file. If there is none, it would be made at the repository's root, or else in the working directory. */
export function projectPlace(name: string, io: Surroundings): Place {
  const top = searchedProjectFolders(io).at(-1);
  const isRepository = top !== undefined && top !== homeOf(io.env) && tryStat(join(top, ".git"));
  return findProjectFile(name, io, ignore) ?? { ...at(join(isRepository ? top : io.cwd, name)), scope: "project" };
}
