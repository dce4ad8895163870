// Asks for the missing values of fields that have the `prompt` tag.
import { isOption } from "../nodes.js";
import type { FieldNode } from "../tree.js";
import { fieldsToCheck } from "./check.js";
import { checkAlternatives, checkCount, checkRequired, decidedSets, isMissing } from "./check-required.js";
import { conversionFor, convertItems } from "./convert.js";
import { fillField } from "./fill.js";
import type { ValueInputs } from "./inputs.js";
import type { ParsedCommand } from "./parsed-command.js";
import type { RawValues } from "./raw-values.js";
import { combineViolations, type Violation } from "./violations.js";

/** A missing value that a person can be asked for. */
export interface Question {
  readonly field: FieldNode & { readonly prompt: true | string };
  /** Rejects if these texts would not do as the field's values. The runtime makes that a `UsageError`. */
  check(texts: readonly string[]): Promise<void>;
}

/** Returns the answer to a question, or `undefined` if there is nobody to ask. */
export interface Ask {
  (question: Question): Promise<readonly string[] | undefined>;
  /** Whether a question about this field would reach anyone. Without it, none would. */
  reaches?(field: FieldNode): Promise<boolean> | boolean;
}

/** Answers as the raw values that `fillField` takes. */
export function answerValues(texts: readonly string[]): RawValues {
  return { source: "prompt", items: texts.map((text) => ({ text })) };
}

/** Throws a `Problem` if these answers would not do as a field's values. It does not set the field. */
export async function checkAnswer(
  command: ParsedCommand,
  field: FieldNode,
  texts: readonly string[],
  inputs: ValueInputs,
): Promise<void> {
  const raw = answerValues(texts);
  const values = await convertItems(conversionFor(command, field, inputs, raw), raw.items);
  const violation = checkCount(field, { ...raw, values }, command.depth, inputs.settings);
  if (violation) throw combineViolations([violation]);
}

async function askFor(command: ParsedCommand, field: FieldNode, inputs: ValueInputs, ask: Ask): Promise<void> {
  const prompt = typeof field.prompt === "function" ? field.prompt(command.instance) : field.prompt;
  if (!prompt) return;
  const texts = await ask({
    field: { ...field, prompt },
    check: (answers) => checkAnswer(command, field, answers, inputs),
  });
  if (texts?.length) await fillField(command, field, answerValues(texts), inputs);
}

function missingPromptedFields(commands: readonly ParsedCommand[], command: ParsedCommand): FieldNode[] {
  const prompted = fieldsToCheck(commands, command).filter((field) => field.prompt);
  if (!prompted.length) return [];
  const decided = decidedSets(command);
  return prompted.filter((field) => isMissing(command, field, decided));
}

/**
 * Asks for the missing values of the commands from `firstDepth` on. If the line lacks something that no answer can
 * supply, it asks nothing and returns that: nobody should answer questions only to hear of an earlier mistake.
 */
export async function askForMissingValues(
  commands: readonly ParsedCommand[],
  inputs: ValueInputs,
  ask: Ask,
  firstDepth = 0,
): Promise<Violation[]> {
  const { settings } = inputs;
  const asked = commands.slice(firstDepth);
  const prompted = new Set(asked.flatMap((command) => missingPromptedFields(commands, command)));
  const mayBeAnswered = (field: FieldNode): boolean => prompted.has(field) || (isOption(field) && field.xor.length > 0);
  const unanswerable = asked.flatMap((command) => {
    const fields = fieldsToCheck(commands, command).filter((field) => !mayBeAnswered(field));
    return [...checkRequired(command, fields, settings), ...checkAlternatives(command, settings)];
  });

  if (unanswerable.length) {
    // A person at a terminal is not told to give what they would have been asked for.
    for (const field of prompted) if (await ask.reaches?.(field)) throw combineViolations(unanswerable);
    return unanswerable;
  }
  for (const command of prompted.size ? asked : []) {
    for (const field of missingPromptedFields(commands, command)) {
      // An earlier answer may have decided an `xor` set.
      if (isMissing(command, field, decidedSets(command))) await askFor(command, field, inputs, ask);
    }
  }
  return [];
}
