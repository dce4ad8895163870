import { type Stats, statSync } from "node:fs";
import { isAbsolute, join, resolve } from "node:path";
import { type ConfigSettings, configDirectories, escaped, expandHome, homeOf, type Io } from "@tagline/core";
import type { Place } from "./text-file.js";

const EXTENSIONS = ["toml", "yaml", "yml", "json", "ini", "conf"];

/** What is at a path. A folder that cannot be entered, such as another user's home, holds nothing. */
export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function placeOf(name: string, io: Io, from?: string): Place {
  const expanded = expandHome(name, io.env);
  return { path: isAbsolute(expanded) ? expanded : resolve(io.cwd, expanded), name: escaped(expanded), from };
}

/** Where a file may be. There is no such place under `~` with no home, nor in a working directory that was deleted. */
export function optionalPlace(name: string, io: Io): Place | undefined {
  if (/^~($|[/\\])/.test(name) && !homeOf(io.env)) return undefined;
  try {
    return placeOf(name, io);
  } catch {
    return undefined;
  }
}

function listedPlaces(paths: readonly string[], io: Io): Place[] {
  return paths.flatMap((path) => optionalPlace(path, io) ?? []);
}

function stemsOf(program: string, env: Io["env"]): string[] {
  return configDirectories(env).map((directory) => join(directory, program, "config"));
}

/** Where a program looks when no file is named, for a person to read. */
export function searchedPlaces(program: string, { paths }: ConfigSettings, io: Io): string[] {
  if (paths) return listedPlaces(paths, io).map(({ name }) => name);
  return stemsOf(program, io.env).map((stem) => `${stem}.{${EXTENSIONS.join()}}`);
}

/** The default files that exist, lowest first. */
export function defaultPlaces(
  program: string,
  { paths }: ConfigSettings,
  io: Io,
  warn: (message: string) => void,
): Place[] {
  if (paths) return listedPlaces(paths, io).filter(({ path }) => statOf(path));
  const [path, ...others] = stemsOf(program, io.env)
    .flatMap((stem) => EXTENSIONS.map((extension) => `${stem}.${extension}`))
    .filter(statOf);
  for (const other of others) warn(escaped(`${other} is not read, because ${path} comes first`));
  return path ? [{ path, name: escaped(path) }] : [];
}
