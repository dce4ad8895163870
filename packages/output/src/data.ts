// Every format starts from the same JSON data, so a value has one form in all of them.
import { types } from "node:util";

/** What JSON can hold. A key whose value is `undefined` is left out of JSON, and is an empty cell. */
export type Data = undefined | null | boolean | number | string | Data[] | DataRecord;

export interface DataRecord {
  [key: string]: Data;
}

const DEEPEST = 500;

export function isRecord(data: Data): data is DataRecord {
  return typeof data === "object" && data !== null && !Array.isArray(data);
}

function recordOf(value: object, depth: number): DataRecord {
  const copy: Record<string, unknown> = { ...value };
  for (const key in copy) {
    const inner = copy[key];
    if (typeof inner !== "string" && typeof inner !== "boolean") copy[key] = toData(inner, depth + 1);
  }
  return copy as DataRecord;
}

function objectOf(value: object, depth: number): Data {
  if (depth > DEEPEST) throw new TypeError(`show: the data holds itself, or is nested more than ${DEEPEST} deep`);
  const { toJSON } = value as { toJSON?: unknown };
  if (typeof toJSON === "function" && !ArrayBuffer.isView(value)) {
    const own: unknown = toJSON.call(value);
    if (own !== value) return toData(own, depth + 1);
  }
  if (Object.getPrototypeOf(value) === Object.prototype) return recordOf(value, depth);
  if (Array.isArray(value) || types.isSet(value)) return Array.from(value, (item) => toData(item, depth + 1) ?? null);
  if (types.isUint8Array(value)) return Buffer.from(value.buffer, value.byteOffset, value.length).toString("base64");
  if (types.isAnyArrayBuffer(value)) return Buffer.from(value).toString("base64");
  if (types.isTypedArray(value)) return toData([...value], depth);
  if (types.isMap(value))
    return Object.fromEntries(Array.from(value, ([key, item]) => [cellOf(toData(key)), toData(item, depth + 1)]));
  if (types.isRegExp(value)) return String(value);
  if (types.isNativeError(value)) return recordOf({ ...value, name: value.name, message: value.message }, depth);
  return recordOf(value, depth);
}

/** A copy of a value as JSON data. A `bigint` becomes text, since most readers of JSON would round such a number. */
export function toData(value: unknown, depth = 0): Data {
  switch (typeof value) {
    case "string":
    case "boolean":
      return value;
    case "number":
      return Number.isFinite(value) ? value : null;
    case "bigint":
      return String(value);
    case "object":
      return value && objectOf(value, depth);
    default:
      return undefined;
  }
}

/** A value as the text of one cell. */
export function cellOf(data: Data): string {
  if (typeof data === "string") return data;
  return data === undefined || data === null ? "" : typeof data === "object" ? JSON.stringify(data) : String(data);
}

/** Whether a cell's text is a number, such as a `bigint` gives. */
export function isNumeral(text: string): boolean {
  return /^-?\d+(\.\d+)?(e[+-]?\d+)?$/.test(text);
}
