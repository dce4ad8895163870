import type { Awaitable } from "../declare/command.js";
import { messageOf, UsageError } from "../errors.js";
import { escaped, quote } from "../quote.js";
import { suggest } from "../suggest.js";
import type { FieldNode } from "../tree.js";
import { expected, formatValue, type ParseContext } from "../types/value-type.js";
import { isPromise } from "./slots.js";
import { type Entry, splitPair } from "./sources.js";

/** What conversion needs besides the text. */
export interface Conversion extends ParseContext {
  /** The field as messages name it. */
  readonly label: string;
}

class NotAChoice extends Error {}

/** The choices as the user would type them. */
export function choiceTexts({ choices = [], type }: FieldNode): string[] {
  return choices.map((choice) => formatValue(type, choice));
}

/** Goes on at once where a step gives no promise, so that a long list costs no turns of the event loop. */
function then<T, U>(step: Awaitable<T>, next: (value: T) => Awaitable<U>): Awaitable<U> {
  return isPromise(step) ? step.then(next) : next(step);
}

function checkValue(field: FieldNode, value: unknown, context: ParseContext): Awaitable<unknown> {
  const { choices, type, min, max, validate } = field;
  if (
    choices &&
    !choices.includes(value) &&
    !(typeof value === "object" && choiceTexts(field).includes(formatValue(type, value)))
  ) {
    throw new NotAChoice();
  }
  if ((value as number) < (min as number) || (value as number) > (max as number)) {
    const [least, most] = [min, max].map((limit) => (limit === undefined ? limit : formatValue(type, limit)));
    expected(least && most ? `a value from ${least} to ${most}` : least ? `at least ${least}` : `at most ${most}`);
  }
  if (!validate) return value;
  return then(validate(value, context.command), (verdict) => {
    if (verdict === false || typeof verdict === "string") throw new Error(verdict || "not an allowed value");
    return value;
  });
}

function convertItem(field: FieldNode, text: string, context: ParseContext): Awaitable<unknown> {
  if (field.pattern && text.search(field.pattern) < 0) expected(`text that matches ${String(field.pattern)}`);
  let parsed: unknown;
  try {
    parsed = field.type.parse(text, context);
  } catch (error) {
    // Listing the choices says more than "expected an integer".
    throw field.choices && field.type.ordered ? new NotAChoice() : error;
  }
  return then(parsed, (value) => checkValue(field, value, context));
}

function convertPair(field: FieldNode, { key, text = "" }: Entry, context: ParseContext): Awaitable<unknown> {
  const pair = key === undefined ? splitPair(text, field.delimiter) : ([key, text] as const);
  if (!pair) expected(field.delimiter ? `KEY${field.delimiter}VALUE` : "KEY=VALUE or KEY:VALUE");
  return then(convertItem(field, pair[1], context), (value) => [pair[0], value]);
}

function invalid(field: FieldNode, entry: Entry, label: string, error: unknown): UsageError {
  const { text = "", name, from, maybeSecret } = entry;
  const { type } = field;
  const secret = field.secret || maybeSecret;
  const advice = maybeSecret ? "if the word is no option, put -- first" : undefined;
  const subject = `invalid value ${secret ? "" : `${quote(text)} `}for ${escaped(`${name ?? label}${from ? ` (from ${from})` : ""}`)}`;
  // A parser's message often repeats its input, or a part of it.
  const reason = /[\t\n]/.test(text) ? escaped(messageOf(error)) : messageOf(error);
  if (error instanceof NotAChoice) {
    const texts = choiceTexts(field);
    const hint = secret ? advice : suggest(text, texts);
    return new UsageError(`${subject}: expected one of ${texts.join(", ")}`, { kind: "invalid-choice", hint });
  }
  if (!secret)
    return new UsageError(`${subject}: ${reason}`, {
      cause: error,
      hint: (error as UsageError | undefined)?.hint,
    });
  // A message that could hold the secret is dropped along with the cause.
  const parts = [text, splitPair(text, field.delimiter)?.[1]];
  const leaks = /^(json|regexp)$/.test(type.name) || parts.some((part) => part && messageOf(error).includes(part));
  return new UsageError(`${subject}: ${leaks ? `not a valid ${type.name}` : reason}`, { hint: advice });
}

/** Converts and checks one entry. For a map the result is a `[key, value]` pair. Fails with a `UsageError`. */
export function convertEntry(field: FieldNode, entry: Entry, conversion: Conversion): Awaitable<unknown> {
  const fail = (error: unknown): never => {
    throw invalid(field, entry, conversion.label, error);
  };
  // A file that was left unread has no text to check.
  if (entry.file !== undefined) return undefined;
  try {
    if (entry.problem) throw new Error(entry.problem);
    const value =
      field.shape === "map" ? convertPair(field, entry, conversion) : convertItem(field, entry.text!, conversion);
    return isPromise(value) ? value.then(undefined, fail) : value;
  } catch (error) {
    return fail(error);
  }
}

/** Converts every entry, even those that a later one overrides. A counter's entries become its one total. */
export async function convertEntries(
  field: FieldNode,
  entries: readonly Entry[],
  conversion: Conversion,
): Promise<unknown[]> {
  if (field.shape === "counter") {
    let total = 0;
    for (const entry of entries) {
      total = entry.text === undefined ? total + 1 : ((await convertEntry(field, entry, conversion)) as number);
    }
    const last = entries.at(-1);
    return [
      last && last.text === undefined ? await convertEntry(field, { ...last, text: String(total) }, conversion) : total,
    ];
  }
  const values: unknown[] = [];
  for (const entry of entries) {
    const value = convertEntry(field, entry, conversion);
    values.push(isPromise(value) ? await value : value);
  }
  return values;
}

/** A field's whole value, from its converted entries. */
export function assemble({ shape }: FieldNode, values: unknown[]): unknown {
  return shape === "list" ? values : shape === "map" ? new Map(values as [string, unknown][]) : values.at(-1);
}
