// Turns a file's values into the text that a flag would have been given. The option's type decides how.
import {
  choiceTexts,
  type RawValue,
  formatValue,
  isOff,
  splitItems,
  type OptionNode,
  quote,
  splitPair,
  TYPES,
  type ValueType,
} from "@tagline/core";
import { type Doubt, isNull, type Item, type Pair, type Scalar, type Table } from "./document.js";
import { LineError } from "./line-error.js";
import { concerns } from "./doubts.js";
import { readQuoted } from "./formats/ini.js";
import { checkSplit } from "./limits.js";

/** An entry before it has its file's name. */
export interface Given extends Pick<RawValue, "text" | "key" | "malformed"> {
  readonly line: number;
  readonly doubt?: Doubt | undefined;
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

function distinct({ pairs }: Table): Pair[] {
  const lines = new Map<string, number>();
  for (const { key, line } of pairs) {
    if (lines.has(key)) throw new LineError(line, `${quote(key)} is already set on line ${lines.get(key)}`);
    lines.set(key, line);
  }
  return pairs;
}

function jsonOf(item: Item): string {
  if (item.kind === "list") return `[${item.items.map(jsonOf).join()}]`;
  if (item.kind === "table") {
    const members = distinct(item).map(({ key, value }) => `${JSON.stringify(key)}:${jsonOf(value)}`);
    return `{${members.join()}}`;
  }
  if (item.form === "null") return "null";
  if (item.form === "boolean") return item.text.toLowerCase();
  if (item.form !== "number") return JSON.stringify(item.text);
  const text = item.text.replaceAll("_", "");
  const value = Number(text);
  if (!Number.isFinite(value)) throw new LineError(item.line, "JSON has no such number");
  // An integer keeps its digits, so that the type can refuse one that would be rounded.
  const whole = PREFIXED.test(text) ? text : /^([+-]?\d+)(\.0*)?$/.exec(text)?.[1];
  return String(whole ? BigInt(whole) : value);
}

/** Forgives the letter case of a choice, and spaces around a value that cannot hold any. */
function tidied(option: OptionNode, text: string): string {
  const { type, choices } = option;
  if (!choices) return type.ordered || type === TYPES.boolean ? text.trim() : text;
  const texts = choiceTexts(option);
  const alike = texts.filter((choice) => choice.toLowerCase() === text.trim().toLowerCase());
  return alike.length === 1 && !texts.includes(text) ? alike[0]! : text;
}

function textOf(option: OptionNode, item: Item): string {
  const { type, configKey } = option;
  const isText = item.kind === "scalar" && (item.form === "string" || item.form === "bare");
  if (type === TYPES.json && !isText) return jsonOf(item);
  if (item.kind !== "scalar" || isNull(item)) {
    const found = { list: "a list", table: "keys", scalar: "none" }[item.kind];
    throw new LineError(
      item.line,
      `expected one value for ${configKey}, but found ${found}`,
      "if it is text, quote it",
    );
  }
  if (item.form === "number" && type.ordered) return numberText(type, item.text);
  return item.form === "bare" && !item.text && type === TYPES.boolean ? "true" : tidied(option, item.text);
}

/** A format's number is decimal, but its digits are read in the option's base, as a flag's would be. */
function baseDoubt({ type, secret }: OptionNode, { form, text }: Scalar): Doubt | undefined {
  if (form !== "number" || !type.inBase || isDecimal(type) || !/^[+-]?[1-9][\d_]{1,100}$/.test(text)) return undefined;
  const decimal = formatValue(type, BigInt(text.replaceAll("_", "")));
  return {
    message: "this number is read in the option's own base, not as a decimal one",
    hint: secret ? "put it in quotes" : `write "${text}" in quotes if that is meant, else "${decimal}"`,
  };
}

/** The first doubt about a value, or about any part of it. */
function doubtOf(option: OptionNode, item: Item): Doubt | undefined {
  if (item.kind === "scalar") return item.doubt && concerns(item.doubt, option) ? item.doubt : baseDoubt(option, item);
  const inner = item.kind === "list" ? item.items : item.pairs.map(({ value }) => value);
  return inner.map((each) => doubtOf(option, each)).find(Boolean);
}

function one(option: OptionNode, item: Item): Given {
  return { line: item.line, text: textOf(option, item), doubt: doubtOf(option, item) };
}

/** The lines of a value that goes on, less an empty first one. */
function linesOf(item: Scalar): Scalar[] {
  return [...(item.text ? [{ ...item, more: [] }] : []), ...item.more!];
}

/** A continued value as one text. */
function joined(item: Item): Item {
  if (item.kind !== "scalar" || !item.more?.length) return item;
  const lines = linesOf(item);
  return { ...item, text: lines.map(({ text }) => text).join("\n"), doubt: lines.find(({ doubt }) => doubt)?.doubt };
}

function counted(option: OptionNode, item: Item): Given {
  const text = textOf(option, item);
  // go-flags counts with a list of booleans, one line each.
  const more = /^(true|yes|on)$/i.test(text) || (!text && (item as Scalar).form === "bare");
  return { line: item.line, text: more ? undefined : isOff(text) ? "0" : text };
}

/** Whether INI's unquoted text is a list or table of TOML, and not a value such as `[::1]:80` or `[a-z]`. */
function isTomlCollection({ type, shape }: OptionNode, text: string): boolean {
  if (shape === "map" && /^\{(\s*|[^=]*=.*)\}(\s*#.*)?$/s.test(text)) return true;
  if (type === TYPES.json || type === TYPES.regexp) return false;
  const inside = /^\[(.*)\](\s*#.*)?$/s.exec(text)?.[1]?.trim();
  return text === "[" || (inside !== undefined && /^(["']).*\1|^[\d\s.,]*$|^(true|false)\b|, /.test(inside));
}

export function mapEntry(option: OptionNode, key: string, value: Item): Given {
  return { ...one(option, joined(value)), key };
}

export function entriesFrom(option: OptionNode, item: Item): Given[] {
  const { shape, csv, delimiter } = option;
  const separator = csv ? "," : option.separator;
  const { line } = item;
  if (shape === "counter") return [counted(option, joined(item))];
  if (shape === "single") return [one(option, joined(item))];
  if (item.kind === "list") return item.items.map((each) => one(option, each));
  if (item.kind === "table") {
    return shape === "map" ? distinct(item).map(({ key, value }) => mapEntry(option, key, value)) : [one(option, item)];
  }
  if (item.form === "bare" && isTomlCollection(option, item.text)) {
    const key = option.configKey!;
    const hint = `write one "${key} = ${shape === "map" ? `KEY${delimiter ?? ":"}` : ""}VALUE" line for each item, or name the file .toml; if it is one value, put it in double quotes`;
    throw new LineError(line, `the value of ${key} looks like TOML, but the file is read as INI`, hint);
  }
  if (item.more?.length) {
    const lines = linesOf(item);
    checkSplit(lines.map(({ text }) => text).join(separator), separator, line);
    // A line may end in the separator, to show that the list goes on.
    const ended = ({ text, form }: Scalar): string =>
      separator && form === "bare" && text.endsWith(separator) ? text.slice(0, -separator.length) : text;
    return lines.flatMap((each) => entriesFrom(option, { ...each, text: ended(each) }));
  }
  const pair = shape === "map" && item.form === "bare" && splitPair(item.text, delimiter);
  if (pair && pair[1].startsWith('"')) {
    const value = readQuoted(pair[1], line);
    return [{ line, key: pair[0], text: value.text, doubt: doubtOf(option, value) }];
  }
  const whole = one(option, item);
  if (!whole.text && (separator || shape === "map")) return [];
  if (!separator) return [whole];
  checkSplit(whole.text!, separator, line);
  const isTrimmed = !csv && (item.form === "bare" || item.plain);
  return splitItems(option, whole).map(({ text, malformed }) => ({
    ...whole,
    text: isTrimmed ? text!.trim() : text,
    ...(malformed && { malformed }),
  }));
}
