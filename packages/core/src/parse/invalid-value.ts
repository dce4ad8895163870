// The problem with a value that cannot be converted. It shows no part of a secret.
import { messageOf } from "../errors.js";
import { message, type Text, withOrigin } from "../message.js";
import { adviceFor, type Problem, problem, reasonFor, Refusal } from "../problem.js";
import { didYouMean } from "../suggest.js";
import type { FieldNode } from "../tree.js";
import { json, regexp } from "../types/notations.js";
import { formatValue } from "../types/value-type.js";
import { type RawValue, splitPair } from "./raw-values.js";

/** Thrown for a value that is not among its field's `choices`. */
export class NotAChoice extends Error {}

/** A run of this many characters from a secret counts as a part of it. */
const SHORTEST_PART = 4;

/** The choices as the user would type them. */
export function choiceTexts({ choices = [], type }: FieldNode): string[] {
  return choices.map((choice) => formatValue(type, choice));
}

function showsPartOf(secret: string, text: string): boolean {
  if (secret.length <= SHORTEST_PART) return secret !== "" && text.includes(secret);
  for (let start = 0; start + SHORTEST_PART <= text.length; start++) {
    if (secret.includes(text.slice(start, start + SHORTEST_PART))) return true;
  }
  return false;
}

/** A parser's message often repeats its input, or a part of it. For a secret, such a message is replaced. */
function reasonWithoutSecret(field: FieldNode, text: string, error: unknown): Text {
  if (error instanceof Refusal) return error.reason;
  const reason = messageOf(error);
  const mapValue = splitPair(text, field.delimiter)?.[1] ?? "";
  const isUnsafe =
    field.type === json || field.type === regexp || showsPartOf(text, reason) || showsPartOf(mapValue, reason);
  return isUnsafe ? message("expected.type", { type: field.type.name }) : reason;
}

/** `label` names the field, and `error` is what converting the item threw. */
export function invalidValue(field: FieldNode, label: string, item: RawValue, error: unknown): Problem {
  const { text = "", maybeSecret } = item;
  const name = withOrigin({ oneLine: item.name ?? label }, item.origin);

  if (field.secret || maybeSecret) {
    const hint = maybeSecret ? message("hint.dashes-first", {}) : undefined;
    if (error instanceof NotAChoice) {
      return problem(message("invalid-choice", { name, choices: choiceTexts(field) }), { hint });
    }
    return problem(message("invalid-value", { name, reason: reasonWithoutSecret(field, text, error) }), { hint });
  }

  const value = { quoted: text };
  if (error instanceof NotAChoice) {
    const choices = choiceTexts(field);
    return problem(message("invalid-choice", { value, name, choices }), { hint: didYouMean(text, choices) });
  }
  const mayRepeatLineBreak = /[\t\n]/.test(text) && !(error instanceof Refusal);
  const reason = mayRepeatLineBreak ? { oneLine: messageOf(error) } : reasonFor(error);
  return problem(message("invalid-value", { value, name, reason }), { hint: adviceFor(error), cause: error });
}
