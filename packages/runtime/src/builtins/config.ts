// Config files and `.env` as sources of values. The readers load only if there is something to read.
import { statSync } from "node:fs";
import type { SourcesAndFiles, Pipes, Reader } from "@tagline/config-read";
import {
  configDirectories,
  type Layer,
  type OptionOccurrence,
  pathNodes,
  projectFolders,
  type Scan,
  type Service,
  service,
  systemConfigDirectories,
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
export function configReader(invocation: Invocation, scan: Scan | undefined): Reader {
  const { run } = invocation;
  const { values } = (run.inherited?.run ?? run).services;
  const pipes = (values.get(PIPES) ?? new Map()) as Pipes;
  values.set(PIPES, pipes);
  return { grammar: run.grammar, io: run.io, configOption: scan && findConfigOption(invocation, scan), pipes };
}

/** With `isQuiet`, a mistake in a key costs only that key, and nothing warns. */
export async function readConfigSources(
  invocation: Invocation,
  scan: Scan,
  isQuiet: boolean,
): Promise<SourcesAndFiles> {
  const { readSources } = await import("@tagline/config-read");
  const sources = await readSources(configReader(invocation, scan), pathNodes(scan), isQuiet);
  for (const warning of sources.warnings) await warn(invocation, warning);
  return sources;
}

/** Whether any of these paths exists. One that cannot be looked at counts, since the readers report that. */
function anyMayExist(findPaths: () => string[]): boolean {
  try {
    return findPaths().some((path) => statSync(path, { throwIfNoEntry: false }));
  } catch {
    return true;
  }
}

/** Rules files out where that is cheap, so that a user who has none does not wait for the readers to load. */
function mayHaveFiles(invocation: Invocation, scan: Scan): boolean {
  const { grammar, io } = invocation.run;
  const { settings, root } = grammar;
  const { config, dotenv } = settings;
  if (!config) return Boolean(dotenv);
  const { paths, project } = config === true ? {} : config;
  if (dotenv || paths || findConfigOption(invocation, scan)) return true;
  if (grammar.builtinOptions.some((option) => variablesOf(option, settings).some((name) => io.env[name]))) return true;
  const directories = [...configDirectories(io.env), ...systemConfigDirectories(io.env)];
  return anyMayExist(() => [
    ...directories.map((directory) => `${directory}/${root.name}`),
    ...(project ? projectFolders(io.cwd, io.env).map((folder) => `${folder}/${project}`) : []),
  ]);
}

/** The environment and the files, highest first; or nothing if there is only the environment. */
export async function configLayers(
  invocation: Invocation,
  scan: Scan,
  isQuiet: boolean,
): Promise<readonly Layer[] | undefined> {
  return mayHaveFiles(invocation, scan) ? (await readConfigSources(invocation, scan, isQuiet)).layers : undefined;
}
