// The sources below the command line: the environment, `.env` and the config files.
import {
  type CommandNode,
  envLayer,
  type Grammar,
  isProblem,
  type Layer,
  type Message,
  message,
  type OptionOccurrence,
  problem,
  variablesOf,
} from "@tagline/core";
import { type Dotenv, readDotenv } from "./dotenv.js";
import { type ConfigFile, fileLayer, type Rules } from "./file-layer.js";
import { FileWarnings } from "./file-warnings.js";
import { toProblem } from "./line-error.js";
import { decodeFile, parseFile } from "./parse-file.js";
import {
  configSettings,
  defaultPlaces,
  namedPlace,
  optionalPlace,
  type Place,
  type Surroundings,
  tryStat,
} from "./places.js";
import { type Pipes, readBytes } from "./read-bytes.js";
import { repairHints } from "./repair-hints.js";

/** What it takes to find and read a run's files. */
export interface Reader {
  readonly grammar: Grammar;
  readonly io: Surroundings;
  /** `--config`, if it was typed. */
  readonly configOption: OptionOccurrence | undefined;
  readonly pipes: Pipes;
}

export interface Sources {
  /** Highest first. */
  readonly layers: Layer[];
  /** Those of `layers` that are config files. */
  readonly fileLayers: Layer[];
  readonly warnings: Message[];
}

export interface ConfigFiles {
  /** Lowest first. */
  readonly files: readonly ConfigFile[];
  readonly warnings: Message[];
}

export type SourcesAndFiles = Sources & ConfigFiles;

function findDotenv(reader: Reader, path: readonly CommandNode[], warnings: Message[]): Dotenv | undefined {
  const { settings, builtinOptions } = reader.grammar;
  if (!settings.dotenv) return undefined;
  const place = optionalPlace(settings.dotenv === true ? ".env" : settings.dotenv, reader.io);
  // A Python virtual environment is often a folder named .env.
  if (!place || tryStat(place.path)?.isDirectory() !== false) return undefined;
  const fields = [...builtinOptions, ...path.flatMap(({ options, slots }) => [...options, ...slots])];
  const bytes = readBytes(place, reader.pipes);
  const fileWarnings = new FileWarnings(place.name);
  try {
    const dotenv = readDotenv(place.name, bytes, settings, fields, fileWarnings);
    warnings.push(...fileWarnings.all);
    return dotenv;
  } catch (error) {
    throw toProblem(place.name, error);
  }
}

/** The file that the user has named, by the option or by its variable. */
export function findNamedPlace(reader: Reader, path: readonly CommandNode[]): Place | undefined {
  const { grammar, io, configOption } = reader;
  const { settings, builtinOptions } = grammar;
  if (configOption) {
    if (configOption.text) return namedPlace(configOption.text, io);
    throw problem(message("missing-value", { name: configOption.name }), { kind: "config" });
  }
  const option = builtinOptions.find(({ field }) => field === "config");
  const variable = option && variablesOf(option, settings)[0];
  if (!variable) return undefined;
  const ownOptions = path.flatMap(({ options }) => options);
  if (ownOptions.some((own) => variablesOf(own, settings).includes(variable))) return undefined;
  const fromEnvironment = io.env[variable];
  if (fromEnvironment) return namedPlace(fromEnvironment, io, variable);
  const dotenv = findDotenv(reader, [], []);
  const fromDotenv = dotenv?.values[variable];
  return fromDotenv ? namedPlace(fromDotenv, io, dotenv.describe(variable)) : undefined;
}

/** Reads one file, from `bytes` if they are given. Throws a `Problem`. */
export async function readConfigFile(reader: Reader, place: Place, bytes?: Buffer): Promise<ConfigFile> {
  const repairHint = repairHints(place, reader.grammar, reader.io, reader.configOption);
  try {
    const document = await parseFile(place.path, decodeFile(bytes ?? readBytes(place, reader.pipes)));
    return { place, document, repairHint };
  } catch (error) {
    throw toProblem(place.name, error, repairHint());
  }
}

/** Reads a run's config files afresh. With `skipsBadFiles`, one that cannot be read is only a warning. */
export async function readConfigFiles(
  reader: Reader,
  path: readonly CommandNode[],
  skipsBadFiles = false,
): Promise<ConfigFiles> {
  const { root, settings } = reader.grammar;
  const files: ConfigFile[] = [];
  const warnings: Message[] = [];
  if (!settings.config) return { files, warnings };
  const named = findNamedPlace(reader, path);
  const warn = (warning: Message): void => void warnings.push(warning);
  for (const place of named ? [named] : defaultPlaces(root.name, configSettings(settings), reader.io, warn)) {
    try {
      files.push(await readConfigFile(reader, place));
    } catch (error) {
      // A file for all users may be another program's of the same name, and this user cannot repair it.
      if (!isProblem(error) || !(skipsBadFiles || place.scope === "system")) throw error;
      warnings.push(...error.messages);
    }
  }
  return { files, warnings };
}

/** The layers that the environment, `.env` and these files make for the commands on a path. */
export function layerSources(
  reader: Reader,
  path: readonly CommandNode[],
  files: readonly ConfigFile[],
  isTolerant: boolean,
): Sources {
  const { settings } = reader.grammar;
  const { unknownKeys = "error", overEnv } = configSettings(settings);
  const rules: Rules = { unknownKeys, isTolerant };
  const warnings: Message[] = [];
  const dotenv = findDotenv(reader, path, warnings);
  const variables = [envLayer(reader.io.env, settings), ...(dotenv ? [dotenv.layer] : [])];
  const fileLayers: Layer[] = [];
  for (const file of files) {
    const fileWarnings = new FileWarnings(file.place.name);
    fileLayers.unshift(fileLayer(file, path, rules, fileWarnings));
    warnings.push(...fileWarnings.all);
  }
  const layers = overEnv ? [...fileLayers, ...variables] : [...variables, ...fileLayers];
  return { layers, fileLayers, warnings };
}

/** The warnings that each run has had, by its pipes, which a console shares with its lines. */
const pastWarnings = new WeakMap<Pipes, Set<string>>();

/** The warnings that a run has not had yet, so that reading a file again repeats none. */
export function newWarnings({ pipes }: Reader, warnings: readonly Message[]): Message[] {
  const past = pastWarnings.get(pipes) ?? new Set();
  pastWarnings.set(pipes, past);
  return warnings.filter((warning) => {
    const identity = JSON.stringify(warning);
    const isNew = !past.has(identity);
    past.add(identity);
    return isNew;
  });
}

/** Reads all of a line's sources. With `isQuiet`, a mistake in a key costs only that key, and nothing warns. */
export async function readSources(
  reader: Reader,
  path: readonly CommandNode[],
  isQuiet: boolean,
): Promise<SourcesAndFiles> {
  const found = await readConfigFiles(reader, path);
  const sources = layerSources(reader, path, found.files, isQuiet);
  const warnings = isQuiet ? [] : newWarnings(reader, [...found.warnings, ...sources.warnings]);
  return { ...sources, files: found.files, warnings };
}
