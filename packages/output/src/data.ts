// Every format starts from the same JSON data, so a value has one form in all of them.
/// <reference lib="es2024.string" />
import { types } from "node:util";

type Scalar = undefined | null | boolean | number | string;

/** What JSON can hold. A key whose value is `undefined` is left out of JSON, and is an empty cell. */
export type Data = Scalar | Data[] | DataRecord;

export interface DataRecord {
  [key: string]: Data;
}

/** A value that has the shape of JSON at its top level. Its items or members are not converted yet. */
export type Unwrapped = Scalar | unknown[] | Record<string, unknown>;

const MAX_DEPTH = 500;

export function isRecord(data: Data): data is DataRecord;
export function isRecord(data: Unwrapped): data is Record<string, unknown>;
export function isRecord(data: Unwrapped): boolean {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

function tooDeep(): TypeError {
  return new TypeError(`show: the data holds itself, or is nested more than ${MAX_DEPTH} deep`);
}

function unwrapObject(value: object, depth: number): Unwrapped {
  if (depth > MAX_DEPTH) throw tooDeep();
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === "function" && !ArrayBuffer.isView(value)) {
    const replacement: unknown = toJSON.call(value);
    if (replacement !== value) return unwrap(replacement, depth + 1);
  }
  if (Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype) return value as Unwrapped;
  if (types.isUint8Array(value)) return Buffer.from(value.buffer, value.byteOffset, value.length).toString("base64");
  if (types.isAnyArrayBuffer(value)) return Buffer.from(value).toString("base64");
  if (types.isSet(value) || types.isTypedArray(value)) return [...value];
  if (types.isMap(value)) return Object.fromEntries(Array.from(value, ([key, item]) => [cellText(toData(key)), item]));
  if (types.isRegExp(value)) return String(value);
  if (types.isNativeError(value)) return { ...value, name: value.name, message: value.message };
  return value as Unwrapped;
}

/** Converts only the top level of a value, so that a part of it can be read without copying the rest. */
export function unwrap(value: unknown, depth = 0): Unwrapped {
  switch (typeof value) {
    case "string":
      // Readers such as jq refuse half of a surrogate pair.
      return value.toWellFormed();
    case "boolean":
      return value;
    case "number":
      return Number.isFinite(value) ? value : null;
    case "bigint":
      // Most readers of JSON would round such a number.
      return String(value);
    case "object":
      return value && unwrapObject(value, depth);
    default:
      return undefined;
  }
}

function copyRecord(record: Record<string, unknown>, depth: number): DataRecord {
  const copy = { ...record };
  let areKeysWellFormed = true;
  for (const key in copy) {
    copy[key] = toData(copy[key], depth + 1);
    areKeysWellFormed &&= key.isWellFormed();
  }
  const data = copy as DataRecord;
  if (areKeysWellFormed) return data;
  return Object.fromEntries(Object.entries(data).map(([key, member]) => [key.toWellFormed(), member]));
}

/** Returns a copy of a value as JSON data. */
export function toData(value: unknown, depth = 0): Data {
  const top = unwrap(value, depth);
  if (typeof top !== "object" || top === null) return top;
  if (!Array.isArray(top)) return copyRecord(top, depth);
  const items: Data[] = [];
  for (const item of top) items.push(toData(item, depth + 1) ?? null);
  return items;
}

/** Yields the members that JSON would hold, one at a time. `parents` are the records around this one. */
export function* members(record: Record<string, unknown>, parents: readonly object[]): Generator<[string, Unwrapped]> {
  if (parents.includes(record)) throw tooDeep();
  for (const key of Object.keys(record)) {
    const member = unwrap(record[key], parents.length + 1);
    if (member !== undefined) yield [key.toWellFormed(), member];
  }
}

/** Returns a value as the text of one cell. */
export function cellText(data: Data): string {
  if (typeof data === "string") return data;
  if (data === undefined || data === null) return "";
  return typeof data === "object" ? JSON.stringify(data) : String(data);
}

/** Whether a text is a plain number, such as `12`, `+5` or `-.5E3`. */
export function isNumeral(text: string): boolean {
  return /^[-+]?(\d+(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i.test(text);
}
