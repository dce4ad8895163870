// Values as a config file holds them.
import { type FieldNode, formatValue, printable, TYPES, type ValueType } from "@tagline/core";
import { isDecimal } from "../values.js";

export type Plain = string | number | boolean;

/** A value in the shape of its field. */
export type Literal = Plain | Plain[] | Map<string, Plain>;

/** A value's text, or the number that it spells if every format and every editor keeps that number exactly. */
export function textOrNumber(type: ValueType, text: string): Plain {
  // In another base, a bare number would look decimal.
  if (!type.ordered || (type.inBase && !isDecimal(type))) return text;
  return /^-?\d{1,15}(\.\d+)?$/.test(text) && String(Number(text)) === text ? Number(text) : text;
}

function toPlain(type: ValueType, value: unknown): Plain {
  if (type === TYPES.boolean) return Boolean(value);
  // A `string | true` option may hold `true`.
  if (value === true && type.yields) return true;
  return textOrNumber(type, formatValue(type, value));
}

export function toLiteral({ shape, type }: FieldNode, value: unknown): Literal {
  if (shape === "list") return (value as unknown[]).map((item) => toPlain(type, item));
  if (shape !== "map") return toPlain(type, value);
  return new Map([...(value as Map<string, unknown>)].map(([key, item]) => [key, toPlain(type, item)]));
}

/** The initializer's value, unless the program keeps it from being shown. */
export function shownDefault(field: FieldNode): Literal | undefined {
  const isHidden = field.secret || field.defaultMask !== undefined;
  if (isHidden || field.default === undefined || field.default === null) return undefined;
  return toLiteral(field, field.default);
}

/** A string in the quotes and escapes that all four formats share. */
export function quoted(text: string): string {
  // These are not text to a YAML reader, and the first is dropped at the start of a line.
  const escapeCode = (character: string): string => `\\u${character.charCodeAt(0).toString(16)}`;
  return printable(JSON.stringify(text)).replace(/[\ufeff\ufffe\uffff]/g, escapeCode);
}

/** A key of TOML or YAML. */
export function keyText(key: string): string {
  return /^[a-z][\w-]*$/i.test(key) ? key : quoted(key);
}

/** A key or a value of INI. */
export function iniText(value: Plain): string {
  return /^[\w./~:@+,-]+$/.test(String(value)) ? String(value) : quoted(String(value));
}

/** An item of a list as INI must hold it, where each line of a `csv` option is a row. */
export function iniItem({ csv }: FieldNode, value: Plain): Plain {
  const text = String(value);
  return csv && /^$|[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : value;
}

/** A map's entry as go-flags writes it, `key:value`, if it can be read back so. */
export function iniEntry({ csv, delimiter }: FieldNode, key: string, value: Plain): string | undefined {
  return /^[\w.-]+$/.test(key) && !csv && !delimiter ? `${key}:${iniText(value)}` : undefined;
}

/** A value on one line. `sign` stands between a map's keys and values. */
export function inline(value: Literal, sign: string): string {
  if (Array.isArray(value)) return `[${value.map((item) => inline(item, sign)).join(", ")}]`;
  if (!(value instanceof Map)) return typeof value === "string" ? quoted(value) : String(value);
  const pairs = [...value].map(([key, item]) => quoted(key) + sign + inline(item, sign));
  return pairs.length ? `{ ${pairs.join(", ")} }` : "{}";
}
