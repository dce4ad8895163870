import type { Sources } from "@tagline/config";
import { envLayer, finishScan, type Layer, type Scan } from "@tagline/core";
import type { Call } from "../call.js";
import { builtinOption, type Feature, givenBuiltin } from "./feature.js";

async function sourcesOf({ run }: Call, scan: Scan, quiet: boolean): Promise<Sources> {
  const { readSources } = await import("@tagline/config");
  const path = scan.levels.map((level) => level.node);
  const sources = await readSources(run, path, givenBuiltin(scan, "config"), quiet);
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

/** The sources below the command line, highest first. `quiet`, for completion, never warns and skips unknown keys. */
export async function layersOf(call: Call, scan: Scan, quiet = false): Promise<Layer[]> {
  const { settings } = call.run.grammar;
  if (!settings.config && !settings.dotenv) return [envLayer(call.run.io.env, settings)];
  return (await sourcesOf(call, scan, quiet)).layers;
}
