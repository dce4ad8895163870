// `--sample-config` and `--show-config`.
import { enterDefaultCommands, fillCommands, rethrow, type Scan } from "@tagline/core";
import { runInputs, upperLayers } from "../inputs.js";
import { createCommands } from "../instances.js";
import { overrideInheritedFields } from "../overrides.js";
import type { Invocation } from "../state.js";
import { readConfigSources } from "./config.js";
import { findBuiltinOption } from "./nodes.js";

/** A missing value is not an error here, since finding it may be why the user asks. */
async function showConfig(invocation: Invocation, scan: Scan): Promise<number> {
  const { run } = invocation;
  await enterDefaultCommands(run.grammar, scan);
  const { layers, files } = await readConfigSources(invocation, scan, false);
  const inputs = runInputs(invocation, [...upperLayers(invocation, scan), ...layers]);
  const commands = createCommands(invocation, scan.path);
  overrideInheritedFields(invocation, commands, scan);
  await fillCommands(commands, scan, inputs, rethrow);
  const { printConfig } = await import("@tagline/config");
  return printConfig(run, commands, files);
}

export async function answerConfigOptions(invocation: Invocation, scan: Scan): Promise<number | undefined> {
  const sample = findBuiltinOption(scan, "sampleConfig");
  if (sample) {
    const { printSample } = await import("@tagline/config");
    return printSample(invocation.run, invocation.progress.argv, scan, sample);
  }
  return findBuiltinOption(scan, "showConfig") && !scan.problem ? showConfig(invocation, scan) : undefined;
}
