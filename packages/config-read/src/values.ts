// Turns a file's values into the text that a flag would have been given. The option's type decides how.
import {
  choiceTexts,
  formatValue,
  isOff,
  type Message,
  message,
  type OptionNode,
  splitItems,
  splitPair,
  TYPES,
  type ValueType,
} from "@tagline/core";
import { isNull, type Item, type Pair, type Scalar, type Table, type Warning } from "./document.js";
import { readQuoted } from "./formats/ini.js";
import { checkLimit, LIMITS } from "./limits.js";
import { LineError } from "./line-error.js";
import { appliesTo } from "./windows-paths.js";

/** One value of an option, as text. */
export interface FileValue {
  /** Absent for a counter's line that counts one more. */
  readonly text: string | undefined;
  /** A map's key, where the file holds it apart from the value. */
  readonly key?: string | undefined;
  readonly malformed?: Message;
  /** Set for a `string | true` option that is turned on or off, and has no text. */
  readonly isBare?: boolean;
  readonly line: number;
  readonly warning?: Warning | undefined;
}

const PREFIXED = /^0(x[\da-f]+|o[0-7]+|b[01]+)$/i;

export function isDecimal(type: ValueType): boolean {
  return formatValue(type, 10) === "10";
}

/** A number of the file's format, such as `0xff`, `1_000` or `80.0`, in the notation of a numeric type. */
function numberText(type: ValueType, written: string): string {
  const text = written.replaceAll("_", "");
  if (text.length > 1000) return text;
  if (PREFIXED.test(text)) return type.inBase ? formatValue(type, BigInt(text)) : String(BigInt(text));
  const [, whole, power = 0] = /^([+-]?\d+)(?:\.0+)?(?:e\+?(\d\d?))?$/i.exec(text) ?? [];
  return whole && type.inBase && isDecimal(type) ? whole + "0".repeat(Number(power)) : text;
}

function refuseRepeats(pairs: readonly Pair[]): void {
  const lines = new Map<string, number>();
  for (const { key, line } of pairs) {
    const first = lines.get(key);
    if (first) throw new LineError(line, message("config.repeated", { key: { quoted: key }, line: first }));
    lines.set(key, line);
  }
}

/** The lines of a continued INI value, without an empty first one. */
function continuedLines(item: Scalar): Scalar[] {
  const first = item.text ? [{ ...item, continuations: [] }] : [];
  return [...first, ...(item.continuations ?? [])];
}

/** A continued INI value as one text. */
function joinLines(item: Item): Item {
  if (item.kind !== "scalar" || !item.continuations?.length) return item;
  const lines = continuedLines(item);
  const text = lines.map((line) => line.text).join("\n");
  return { ...item, text, warning: lines.find(({ warning }) => warning)?.warning };
}

function toJson(item: Item): string {
  if (item.kind === "list") return `[${item.items.map(toJson).join()}]`;
  if (item.kind === "table") {
    refuseRepeats(item.pairs);
    return `{${item.pairs.map(({ key, value }) => `${JSON.stringify(key)}:${toJson(joinLines(value))}`).join()}}`;
  }
  if (item.form === "null") return "null";
  if (item.form === "boolean") return item.text.toLowerCase();
  if (item.form !== "number") return JSON.stringify(item.text);
  const text = item.text.replaceAll("_", "");
  const value = Number(text);
  if (!Number.isFinite(value)) throw new LineError(item.line, message("expected.number"));
  // An integer keeps its digits, so that the type can tell if it would be rounded.
  const whole = PREFIXED.test(text) ? text : /^([+-]?\d+)(\.0*)?$/.exec(text)?.[1];
  return String(whole ? BigInt(whole) : value);
}

/** Forgives the letter case of a choice, and spaces around a value that cannot hold any. */
export function tidy(option: OptionNode, text: string): string {
  const { type, choices } = option;
  if (!choices) return type.ordered || type === TYPES.boolean ? text.trim() : text;
  const texts = choiceTexts(option);
  if (texts.includes(text)) return text;
  const [only, another] = texts.filter((choice) => choice.toLowerCase() === text.trim().toLowerCase());
  return only !== undefined && another === undefined ? only : text;
}

function readText(option: OptionNode, item: Item): string {
  const { type, configKey = "", shape } = option;
  const isText = item.kind === "scalar" && (item.form === "string" || item.form === "bare");
  if (type === TYPES.json && !isText) return toJson(item);
  if (item.kind !== "scalar" || isNull(item)) {
    const found = item.kind === "scalar" ? "null" : item.kind;
    // `[mirror.example]` is a table in a table, though it may be meant as one key.
    const isSplitKey = shape === "map" && item.kind === "table" && item.layout !== "inline" && item.layout !== "block";
    const hint = message(isSplitKey ? "hint.config-quote-key" : "hint.config-quote");
    throw new LineError(item.line, message("config.not-one-value", { key: configKey, found }), hint);
  }
  if (item.form === "number" && type.ordered) return numberText(type, item.text);
  return item.form === "bare" && !item.text && type === TYPES.boolean ? "true" : tidy(option, item.text);
}

/** A format's number is decimal, but its digits are read in the option's base, as a flag's would be. */
function baseWarning({ type, secret }: OptionNode, { form, text }: Scalar): Warning | undefined {
  if (form !== "number" || !type.inBase || isDecimal(type) || !/^[+-]?[1-9][\d_]{1,100}$/.test(text)) return undefined;
  const converted = formatValue(type, BigInt(text.replaceAll("_", "")));
  return { message: message("warning.config-base", secret ? {} : { written: text, converted }) };
}

/** The first warning about a value, or about any part of it. */
function findWarning(option: OptionNode, item: Item): Warning | undefined {
  if (item.kind === "scalar") {
    return item.warning && appliesTo(item.warning, option) ? item.warning : baseWarning(option, item);
  }
  const inner = item.kind === "list" ? item.items : item.pairs.map(({ value }) => value);
  return inner.map((each) => findWarning(option, each)).find(Boolean);
}

function readOne(option: OptionNode, item: Item): FileValue & { text: string } {
  return { line: item.line, text: readText(option, item), warning: findWarning(option, item) };
}

function readCount(option: OptionNode, item: Item): FileValue {
  const { line } = item;
  const text = readText(option, item);
  // go-flags counts with a list of booleans, one line each.
  const isOneMore = /^(true|yes|on)$/i.test(text) || (!text && (item as Scalar).form === "bare");
  if (isOneMore) return { line, text: undefined };
  return { line, text: isOff(text) ? "0" : text };
}

/** Whether INI's unquoted text is a list or table of TOML, and not a value such as `[::1]:80` or `[a-z]`. */
function isTomlCollection({ type, shape }: OptionNode, text: string): boolean {
  if (shape === "map" && /^\{(\s*|[^=]*=.*)\}(\s*#.*)?$/s.test(text)) return true;
  if (type === TYPES.json || type === TYPES.regexp) return false;
  const inside = /^\[(.*)\](\s*#.*)?$/s.exec(text)?.[1]?.trim();
  return text === "[" || (inside !== undefined && /^(["']).*\1|^[\d\s.,]*$|^(true|false)\b|, /.test(inside));
}

/** Throws if a text would split into too many values, without making them all. */
export function checkSplit(text: string, separator: string | undefined, line: number): void {
  if (separator) checkLimit("items", text.split(separator, LIMITS.items + 1).length, line);
}

/** The items of a list or a map that are written as one text. */
function readItems(option: OptionNode, item: Scalar): FileValue[] {
  const { shape, csv, delimiter, configKey: key = "" } = option;
  const separator = csv ? "," : option.separator;
  const { line } = item;
  if (item.form === "bare" && isTomlCollection(option, item.text)) {
    throw new LineError(line, message("config.toml-in-ini", { key }));
  }
  if (item.continuations?.length) {
    const lines = continuedLines(item);
    checkSplit(lines.map(({ text }) => text).join(separator), separator, line);
    return lines.flatMap((each) => {
      // A line may end in the separator, to show that the list goes on.
      const goesOn = separator && each.form === "bare" && each.text.endsWith(separator);
      return readItems(option, goesOn ? { ...each, text: each.text.slice(0, -separator.length) } : each);
    });
  }
  const pair = shape === "map" && item.form === "bare" && splitPair(item.text, delimiter);
  if (pair && pair[1].startsWith('"')) {
    const value = readQuoted({ text: pair[1], line, start: item.start });
    return [{ line, key: pair[0], text: value.text, warning: findWarning(option, value) }];
  }
  const whole = readOne(option, item);
  if (!whole.text && (separator || shape === "map")) return [];
  if (!separator) return [whole];
  checkSplit(whole.text, separator, line);
  const isTrimmed = !csv && (item.form === "bare" || item.plain);
  return splitItems(option, whole).map((each) => ({
    ...whole,
    ...each,
    text: isTrimmed ? each.text?.trim() : each.text,
  }));
}

/** The entries of a map's table. TOML makes tables of `example.org = "a"`, but a map's key may hold dots. */
export function mapPairs(option: OptionNode, table: Table): Pair[] {
  return table.pairs.flatMap((pair) => {
    const { key, value } = pair;
    if (value.kind !== "table" || value.layout !== "dotted" || option.type === TYPES.json) return pair;
    return mapPairs(option, value).map((inner) => ({ ...inner, key: `${key}.${inner.key}` }));
  });
}

function isSwitch(item: Item): item is Scalar {
  if (item.kind !== "scalar" || item.continuations?.length) return false;
  return item.form === "boolean" || (item.form === "bare" && /^(true|false|)$/.test(item.text));
}

/** What one pair of a file sets an option to. `entry` is the map's key, if the pair sets only that. */
export function readValues(option: OptionNode, item: Item, entry?: string): FileValue[] {
  if (entry !== undefined) return [{ ...readOne(option, joinLines(item)), key: entry }];
  if (option.shape === "counter") return [readCount(option, joinLines(item))];
  if (option.trueIfBare && isSwitch(item))
    return [{ line: item.line, text: item.text.toLowerCase() || "true", isBare: true }];
  if (option.shape === "single") return [readOne(option, joinLines(item))];
  if (item.kind === "scalar") return readItems(option, item);
  if (item.kind === "list") return item.items.map((each) => readOne(option, each));
  if (option.shape !== "map") return [readOne(option, item)];
  const pairs = mapPairs(option, item);
  refuseRepeats(pairs);
  return pairs.flatMap(({ key, value }) => readValues(option, value, key));
}
