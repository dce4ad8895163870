// Values as a config file holds them.
import { type FieldNode, formatValue, printable, TYPES, type ValueType } from "@tagline/core";
import { isDecimal } from "../entries.js";

export type Plain = string | number | boolean;

/** A value in the shape of its field. */
export type Written = Plain | Plain[] | Map<string, Plain>;

function plainOf(type: ValueType, value: unknown): Plain {
  if (type === TYPES.boolean) return Boolean(value);
  const text = formatValue(type, value);
  // A bare number would look decimal.
  if (type.inBase && !isDecimal(type)) return text;
  // Only a number that every format and every editor keeps exactly is left unquoted.
  return type.ordered && /^-?\d{1,15}(\.\d+)?$/.test(text) && String(Number(text)) === text ? Number(text) : text;
}

export function writtenOf({ shape, type }: FieldNode, value: unknown): Written {
  if (shape === "list") return (value as unknown[]).map((item) => plainOf(type, item));
  if (shape !== "map") return plainOf(type, value);
  return new Map([...(value as Map<string, unknown>)].map(([key, item]) => [key, plainOf(type, item)]));
}

/** The initializer's value, unless the program keeps it from being shown. */
export function shownDefault(field: FieldNode): Written | undefined {
  const isHidden = field.secret || field.defaultMask !== undefined;
  return isHidden || field.default === undefined || field.default === null
    ? undefined
    : writtenOf(field, field.default);
}

/** A string in the quotes and escapes that all four formats share. */
export function quoted(text: string): string {
  return printable(JSON.stringify(text));
}

export function keyText(key: string): string {
  return /^[a-z][\w-]*$/i.test(key) ? key : quoted(key);
}

/** A value on one line. `sign` stands between a map's keys and values. */
export function inline(value: Written, sign: string): string {
  if (Array.isArray(value)) return `[${value.map((item) => inline(item, sign)).join(", ")}]`;
  if (!(value instanceof Map)) return typeof value === "string" ? quoted(value) : String(value);
  const pairs = [...value].map(([key, item]) => quoted(key) + sign + inline(item, sign));
  return pairs.length ? `{ ${pairs.join(", ")} }` : "{}";
}
