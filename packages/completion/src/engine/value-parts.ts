// A value may hold several items, a key, or a file's name. TAB completes the last part of it.
import { type FieldNode, isOption, splitPair } from "@tagline/core";
import type { Suggestion } from "./suggestion.js";

export interface ValuePart {
  /** What is being typed: a map's key, a value, or the path after a `fromFile` field's `@`. */
  readonly kind: "key" | "value" | "file";
  /** What is typed of it, without escapes. */
  readonly word: string;
  /** The whole value with a suggestion in the part's place, or nothing if it cannot be written there. */
  write(suggestion: Suggestion): string | undefined;
}

function findSeparator(field: FieldNode): string | undefined {
  return isOption(field) ? field.separator : undefined;
}

/** The texts that make a value of this field more than one plain candidate. */
export function specialTexts(field: FieldNode): string[] {
  const separator = findSeparator(field);
  const texts: string[] = [];
  if (separator) texts.push(separator);
  else if (field.csv) texts.push(",", '"');
  if (field.shape === "map") texts.push(...(field.delimiter ? [field.delimiter] : ["=", ":"]));
  if (field.fromFile) texts.push("@");
  return texts;
}

/** A part that stands inside more text. */
function wrapPart(part: ValuePart, wrap: (text: string, suggestion: Suggestion) => string): ValuePart {
  return {
    ...part,
    write(suggestion) {
      const text = part.write(suggestion);
      return text === undefined ? undefined : wrap(text, suggestion);
    },
  };
}

function plainPart(kind: ValuePart["kind"], word: string): ValuePart {
  return { kind, word, write: ({ value }) => value };
}

/** Reads `@PATH` and `@@text` where the field has `fromFile`, and hands other text to `read`. */
function readAtSign(field: FieldNode, text: string, read: (text: string) => ValuePart): ValuePart {
  if (!field.fromFile) return read(text);
  if (!/^@(?!@)/.test(text)) return wrapPart(read(text.replace(/^@/, "")), (whole) => whole.replace(/^@/, "@@"));
  // These two would mean text and stdin.
  return {
    ...plainPart("file", text.slice(1)),
    write: ({ value }) => (/^(@|-$)/.test(value) ? undefined : `@${value}`),
  };
}

function itemPart(field: FieldNode, item: string): ValuePart {
  if (field.shape !== "map") return plainPart("value", item);
  const value = splitPair(item, field.delimiter)?.[1];
  if (value === undefined) return plainPart("key", item);
  const key = item.slice(0, item.length - value.length);
  const part = readAtSign(field, value, (text) => plainPart("value", text));
  return wrapPart(part, (text) => key + text);
}

function csvCellPart(field: FieldNode, row: string): ValuePart {
  const before = /^(?:(?:"(?:[^"]|"")*"|[^",][^,]*)?,)*/.exec(row)![0];
  const cell = row.slice(before.length);
  const isQuoted = cell[0] === '"';
  const item = isQuoted ? cell.slice(1).replace(/"("?)/g, "$1") : cell;
  return wrapPart(itemPart(field, item), (text, { space }) => {
    if (!isQuoted && !/^"|,/.test(text)) return before + text;
    return `${before}"${text.replaceAll('"', '""')}${space ? '"' : ""}`;
  });
}

/** The part that `text` ends in. With `hasKey` it is one value of a map, as after `--env.KEY`. */
export function lastPart(field: FieldNode, text: string, hasKey = false): ValuePart {
  const separator = findSeparator(field);
  return readAtSign(field, text, (items) => {
    if (hasKey) return plainPart("value", items);
    if (!separator) return field.csv ? csvCellPart(field, items) : itemPart(field, items);
    const item = items.split(separator).at(-1)!;
    return wrapPart(itemPart(field, item), (last) => items.slice(0, items.length - item.length) + last);
  });
}

/** The key in `--env.KEY`, where an equals sign follows it whatever the map's delimiter. */
export function dottedKeyPart(field: FieldNode, word: string): ValuePart {
  return {
    ...plainPart("key", word),
    write({ value }) {
      const pair = splitPair(value, field.delimiter);
      return pair?.[0].includes("=") ? undefined : pair?.join("=");
    },
  };
}
