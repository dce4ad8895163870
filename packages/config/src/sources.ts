import {
  type CommandNode,
  type ConfigSettings,
  envLayer,
  type Layer,
  type Grammar,
  type Io,
  type Settings,
  type OptionOccurrence,
  UsageError,
  variablesOf,
} from "@tagline/core";
import type { OnDoubt } from "./document.js";
import { type Dotenv, readDotenv } from "./dotenv.js";
import { fileLayer } from "./file-layer.js";
import { keysFor } from "./keys.js";
import type { LineError } from "./line-error.js";
import { defaultPlaces, optionalPlace, placeOf, statOf } from "./places.js";
import type { Pipes, Place } from "./text-file.js";

/** What lies below the command line in one run. */
export interface Sources {
  /** Highest first. */
  readonly layers: Layer[];
  /** The config files that were read, lowest first. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

/** What reading the sources needs of a run. */
interface Run {
  readonly grammar: Grammar;
  readonly io: Io;
}

const MOST_WARNINGS = 20;

export function configSettingsOf({ config }: Settings): ConfigSettings {
  return typeof config === "object" ? config : {};
}

interface FileWarnings {
  /** Adds a warning, which is described only if there is room for it. */
  readonly add: (describe: () => Pick<LineError, "line" | "message" | "hint">) => void;
  /** Adds the first doubt about each line. */
  readonly onDoubt: OnDoubt;
  readonly all: () => string[];
}

function warningsAbout({ name }: Place): FileWarnings {
  const shown: string[] = [];
  const doubted = new Set<number>();
  let count = 0;
  const add: FileWarnings["add"] = (describe) => {
    if (++count > MOST_WARNINGS) return;
    const { line, message, hint } = describe();
    shown.push(`${name}:${line}: ${message}${hint ? ` (${hint})` : ""}`);
  };
  return {
    add,
    onDoubt(line, doubt) {
      if (!doubted.has(line)) add(() => ({ line, ...doubt }));
      doubted.add(line);
    },
    all: () => (count > MOST_WARNINGS ? [...shown, `${name}: ${count - MOST_WARNINGS} more warnings`] : shown),
  };
}

/** What each run has been warned of, by its pipes, which a console shares with its lines. */
const told = new WeakMap<Pipes, Set<string>>();

/** The warnings that a run has not had yet, so that reading a file again repeats none. */
function newTo(pipes: Pipes, warnings: readonly string[]): string[] {
  const known = told.get(pipes) ?? new Set();
  told.set(pipes, known);
  return warnings.filter((warning) => !known.has(warning) && known.add(warning));
}

async function findDotenv(
  { grammar, io }: Run,
  path: readonly CommandNode[],
  pipes: Pipes,
  warnings: string[],
): Promise<Dotenv | undefined> {
  const { settings, builtinOptions } = grammar;
  const place = settings.dotenv && optionalPlace(settings.dotenv === true ? ".env" : settings.dotenv, io);
  // A Python virtual environment is often a folder named .env.
  if (!place || statOf(place.path)?.isDirectory() !== false) return undefined;
  const fields = [...builtinOptions, ...path.flatMap(({ options, slots }) => [...options, ...slots])];
  const { onDoubt, all } = warningsAbout(place);
  const dotenv = await readDotenv(place, pipes, settings, fields, onDoubt);
  warnings.push(...all());
  return dotenv;
}

/** The file that the user named, by the option or by its variable. */
function namedPlace(
  { grammar, io }: Run,
  path: readonly CommandNode[],
  given?: OptionOccurrence,
  dotenv?: Dotenv,
): Place | undefined {
  if (given) {
    if (given.text) return placeOf(given.text, io);
    throw new UsageError(`${given.name} needs the name of a file`, { kind: "config" });
  }
  const option = grammar.builtinOptions.find(({ field }) => field === "config");
  const variable = option && variablesOf(option, grammar.settings)[0];
  const isTaken = ({ options }: CommandNode): boolean =>
    options.some((own) => variablesOf(own, grammar.settings).includes(variable!));
  if (!variable || path.some(isTaken)) return undefined;
  const [real, written] = [io.env[variable], dotenv?.values[variable]];
  return real ? placeOf(real, io, variable) : written ? placeOf(written, io, dotenv!.describe(variable)) : undefined;
}

/**
 * Reads a run's `.env` and config files afresh, except those in `pipes`. `given` is the config option, if it was typed.
 * `lenient` passes over unknown keys, whatever the settings say, and gives no warnings.
 */
export async function readSources(
  run: Run,
  path: readonly CommandNode[],
  given: OptionOccurrence | undefined,
  lenient: boolean,
  pipes: Pipes,
): Promise<Sources> {
  const { grammar, io } = run;
  const config = configSettingsOf(grammar.settings);
  const unknownKeys = lenient ? "ignore" : (config.unknownKeys ?? "error");
  const warnings: string[] = [];
  const untold = (): string[] => (lenient ? [] : newTo(pipes, warnings));
  const dotenv = await findDotenv(run, path, pipes, warnings);
  const variables = [envLayer(io.env, grammar.settings), ...(dotenv ? [dotenv.layer] : [])];
  if (!grammar.settings.config) return { layers: variables, files: [], warnings: untold() };

  const named = namedPlace(run, path, given, dotenv);
  const places = named ? [named] : defaultPlaces(grammar.root.name, config, io, (message) => warnings.push(message));
  const files: Layer[] = [];
  for (const place of places) {
    const { add, onDoubt, all } = warningsAbout(place);
    const onUnknown = (describe: () => LineError): void => {
      if (unknownKeys === "error") throw describe();
      if (unknownKeys === "warn") add(describe);
    };
    files.unshift(await fileLayer(place, pipes, keysFor(path), { onUnknown, onDoubt }));
    warnings.push(...all());
  }
  const layers = config.overEnv ? [...files, ...variables] : [...variables, ...files];
  return { layers, files: places.map(({ name }) => name), warnings: untold() };
}
