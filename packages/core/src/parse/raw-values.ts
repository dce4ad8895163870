// A field's values while they are still text, whichever source they come from.
import type { Source } from "../declare/context.js";
import { type Message, message, type Text } from "../message.js";
import type { FieldNode, OptionNode } from "../tree.js";
import { splitCsvRow } from "./csv.js";
import { checkLimit, MOST_ITEMS } from "./limit.js";
import type { OptionOccurrence } from "./option-syntax.js";

/** One value, as text. */
export interface RawValue {
  /** Absent for a counter with no value, which counts one more. */
  readonly text: string | undefined;
  /** A map's key, where the source holds it apart from the value. */
  readonly key?: string | undefined;
  /** The option's name as it was typed, or its key in a file. */
  readonly name?: string | undefined;
  /** The variable, or the file and line. */
  readonly origin?: Text | undefined;
  /** The file that holds the text, until it has been read. `-` is stdin. */
  readonly file?: string | undefined;
  /** What is wrong with the text, if it could not be split into items. */
  readonly malformed?: Message;
  /** Whether the value is `true` and needs no conversion, as for `--log [PATH]` standing alone. */
  readonly isBare?: boolean;
  /** Whether the text may be a part of a secret slot's value, which was read as an option. */
  readonly maybeSecret?: boolean | undefined;
}

/** All that one source has for one field. */
export interface RawValues {
  readonly source: Source;
  readonly items: readonly RawValue[];
  /** The folder that relative paths start from, if the source is a config file. */
  readonly directory?: string;
  /** What to do if one of the values is refused, such as how to repair the file. */
  readonly hint?: Text | undefined;
  /** The `--no-` name that has emptied the field, if no value followed it. */
  readonly emptiedBy?: string | undefined;
}

/** A source below the command line. `depth` is the position on the path of the field's command. */
export type Layer = (field: FieldNode, depth: number) => RawValues | undefined;

/** Whether a value is still in a file. TAB and help read no files, and leave such a field as it is. */
export function hasUnreadFile({ items }: RawValues): boolean {
  return items.some(({ file }) => file !== undefined);
}

/** Splits an item of a map at its `delimiter`, or else at the first `:` or `=`. */
export function splitPair(text: string, delimiter?: string): [key: string, value: string] | undefined {
  const end = delimiter ? text.indexOf(delimiter) : text.search(/[:=]/);
  return end < 0 ? undefined : [text.slice(0, end), text.slice(end + (delimiter?.length ?? 1))];
}

/** Splits one value into the items that its field's `csv` or `separator` tag makes of it. */
export function splitItems(
  field: FieldNode,
  value: RawValue,
  separator = (field as Partial<OptionNode>).separator,
): RawValue[] {
  const { text, key, name, origin } = value;
  if (text === undefined || key !== undefined || !(separator || field.csv)) return [value];
  if (text === "") return [];
  const texts = separator ? text.split(separator, MOST_ITEMS + 1) : splitCsvRow(text, MOST_ITEMS + 1);
  if (!texts) return [{ ...value, malformed: message("expected.csv") }];
  checkLimit(texts.length, name ?? (typeof origin === "string" ? origin : `<${field.valueName}>`));
  return texts.map((item) => ({ ...value, text: item }));
}

/** Tells `@PATH`, which names a file, from `@@text`, which is text that starts with `@`. */
function readAtSign(value: RawValue): RawValue {
  const { text = "" } = value;
  if (text[0] !== "@") return value;
  return text[1] === "@" ? { ...value, text: text.slice(1) } : { ...value, file: text.slice(1) };
}

/** The items in one value that was typed on the command line. In a map, `fromFile` also takes `KEY=@PATH`. */
export function argumentItems(field: FieldNode, typed: RawValue): RawValue[] {
  if (!field.fromFile) return splitItems(field, typed);
  const value = readAtSign(typed);
  if (value.file !== undefined) return [value];
  return splitItems(field, value).map((item) => {
    const pair = field.shape === "map" && item.key === undefined && splitPair(item.text!, field.delimiter);
    return pair && pair[1][0] === "@" ? readAtSign({ ...item, key: pair[0], text: pair[1] }) : item;
  });
}

function occurrenceItems({ option, name, text, key, negated, maybeSecret }: OptionOccurrence): RawValue[] {
  if (text !== undefined) return argumentItems(option, { name, text, key, maybeSecret });
  if (option.flag) return [{ name, text: option.shape === "counter" ? undefined : String(!negated) }];
  if (negated || option.optionalValue === undefined) return [];
  return splitItems(option, { name, text: option.optionalValue, isBare: option.trueIfBare });
}

/** What the command line has for each option that these occurrences name. */
export function typedOptionValues(occurrences: readonly OptionOccurrence[]): Map<OptionNode, RawValues> {
  const typed = new Map<OptionNode, RawValues & { items: RawValue[] }>();
  for (const occurrence of occurrences) {
    const { option, negated, name } = occurrence;
    const emptiedBy = negated && !option.flag ? name : undefined;
    const items = emptiedBy ? [] : (typed.get(option)?.items ?? []);
    for (const item of occurrenceItems(occurrence)) items.push(item);
    checkLimit(items.length, name);
    typed.set(option, { source: "argv", items, emptiedBy });
  }
  return typed;
}
