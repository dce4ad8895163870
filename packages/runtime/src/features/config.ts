import { existsSync } from "node:fs";
import type { Pipes, Sources } from "@tagline/config";
import {
  configDirectories,
  envLayer,
  finishScan,
  type Layer,
  type Scan,
  type Service,
  service,
  variableOf,
} from "@tagline/core";
import type { Call } from "../call.js";
import { builtinOption, type Feature, givenBuiltin } from "./feature.js";

/** The files that a run could read only once. A console shares its run's with each line. */
export const PIPES: Service<Pipes> = service("pipes", (): Pipes => new Map());

async function sourcesOf({ run }: Call, scan: Scan, quiet: boolean): Promise<Sources> {
  const { readSources } = await import("@tagline/config");
  const path = scan.levels.map((level) => level.node);
  const pipes = (run.services.get(PIPES) ?? new Map()) as Pipes;
  run.services.set(PIPES, pipes);
  const sources = await readSources(run, path, givenBuiltin(scan, "config"), quiet, pipes);
  for (const warning of quiet ? [] : sources.warnings) {
    await (await import("@tagline/help")).printWarning(run.grammar, warning, run.io);
  }
  return sources;
}

async function showConfig(call: Call, scan: Scan): Promise<number> {
  if (scan.error) throw scan.error;
  await finishScan(call.run.grammar, scan);
  const { layers, files } = await sourcesOf(call, scan, false);
  const { printConfig } = await import("@tagline/config");
  return printConfig(call.run, scan, [...(call.host.layers?.(scan) ?? []), ...layers], files);
}

export const config: Feature = {
  options({ config }) {
    if (!config) return [];
    const { option: long = "config", short } = config === true ? {} : config;
    const description = "Read settings from this file";
    return [
      // Leaving `env` open gives the option a variable under `envPrefix`.
      ...(long || short ? [builtinOption("config", { type: "file", long, short, description, env: undefined })] : []),
      builtinOption("showConfig", { description: "Show each setting and where it comes from" }),
      builtinOption("sampleConfig", {
        type: "string",
        choices: ["toml", "yaml", "json", "ini"],
        optionalValue: "toml",
        valueName: "FORMAT",
        local: true,
        description: "Print a config file to start from",
      }),
    ];
  },

  answer(call, scan) {
    const sample = givenBuiltin(scan, "sampleConfig");
    if (sample) return import("@tagline/config").then((it) => it.printSample(call.run, call.argv, scan, sample));
    return givenBuiltin(scan, "showConfig") && showConfig(call, scan);
  },
};

/** Rules files out where that is cheap, so that a user who has none does not wait for the readers to load. */
function mayHaveFiles({ run: { grammar, io } }: Call, scan: Scan): boolean {
  const { settings, builtinOptions, root } = grammar;
  const { config, dotenv } = settings;
  if (dotenv || !config) return Boolean(dotenv);
  return (
    Boolean((config !== true && config.paths) || givenBuiltin(scan, "config")) ||
    builtinOptions.some((option) => io.env[variableOf(option, settings) ?? ""]) ||
    configDirectories(io.env).some((directory) => existsSync(`${directory}/${root.name}`))
  );
}

/** The sources below the command line, highest first. `quiet`, for completion, never warns and skips unknown keys. */
export async function layersOf(call: Call, scan: Scan, quiet = false): Promise<Layer[]> {
  if (!mayHaveFiles(call, scan)) return [envLayer(call.run.io.env, call.run.grammar.settings)];
  return (await sourcesOf(call, scan, quiet)).layers;
}
