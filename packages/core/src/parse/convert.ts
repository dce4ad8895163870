// Turns text into a value and checks it against its field's tags, in the same way for every source.
import { type Message, message, withOrigin } from "../message.js";
import { Refusal } from "../problem.js";
import type { FieldNode } from "../tree.js";
import { InexactNumber } from "../types/primitives.js";
import { expected, formatValue, type ParseContext } from "../types/value-type.js";
import type { ValueInputs } from "./inputs.js";
import { choiceTexts, invalidValue, NotAChoice } from "./invalid-value.js";
import { labelOf } from "./option-syntax.js";
import type { ParsedCommand } from "./parsed-command.js";
import { type RawValue, type RawValues, splitPair } from "./raw-values.js";

/** What converting a value needs, besides its text. */
export interface Conversion {
  readonly field: FieldNode;
  /** The field as messages name it. */
  readonly label: string;
  readonly context: ParseContext;
  /** Where to add a warning if a number has to be rounded. Without it, such a number is refused. */
  readonly warnings?: Message[] | undefined;
}

export function parseContext(
  { instance }: Pick<ParsedCommand, "instance">,
  inputs: ValueInputs,
  configDirectory?: string,
): ParseContext {
  return {
    command: instance,
    env: inputs.env,
    get cwd() {
      return inputs.cwd();
    },
    configDirectory,
  };
}

export function conversionFor(
  command: Pick<ParsedCommand, "instance" | "warnings">,
  field: FieldNode,
  inputs: ValueInputs,
  { source, directory }: Pick<RawValues, "source" | "directory"> = { source: "argv" },
): Conversion {
  // A file or a variable that earlier releases read must still be read. What a person types can be typed again.
  const isStored = source === "config" || source === "env";
  return {
    field,
    label: labelOf(field, inputs.settings),
    context: parseContext(command, inputs, directory),
    warnings: isStored ? command.warnings : undefined,
  };
}

function checkChoices(field: FieldNode, value: unknown): void {
  if (!field.choices || field.choices.includes(value)) return;
  // Two dates or URLs are the same choice if they are written alike.
  if (typeof value === "object" && choiceTexts(field).includes(formatValue(field.type, value))) return;
  throw new NotAChoice();
}

function checkRange({ type, min, max }: FieldNode, value: unknown): void {
  const isInRange = !((value as number) < (min as number) || (value as number) > (max as number));
  if (isInRange) return;
  const [least, most] = [min, max].map((limit) => (limit === undefined ? undefined : formatValue(type, limit)));
  expected(message("expected.range", { least, most }));
}

function parseText({ field, label, context, warnings }: Conversion, text: string, item: RawValue): unknown {
  try {
    return field.type.parse(text, context);
  } catch (error) {
    if (error instanceof InexactNumber && warnings) {
      warnings.push(message("warning.rounded", { name: withOrigin({ oneLine: item.name ?? label }, item.origin) }));
      return error.rounded;
    }
    // Listing the choices says more than "expected an integer".
    throw field.choices && field.type.ordered ? new NotAChoice() : error;
  }
}

async function convertText(conversion: Conversion, text: string, item: RawValue): Promise<unknown> {
  const { field, context } = conversion;
  const { pattern, validate } = field;
  if (pattern && text.search(pattern) < 0) expected(message("expected.pattern", { pattern: String(pattern) }));
  const value = await parseText(conversion, text, item);
  checkChoices(field, value);
  checkRange(field, value);
  const verdict = validate ? await validate(value, context.command) : true;
  if (verdict === false || verdict === "") expected(message("expected.allowed"));
  if (typeof verdict === "string") throw new Error(verdict);
  return value;
}

/** Converts and checks one item. For a map it returns a `[key, value]` pair. Throws a `Problem`. */
export async function convertItem(conversion: Conversion, item: RawValue): Promise<unknown> {
  const { field, label } = conversion;
  const { key, text = "" } = item;
  if (item.isBare) return true;
  // A file that was left unread has no text to check.
  if (item.file !== undefined) return undefined;
  try {
    if (item.malformed) throw new Refusal(item.malformed);
    if (field.shape !== "map") return await convertText(conversion, text, item);
    const pair = key === undefined ? splitPair(text, field.delimiter) : ([key, text] as const);
    if (!pair) expected(message("expected.pair", { delimiter: field.delimiter }));
    return [pair[0], await convertText(conversion, pair[1], item)];
  } catch (error) {
    throw invalidValue(field, label, item, error);
  }
}

/** `-v` counts one more, and `--verbose=3` sets the count. */
async function countItems(conversion: Conversion, items: readonly RawValue[]): Promise<number> {
  let count = 0;
  for (const item of items) {
    count = item.text === undefined ? count + 1 : ((await convertItem(conversion, item)) as number);
  }
  const last = items.at(-1);
  if (!last || last.text !== undefined) return count;
  // No text has stood for the final count yet, so it has not met the field's tags.
  return (await convertItem(conversion, { ...last, text: String(count) })) as number;
}

/** Converts every item, even those that a later one overrides. A counter's items become its one total. */
export async function convertItems(conversion: Conversion, items: readonly RawValue[]): Promise<unknown[]> {
  if (conversion.field.shape === "counter") return [await countItems(conversion, items)];
  const values: unknown[] = [];
  for (const item of items) values.push(await convertItem(conversion, item));
  return values;
}

/** A field's whole value, from its converted items. */
export function assemble({ shape }: FieldNode, values: readonly unknown[]): unknown {
  if (shape === "list") return values;
  return shape === "map" ? new Map(values as [string, unknown][]) : values.at(-1);
}
