// Gathers what the parser may use of a run: the sources below the command line, and the readers of files.
import { envLayer, isOption, type Layer, type ParseInputs, type Scan, valueInputs } from "@tagline/core";
import { configLayers } from "./builtins/config.js";
import { hasHook, lookUp } from "./plugin-hooks.js";
import type { Invocation } from "./state.js";
import { valueFileReader } from "./value-files.js";

/** The root options that were typed, or answered, on a line that another run inherits from. */
function typedRootOptions({ progress }: Invocation): Layer {
  return (field) => {
    const filled = isOption(field) ? progress.commands?.[0]!.fields.get(field) : undefined;
    return filled?.source === "argv" || filled?.source === "prompt" ? filled : undefined;
  };
}

/** The sources between the command line and the environment: what the host has, and what the run inherits. */
export function upperLayers({ run: { host, inherited } }: Invocation, scan: Scan): Layer[] {
  return [...(host.layers?.(scan) ?? []), ...(inherited ? [typedRootOptions(inherited)] : [])];
}

/** All sources below the command line, highest first. With `isQuiet`, an unknown config key passes with no warning. */
export async function readLayers(
  invocation: Invocation,
  scan: Scan,
  isQuiet = invocation.isInspection,
): Promise<Layer[]> {
  const { grammar, io } = invocation.run;
  const upper = upperLayers(invocation, scan);
  const lower = (await configLayers(invocation, scan, isQuiet)) ?? [envLayer(io.env, grammar.settings)];
  return [...upper, ...lower];
}

/** Inputs that read no `@file` and call no `lookup`. */
export function inputsFromLayers({ run, pluginOptions }: Invocation, layers: readonly Layer[]): ParseInputs {
  return { ...valueInputs(run.grammar.settings, run.io), layers, pluginOptions };
}

/** The same, for a line that need not parse. A config file that cannot be read costs only its own values. */
export async function lenientInputs(invocation: Invocation, scan: Scan): Promise<ParseInputs> {
  const { grammar, io } = invocation.run;
  const layers = await readLayers(invocation, scan, true).catch(() => [envLayer(io.env, grammar.settings)]);
  return inputsFromLayers(invocation, layers);
}

/** The inputs for a line that is to run. */
export function runInputs(invocation: Invocation, layers: readonly Layer[]): ParseInputs {
  const inputs = inputsFromLayers(invocation, layers);
  if (invocation.isInspection) return inputs;
  const readFile = valueFileReader(invocation.run);
  if (!hasHook(invocation, "lookup")) return { ...inputs, readFile };
  return { ...inputs, readFile, lookup: (option, path) => lookUp(invocation, option, path) };
}

export async function parseInputs(invocation: Invocation, scan: Scan): Promise<ParseInputs> {
  return runInputs(invocation, await readLayers(invocation, scan));
}
