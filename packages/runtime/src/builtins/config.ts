import { existsSync } from "node:fs";
import type { Pipes, Sources } from "@tagline/config";
import {
  CONFIG_FORMATS,
  configDirectories,
  finishScan,
  type Layer,
  nodesOf,
  type OptionNode,
  Plugin,
  type PluginNode,
  type Scan,
  type Service,
  service,
  type Settings,
  type Spelled,
  variableOf,
} from "@tagline/core";
import { ANSWER, type BuiltinHooks, type Call, LAYERS } from "../call.js";
import { builtinOption, builtinPlugin, givenBuiltin } from "./builtin.js";

/** The files that a run could read only once. A console shares its run's with each line. */
export const PIPES: Service<Pipes> = service("pipes", (): Pipes => new Map());

function givenFile({ shared: { inherited } }: Call, scan: Scan): Spelled | undefined {
  return givenBuiltin(scan, "config") ?? (inherited?.scan && givenFile(inherited, inherited.scan));
}

async function sourcesOf(call: Call, scan: Scan): Promise<Sources> {
  const { readSources } = await import("@tagline/config");
  const { services } = (call.shared.inherited ?? call).shared;
  const pipes = (services.get(PIPES) ?? new Map()) as Pipes;
  services.set(PIPES, pipes);
  const sources = await readSources(call, nodesOf(scan), givenFile(call, scan), call.quiet, pipes);
  for (const warning of sources.warnings) await call.warn(warning);
  return sources;
}

/** Rules files out where that is cheap, so that a user who has none does not wait for the readers to load. */
function mayHaveFiles(call: Call, scan: Scan): boolean {
  const { grammar, io } = call;
  const { settings, builtinOptions, root } = grammar;
  const { config, dotenv } = settings;
  return (
    Boolean(dotenv || (typeof config === "object" && config.paths) || givenFile(call, scan)) ||
    builtinOptions.some((option) => io.env[variableOf(option, settings) ?? ""]) ||
    configDirectories(io.env).some((directory) => existsSync(`${directory}/${root.name}`))
  );
}

class Config extends Plugin implements BuiltinHooks {
  async [LAYERS](call: Call, scan: Scan): Promise<readonly Layer[] | undefined> {
    return mayHaveFiles(call, scan) ? (await sourcesOf(call, scan)).layers : undefined;
  }

  async [ANSWER](call: Call, scan: Scan): Promise<number | undefined> {
    const sample = givenBuiltin(scan, "sampleConfig");
    if (sample) return (await import("@tagline/config")).printSample(call, call.argv, scan, sample);
    if (!givenBuiltin(scan, "showConfig") || scan.error) return undefined;
    await finishScan(call.grammar, scan);
    const { layers, files } = await sourcesOf(call, scan);
    const { printConfig } = await import("@tagline/config");
    return printConfig(call, scan, [...call.upperLayers(scan), ...layers], files);
  }
}

function optionsOf({ config }: Settings): OptionNode[] {
  if (!config) return [];
  const { option: long = "config", short } = config === true ? {} : config;
  const description = "Read settings from this file";
  return [
    // Leaving `env` open gives the option a variable under `envPrefix`.
    ...(long || short ? builtinOption("config", { type: "file", long, short, description, env: undefined }) : []),
    ...builtinOption("showConfig", { description: "Show each setting and where it comes from" }),
    ...builtinOption("sampleConfig", {
      type: "string",
      choices: CONFIG_FORMATS,
      optionalValue: "toml",
      valueName: "FORMAT",
      local: true,
      description: "Print a config file to start from",
    }),
  ];
}

/** Config files and `.env`, with `--config`, `--show-config` and `--sample-config`. */
export function configPlugin(settings: Settings): PluginNode | undefined {
  return settings.config || settings.dotenv ? builtinPlugin(Config, optionsOf(settings)) : undefined;
}
