// Reads the value that a column's key names in a row.
import { type Data, unwrap, type Unwrapped } from "./data.js";

/** The key of a row that is a lone value. */
const VALUE = "value";

/** Returns a row's keys. Those of an array are its positions. */
export function rowKeys(row: Unwrapped): string[] {
  return typeof row === "object" && row ? Object.keys(row) : [VALUE];
}

/** Returns each of {@link rowKeys} with its value. */
export function entries(row: Unwrapped): [string, unknown][] {
  return typeof row === "object" && row ? Object.entries(row) : [[VALUE, row]];
}

/** Returns the value under one of {@link rowKeys}. */
export function valueAt(row: Data, key: string): Data {
  if (typeof row !== "object" || !row) return key === VALUE ? row : undefined;
  return Object.hasOwn(row, key) ? (row as Record<string, Data>)[key] : undefined;
}

/** Whether a typed name stands for a key. It may be typed as a table's heading has it: `UPDATED AT` for `updatedAt`. */
export function matchesKey(name: string, key: string): boolean {
  const fold = (text: string): string =>
    text
      .trim()
      .toUpperCase()
      .replace(/(?!^)[\s._-]/g, "");
  return fold(name) === fold(key);
}

/** A value that was found in a row. */
export interface Found {
  /** The key, as the row spells it. */
  readonly key: string;
  readonly value: unknown;
  /** Whether a dotted key reached into nested data. */
  readonly isNested: boolean;
}

/** Who chose a key. The program may name a getter. The user may name only what JSON would hold, but in any case. */
export type Chooser = "program" | "user";

function findMember(original: unknown, top: object, name: string, chooser: Chooser): Found | undefined {
  const read = (holder: unknown, key: string): Found => ({
    key,
    value: (holder as Record<string, unknown>)[key],
    isNested: false,
  });
  if (Object.prototype.propertyIsEnumerable.call(top, name)) return read(top, name);
  if (chooser === "user") {
    const key = Object.keys(top).find((each) => matchesKey(name, each));
    return key === undefined ? undefined : read(top, key);
  }
  return name in Object(original) && !(name in Object.prototype) ? read(original, name) : undefined;
}

function findPath(original: unknown, top: Unwrapped, name: string, chooser: Chooser): Found | undefined {
  if (typeof top !== "object" || !top) return undefined;
  const member = findMember(original, top, name, chooser);
  if (member?.key === name) return member;
  for (let dot = name.indexOf("."); dot >= 0; dot = name.indexOf(".", dot + 1)) {
    const holder = findMember(original, top, name.slice(0, dot), chooser);
    const inner = holder && findPath(holder.value, unwrap(holder.value), name.slice(dot + 1), chooser);
    if (inner) return { key: `${holder.key}.${inner.key}`, value: inner.value, isNested: true };
  }
  return member;
}

/** Finds a key in a row. A dotted key reaches into nested data, unless the row has a key of exactly that name. */
export function findKey(row: unknown, top: Unwrapped, name: string, chooser: Chooser): Found | undefined {
  if (typeof top === "object" && top) return findPath(row, top, name, chooser);
  return matchesKey(name, VALUE) ? { key: VALUE, value: row, isNested: false } : undefined;
}
