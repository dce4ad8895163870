// Takes a scanned line to filled and checked instances:
//
//   for each command, root first: (resolve → fill) → check
import type { Problem } from "../problem.js";
import { check } from "./check.js";
import { checkCommandChosen, checkExtraArguments, hasRequiredArguments } from "./check-arguments.js";
import { fillOptions, type OnProblem } from "./fill.js";
import { fillSlots } from "./fill-slots.js";
import type { Grammar } from "./grammar.js";
import type { ParseInputs } from "./inputs.js";
import type { ParsedCommand } from "./parsed-command.js";
import { type Ask, askForMissingValues } from "./prompts.js";
import { resolveOptions } from "./resolve.js";
import type { Scan } from "./scan.js";
import { combineViolations } from "./violations.js";

export interface ParseOptions {
  /** Answers the questions of `prompt` tags. Without it, nothing is asked. */
  readonly ask?: Ask | undefined;
  /** Whether the last command runs whatever the commands above it lack, or get wrong from a variable or a file. */
  readonly standsAlone?: boolean;
}

function throwIfAny(found: Problem | undefined): void {
  if (found) throw found;
}

/**
 * Fills the options that plugins have added to the root, or only those of one plugin. A plugin's hook may need them for
 * a line that is never parsed, as for help. No `lookup` is asked, since these options may decide what it returns.
 */
export async function fillPluginOptions(
  root: ParsedCommand,
  scan: Scan,
  inputs: ParseInputs,
  onProblem: OnProblem,
  onlyPlugin?: unknown,
): Promise<void> {
  const options = root.node.options.filter(({ plugin }) => plugin && (!onlyPlugin || plugin === onlyPlugin));
  if (!options.length) return;
  const resolution = await resolveOptions(root, options, scan, { ...inputs, lookup: undefined });
  await fillOptions(root, resolution, inputs, onProblem);
}

/** Gives each command its values. It checks each value, but not that the whole is complete. */
export async function fillCommands(
  commands: readonly ParsedCommand[],
  scan: Scan,
  inputs: ParseInputs,
  onProblem: OnProblem,
): Promise<void> {
  if (inputs.lookup) await fillPluginOptions(commands[0]!, scan, inputs, onProblem);
  for (const command of commands) {
    const resolution = await resolveOptions(command, command.node.options, scan, inputs);
    await fillOptions(command, resolution, inputs, onProblem);
    await fillSlots(command, inputs, onProblem);
  }
}

/**
 * Fills and checks the commands on a scan's path, or throws the first `Problem`. It calls no callback and no hook.
 * Returns the arguments for `execute`: those that no slot took, and the unknown options under `ignoreUnknown`.
 */
export async function parse(
  grammar: Grammar,
  commands: readonly ParsedCommand[],
  scan: Scan,
  inputs: ParseInputs,
  { ask = () => Promise.resolve(undefined), standsAlone = false }: ParseOptions = {},
): Promise<string[]> {
  const last = commands.at(-1)!;
  const firstDepth = standsAlone ? last.depth : 0;
  throwIfAny(scan.problem);

  await fillCommands(commands, scan, inputs, (found) => {
    if (found.source === "argv" || found.depth! >= firstDepth) throw found;
  });

  for (const command of commands) throwIfAny(checkExtraArguments(grammar, command, command === last));
  // A missing command is reported before any question is asked, but after the arguments that come before its name.
  if (hasRequiredArguments(last)) throwIfAny(checkCommandChosen(grammar, last));
  const unanswerable = await askForMissingValues(commands, inputs, ask, firstDepth);
  const violations = check(commands, inputs.settings, firstDepth);
  if (violations.length) throw combineViolations(violations, unanswerable[0]);
  throwIfAny(checkCommandChosen(grammar, last));

  const spare = scan.unknownOptions.concat(last.assignment.rest).sort((a, b) => a.index - b.index);
  return spare.map(({ text }) => text);
}
