// The third stage: converts each field's text, and writes the value to the instance. It goes field by field, in the
// order of declaration, because a type or a `validate` tag may read the fields before its own.
import { isOption } from "../nodes.js";
import { isProblem, type Problem } from "../problem.js";
import type { FieldNode, OptionNode } from "../tree.js";
import { assemble, conversionFor, convertItems } from "./convert.js";
import { activateAlternatives } from "./defaults.js";
import type { ParseInputs, ValueInputs } from "./inputs.js";
import { type FilledField, type ParsedCommand, writeField } from "./parsed-command.js";
import { hasUnreadFile, type RawValues } from "./raw-values.js";
import type { Resolution } from "./resolve.js";
import { readValueFiles } from "./value-files.js";

/** Is called with each problem. A run throws the first; TAB and help ignore them, and get whatever can be filled. */
export type OnProblem = (problem: Problem) => void;

/** Records a field's converted values, and writes them to the instance. A callback is called with them later. */
export function storeField(command: ParsedCommand, field: FieldNode, filled: FilledField): void {
  command.fields.set(field, filled);
  const isCallback = isOption(field) && field.callback;
  if (!isCallback && !hasUnreadFile(filled)) writeField(command, field, assemble(field, filled.values));
}

/** Reads, converts and stores one field's values. Throws a `Problem`. */
export async function fillField(
  command: ParsedCommand,
  field: FieldNode,
  given: RawValues,
  inputs: ValueInputs,
): Promise<FilledField> {
  const raw = await readValueFiles(field, given, inputs, command.warnings);
  const values = await convertItems(conversionFor(command, field, inputs, raw), raw.items);
  const filled = { ...raw, values };
  storeField(command, field, filled);
  return filled;
}

/** What a field's values threw, as a problem of this command. Anything else is a bug, and is thrown on. */
export function locateProblem(thrown: unknown, { depth }: ParsedCommand, { source, hint }: RawValues): Problem {
  if (!isProblem(thrown)) throw thrown;
  return { ...thrown, depth, source, hints: hint ? [...thrown.hints, hint] : thrown.hints };
}

/** Fills an option, unless it is a plugin's that has been filled from the same text already. */
async function fillOption(
  command: ParsedCommand,
  option: OptionNode,
  raw: RawValues,
  inputs: ParseInputs,
): Promise<FilledField | Problem> {
  const results = option.plugin && inputs.pluginOptions;
  const earlier = results?.get(option);
  if (earlier && JSON.stringify(earlier.raw) === JSON.stringify(raw)) {
    if (!isProblem(earlier.outcome)) command.fields.set(option, earlier.outcome);
    return earlier.outcome;
  }
  const outcome = await fillField(command, option, raw, inputs).catch((thrown) => locateProblem(thrown, command, raw));
  if (isProblem(outcome) || !hasUnreadFile(outcome)) results?.set(option, { raw, outcome });
  return outcome;
}

export async function fillOptions(
  command: ParsedCommand,
  { values, conflicts }: Resolution,
  inputs: ParseInputs,
  onProblem: OnProblem,
): Promise<void> {
  for (const [option, raw] of values) command.resolved.set(option, raw);
  for (const conflict of conflicts) onProblem(conflict);
  for (const option of values.keys()) activateAlternatives(command, option, inputs);
  for (const [option, raw] of values) {
    const outcome = await fillOption(command, option, raw, inputs);
    if (isProblem(outcome)) onProblem(outcome);
  }
}
