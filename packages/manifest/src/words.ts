// Writes one field's items as command-line arguments. `toArgv` then parses them, so a miss here is caught there.
import {
  type FieldNode,
  longPrefix,
  negativeNames,
  type OptionNode,
  type Settings,
  type SlotNode,
  splitPair,
} from "@tagline/core";
import type { Item } from "./items.js";

/** Tells whether an argument that stands alone would be taken as a value, and not as an option. */
type IsValue = (word: string) => boolean;

/** Keeps `fromFile` from reading a text as a file's name. */
function escapeAtSign({ fromFile }: FieldNode, text: string): string {
  return fromFile && text[0] === "@" ? `@${text}` : text;
}

/** Returns an item's text, after its key if it has one, and quoted if the field reads CSV. */
function formatItem(field: FieldNode, { key, text }: Item): string {
  const whole = key === undefined ? text : key + (field.delimiter ?? "=") + escapeAtSign(field, text);
  return field.csv && /^$|[",]/.test(whole) ? `"${whole.replaceAll('"', '""')}"` : whole;
}

export function slotWords(slot: SlotNode, items: readonly Item[]): string[] {
  if (items.length) return items.map((item) => escapeAtSign(slot, formatItem(slot, item)));
  // An empty row is the only way to override a list's default with nothing.
  const hasFallback = slot.env !== undefined || [slot.default ?? []].flat().length > 0;
  return slot.csv && hasFallback ? [""] : [];
}

function withDashes(long: string, settings: Settings): string {
  // In the go style, one dash and one letter is a short name first.
  return ([...long].length > 1 ? longPrefix(settings) : "--") + long;
}

/**
 * Divides values among occurrences of an option. An attached value is never taken for an option, but it ends its
 * occurrence at the minimum. So a longer occurrence is used only where the count, or a value that looks like an
 * option, leaves no other way.
 */
function writeOccurrences(option: OptionNode, name: string, values: readonly string[], isValue: IsValue): string[] {
  const least = Math.max(option.takes.least, 1);
  const most = Math.min(Math.max(option.takes.most, 1), 2 * least - 1);
  const fitsOneOccurrence = (group: readonly string[]): boolean =>
    group.every((value, index) => {
      const isAttached = index === 0 && group.length === least;
      return isAttached || (option.dashValue && index < least) || isValue(value);
    });

  // For each start from which the remaining values can be divided, the size of the first occurrence.
  const sizes = new Map([[values.length, 0]]);
  for (let start = values.length - least; start >= 0; start--) {
    for (let size = least; size <= most && !sizes.has(start); size++) {
      if (sizes.has(start + size) && fitsOneOccurrence(values.slice(start, start + size))) sizes.set(start, size);
    }
  }

  const words: string[] = [];
  let start = 0;
  for (let size = sizes.get(start); size; size = sizes.get(start)) {
    const group = values.slice(start, start + size);
    if (size === least) words.push(`${name}=${group[0]}`, ...group.slice(1));
    else words.push(name, ...group);
    start += size;
  }
  return words;
}

/** Writes one occurrence whose value is split into items. An empty value has none, so it can fill up the minimum. */
function writeRow(option: OptionNode, name: string, row: string): string[] {
  const padding = Array<string>(Math.max(option.takes.least - 1, 0)).fill("");
  return [`${name}=${escapeAtSign(option, row)}`, ...padding];
}

function writeFlag({ shape }: OptionNode, name: string, negative: string | undefined, { text }: Item): string {
  if (shape !== "counter" && text === "true") return name;
  if (shape !== "counter" && text === "false" && negative) return negative;
  return `${name}=${text}`;
}

/** Whether the parser would split a map's item in another place than between its key and its value. */
function splitsWrongly(option: OptionNode, item: Item): boolean {
  const { delimiter, separator } = option;
  const [key] = splitPair(`${item.key}${delimiter ?? "="}`, delimiter) ?? [];
  return key !== item.key || (separator !== undefined && formatItem(option, item).includes(separator));
}

/** Writes a map's item as `--name.KEY=VALUE`, which is never split. That needs a key that is there and has no `=`. */
function writeDotted(option: OptionNode, name: string, item: Item): string[] {
  const { key, text } = item;
  if (!key || key.includes("=")) return writeRow(option, name, formatItem(option, item));
  return [`${name}.${key}=${escapeAtSign(option, text)}`];
}

export function optionWords(
  option: OptionNode,
  items: readonly Item[],
  settings: Settings,
  isValue: IsValue,
): string[] {
  const { shape, separator } = option;
  const [long] = option.longs;
  const name = long === undefined ? `-${option.shorts[0]}` : withDashes(long, settings);
  const [negative] = negativeNames(option).map((each) => withDashes(each, settings));
  if (option.flag) return items.map((item) => writeFlag(option, name, negative, item));

  const isSplit = option.csv || separator !== undefined;
  if (!items.length) {
    if (negative) return [negative];
    if (isSplit) return writeRow(option, name, "");
    const isEmptyIfBare = !option.takes.least && option.optionalValue === undefined;
    return isEmptyIfBare ? [name] : [];
  }
  if (items.some((item) => item.bare)) return [name];

  const texts = items.map((item) => formatItem(option, item));
  if (shape === "list" && isSplit) return writeRow(option, name, texts.join(separator ?? ","));
  const values = texts.map((text) => escapeAtSign(option, text));
  const words = isSplit
    ? texts.flatMap((text) => writeRow(option, name, text))
    : writeOccurrences(option, name, values, isValue);
  if (shape !== "map" || long === undefined) return words;
  if (words.length && !items.some((item) => splitsWrongly(option, item))) return words;
  return items.flatMap((item) => writeDotted(option, name, item));
}
