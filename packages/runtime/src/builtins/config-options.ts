// `--sample-config` and `--show-config`.
import { enterDefaultCommands, fillCommands, type OptionOccurrence, rethrow, type Scan } from "@tagline/core";
import { runInputs, upperLayers } from "../inputs.js";
import { createCommands } from "../instances.js";
import { loadTranslator } from "../messages.js";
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
  const { formatRows, maskStoredLines, rowsForLine } = await import("@tagline/config-read");
  const rows = await maskStoredLines(run.grammar, rowsForLine(commands));
  run.io.stdout.write(formatRows(run, files, rows, await loadTranslator(run)));
  return 0;
}

async function printSample({ run, progress }: Invocation, scan: Scan, option: OptionOccurrence): Promise<number> {
  const { sampleFile, sampleFormat } = await import("@tagline/config-read");
  const format = sampleFormat(run.grammar.settings, progress.argv, scan, option);
  run.io.stdout.write(await sampleFile(run.grammar.root, format, await loadTranslator(run)));
  return 0;
}

export async function answerConfigOptions(invocation: Invocation, scan: Scan): Promise<number | undefined> {
  const sample = findBuiltinOption(scan, "sampleConfig");
  if (sample) return printSample(invocation, scan, sample);
  return findBuiltinOption(scan, "showConfig") && !scan.problem ? showConfig(invocation, scan) : undefined;
}
