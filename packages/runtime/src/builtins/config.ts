// Config files and `.env` as sources of values. The readers load only if there is something to read.
import { existsSync } from "node:fs";
import type { Pipes, Sources } from "@tagline/config";
import {
  configDirectories,
  type Layer,
  type OptionOccurrence,
  pathNodes,
  type Scan,
  type Service,
  service,
  variablesOf,
} from "@tagline/core";
import { warn } from "../messages.js";
import type { Invocation } from "../state.js";
import { findBuiltinOption } from "./nodes.js";

/** The files that a run could read only once. A console shares its run's with each line. */
export const PIPES: Service<Pipes> = service("pipes", (): Pipes => new Map());

/** The `--config` of this line, or else of the line that its run inherits from. */
export function findConfigOption({ run: { inherited } }: Invocation, scan: Scan): OptionOccurrence | undefined {
  const inheritedScan = inherited?.progress.scan;
  return findBuiltinOption(scan, "config") ?? (inheritedScan && findConfigOption(inherited, inheritedScan));
}

/** What the readers need of a line. */
export function configReader(
  invocation: Invocation,
  scan: Scan | undefined,
): { configOption: OptionOccurrence | undefined; pipes: Pipes } {
  const { run } = invocation;
  const { values } = (run.inherited?.run ?? run).services;
  const pipes = (values.get(PIPES) ?? new Map()) as Pipes;
  values.set(PIPES, pipes);
  return { configOption: scan && findConfigOption(invocation, scan), pipes };
}

/** With `isQuiet`, an unknown key passes and nothing warns. */
export async function readConfigSources(invocation: Invocation, scan: Scan, isQuiet: boolean): Promise<Sources> {
  const { run } = invocation;
  const { readSources } = await import("@tagline/config");
  const { configOption, pipes } = configReader(invocation, scan);
  const sources = await readSources(run, pathNodes(scan), configOption, isQuiet, pipes);
  for (const warning of sources.warnings) await warn(invocation, warning);
  return sources;
}

/** Rules files out where that is cheap, so that a user who has none does not wait for the readers to load. */
function mayHaveFiles(invocation: Invocation, scan: Scan): boolean {
  const { grammar, io } = invocation.run;
  const { settings, builtinOptions, root } = grammar;
  const { config, dotenv } = settings;
  if (!config) return Boolean(dotenv);
  if (dotenv || (typeof config === "object" && config.paths) || findConfigOption(invocation, scan)) return true;
  if (builtinOptions.some((option) => variablesOf(option, settings).some((name) => io.env[name]))) return true;
  return configDirectories(io.env).some((directory) => existsSync(`${directory}/${root.name}`));
}

/** The environment and the files, highest first; or nothing if there is only the environment. */
export async function configLayers(
  invocation: Invocation,
  scan: Scan,
  isQuiet: boolean,
): Promise<readonly Layer[] | undefined> {
  return mayHaveFiles(invocation, scan) ? (await readConfigSources(invocation, scan, isQuiet)).layers : undefined;
}
