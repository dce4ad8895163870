import {
  type CommandNode,
  type ConfigSettings,
  envLayer,
  type Layer,
  type Run,
  type Settings,
  type Spelled,
  UsageError,
  variableOf,
} from "@tagline/core";
import { type Dotenv, readDotenv } from "./dotenv.js";
import { fileLayer } from "./file-layer.js";
import { keysFor } from "./keys.js";
import { defaultPlaces, placeOf, statOf } from "./places.js";
import type { Pipes, Place } from "./text-file.js";

/** What lies below the command line in one run. */
export interface Sources {
  /** Highest first. */
  readonly layers: Layer[];
  /** The config files that were read, lowest first. */
  readonly files: readonly string[];
  readonly warnings: readonly string[];
}

const MOST_WARNINGS = 20;

export function configSettingsOf({ config }: Settings): ConfigSettings {
  return typeof config === "object" ? config : {};
}

function findDotenv({ grammar: { settings }, io }: Run, pipes: Pipes): Promise<Dotenv> | undefined {
  if (!settings.dotenv) return undefined;
  const place = placeOf(settings.dotenv === true ? ".env" : settings.dotenv, io);
  // A Python virtual environment is often a folder named .env.
  return statOf(place.path)?.isDirectory() === false ? readDotenv(place, pipes, settings) : undefined;
}

/** The file that the user named, by the option or by its variable. */
function namedPlace(
  { grammar, io }: Run,
  path: readonly CommandNode[],
  given?: Spelled,
  dotenv?: Dotenv,
): Place | undefined {
  if (given) {
    if (given.text) return placeOf(given.text, io);
    throw new UsageError(`${given.name} needs the name of a file`, { kind: "config" });
  }
  const option = grammar.builtinOptions.find(({ field }) => field === "config");
  const variable = option && variableOf(option, grammar.settings);
  const isTaken = ({ options }: CommandNode): boolean =>
    options.some((own) => variableOf(own, grammar.settings) === variable);
  if (!variable || path.some(isTaken)) return undefined;
  const [real, written] = [io.env[variable], dotenv?.values[variable]];
  return real ? placeOf(real, io, variable) : written ? placeOf(written, io, dotenv!.describe(variable)) : undefined;
}

/**
 * Reads a run's `.env` and config files afresh, except those in `pipes`. `given` is the config option, if it was typed.
 * `lenient` passes over unknown keys, whatever the settings say.
 */
export async function readSources(
  run: Run,
  path: readonly CommandNode[],
  given: Spelled | undefined,
  lenient: boolean,
  pipes: Pipes,
): Promise<Sources> {
  const { grammar, io } = run;
  const config = configSettingsOf(grammar.settings);
  const unknownKeys = lenient ? "ignore" : (config.unknownKeys ?? "error");
  const warnings: string[] = [];
  const dotenv = await findDotenv(run, pipes);
  const variables = [envLayer(io.env, grammar.settings), ...(dotenv ? [dotenv.layer] : [])];
  if (!grammar.settings.config) return { layers: variables, files: [], warnings };

  const named = namedPlace(run, path, given, dotenv);
  const places = named ? [named] : defaultPlaces(grammar.root.name, config, io, (message) => warnings.push(message));
  const files: Layer[] = [];
  for (const place of places) {
    let unknown = 0;
    const layer = await fileLayer(place, pipes, keysFor(path), (describe) => {
      if (unknownKeys === "error") throw describe();
      if (unknownKeys === "ignore" || ++unknown > MOST_WARNINGS) return;
      const { line, message, hint } = describe();
      warnings.push(`${place.name}:${line}: ${message}${hint ? ` (${hint})` : ""}`);
    });
    if (unknown > MOST_WARNINGS) warnings.push(`${place.name}: ${unknown - MOST_WARNINGS} more unknown keys`);
    files.unshift(layer);
  }
  const layers = config.overEnv ? [...files, ...variables] : [...variables, ...files];
  return { layers, files: places.map(({ name }) => name), warnings };
}
