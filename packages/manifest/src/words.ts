// Writes one field's items as words. It does its best, and the parser then judges the line.
import {
  type FieldNode,
  longPrefix,
  negativesOf,
  type OptionNode,
  type Settings,
  type SlotNode,
  splitPair,
} from "@tagline/core";
import type { Item } from "./items.js";

/** Keeps `fromFile` from reading a text as a file's name. */
function literal({ fromFile }: FieldNode, text: string): string {
  return fromFile && text[0] === "@" ? `@${text}` : text;
}

function cellOf(field: FieldNode, { key, text }: Item): string {
  const whole = key === undefined ? text : key + (field.delimiter ?? "=") + literal(field, text);
  return field.csv && /^$|[",]/.test(whole) ? `"${whole.replaceAll('"', '""')}"` : whole;
}

export function slotWords(slot: SlotNode, items: readonly Item[]): string[] {
  // An empty row is the only way to override a list's default with nothing.
  if (!items.length) return slot.csv && (slot.env || [slot.default ?? []].flat().length) ? [""] : [];
  return items.map((item) => literal(slot, cellOf(slot, item)));
}

function spell(long: string, settings: Settings): string {
  // In the go style, one dash and one letter is a short name first.
  return ([...long].length > 1 ? longPrefix(settings) : "--") + long;
}

/**
 * Shares words among occurrences. An attached word is always a value, and ends its occurrence at the minimum,
 * so a longer occurrence is used only where the count, or a word that looks like an option, leaves no other way.
 */
function occurrences(
  { takes, dashValue }: OptionNode,
  name: string,
  words: readonly string[],
  isValue: (word: string) => boolean,
): string[] {
  const least = Math.max(takes.least, 1);
  const most = Math.min(Math.max(takes.most, 1), 2 * least - 1);
  /** The size of the occurrence that starts at each word, where the rest can be shared too. */
  const sizes = new Map([[words.length, 0]]);
  for (let start = words.length - least; start >= 0; start--) {
    for (let size = least; size <= most && !sizes.has(start); size++) {
      const isTaken = (word: string, index: number): boolean =>
        (index === 0 && size === least) || (dashValue && index < least) || isValue(word);
      if (sizes.has(start + size) && words.slice(start, start + size).every(isTaken)) sizes.set(start, size);
    }
  }
  const line: string[] = [];
  for (let start = 0, size; (size = sizes.get(start)); start += size) {
    const [first, ...rest] = words.slice(start, start + size);
    line.push(...(size === least ? [`${name}=${first}`] : [name, first!]), ...rest);
  }
  return line;
}

/** `isValue` tells whether a word that stands alone would be taken as a value. */
export function optionWords(
  option: OptionNode,
  items: readonly Item[],
  settings: Settings,
  isValue: (word: string) => boolean,
): string[] {
  const { longs, shorts, shape, separator, csv, takes, flag } = option;
  const name = longs.length ? spell(longs[0]!, settings) : `-${shorts[0]}`;
  const negative = negativesOf(option).map((long) => spell(long, settings))[0];
  if (flag) {
    const isToggle = shape !== "counter";
    return items.map(({ text }) =>
      isToggle && text === "true" ? name : (isToggle && text === "false" && negative) || `${name}=${text}`,
    );
  }
  // Where a word is split into items, an empty one has none, and can make up an occurrence's minimum.
  const row = (text: string): string[] => [
    `${name}=${literal(option, text)}`,
    ...Array<string>(Math.max(takes.least - 1, 0)).fill(""),
  ];
  const isSplit = csv || separator !== undefined;
  if (!items.length) {
    const isBareEmpty = !takes.least && option.optionalValue === undefined;
    return negative ? [negative] : isSplit ? row("") : isBareEmpty ? [name] : [];
  }
  const cells = items.map((item) => cellOf(option, item));
  if (shape === "list" && isSplit) return row(cells.join(separator ?? ","));
  const words = cells.map((cell) => literal(option, cell));
  const plain = isSplit ? cells.flatMap(row) : occurrences(option, name, words, isValue);
  if (shape !== "map" || !longs.length) return plain;

  const { delimiter } = option;
  const splitsWrongly = ({ key }: Item, index: number): boolean =>
    splitPair(key! + (delimiter ?? "="), delimiter)![0] !== key ||
    (separator !== undefined && cells[index]!.includes(separator));
  if (plain.length && !items.some(splitsWrongly)) return plain;
  // `--name.KEY=VALUE` is never split, but its key must be there, and ends at `=`.
  return items.flatMap(({ key, text }, index) =>
    key && !key.includes("=") ? `${name}.${key}=${literal(option, text)}` : row(cells[index]!),
  );
}
