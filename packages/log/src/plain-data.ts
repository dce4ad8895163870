// JSON.stringify refuses some values, and prints many others as `{}`: errors, maps and regular expressions.
import { types } from "node:util";

const MOST_DEPTH = 10;
/** What errors hold in getters, or in properties that are not enumerable. `error` and `suppressed` come from `using`. */
const ERROR_DETAILS = ["code", "stack", "cause", "errors", "error", "suppressed"];

/** How secrets are kept out of the data. */
export interface Masking {
  /** Returns a text with the secrets in it masked. */
  readonly maskText: (text: string) => string;
  /** Returns the mask for a value that is a secret as a whole. */
  readonly maskValue: (value: unknown) => string | undefined;
}

/** Whether a value is an error. A DOMException is not a native one, and one from another realm is not an `Error`. */
export function isError(value: unknown): value is Error {
  return value instanceof Error || types.isNativeError(value) || tagName(value) === "DOMException";
}

function tagName(value: unknown): string {
  return Object.prototype.toString.call(value).slice("[object ".length, -1);
}

/** A getter that throws costs one value, and not the record. */
function attempt(read: () => unknown): unknown {
  try {
    return read();
  } catch {
    return "[unreadable]";
  }
}

function readProperties(object: object, keys: Iterable<string>): [string, unknown][] {
  return [...keys].map((key) => [key, attempt(() => Reflect.get(object, key))]);
}

function hasToJson(value: object): value is { toJSON(): unknown } {
  return "toJSON" in value && typeof value.toJSON === "function";
}

function errorEntries(error: Error): [string, unknown][] {
  // An error that has `toJSON` may leave properties out on purpose, such as a request's headers.
  const json = hasToJson(error) ? error.toJSON() : undefined;
  if (json === undefined) {
    const keys = new Set(["name", "message", ...Object.keys(error), ...ERROR_DETAILS]);
    return readProperties(error, keys).filter(([, value]) => value !== undefined);
  }
  const details = typeof json === "object" && json !== null && !Array.isArray(json) ? json : { details: json };
  return [...readProperties(error, ["name", "message"]), ...Object.entries(details)];
}

/** Replaces an object that keeps its content out of its properties with a value that shows it. */
function unwrap(value: object): unknown {
  if (ArrayBuffer.isView(value) || types.isAnyArrayBuffer(value)) return `[${value.byteLength} bytes]`;
  if (types.isRegExp(value)) return value.toString();
  if (types.isBoxedPrimitive(value)) return value.valueOf();
  if (types.isDate(value) && Number.isNaN(value.getTime())) return "Invalid Date";
  if (types.isSet(value)) return [...value];
  if (!isError(value) && hasToJson(value)) return value.toJSON();
  return value;
}

function listEntries(value: object): [unknown, unknown][] {
  if (isError(value)) return errorEntries(value);
  if (types.isMap(value)) return [...value];
  return readProperties(value, Object.keys(value));
}

/** Copies any value as plain JSON data with no secret in it. */
export function toPlainData(root: unknown, { maskText, maskValue }: Masking): unknown {
  const copyObject = (object: object, ancestors: readonly object[]): unknown => {
    const copyItem = (item: unknown): unknown => copy(item, [...ancestors, object]);
    const unwrapped = unwrap(object);
    if (unwrapped !== object && !Array.isArray(unwrapped)) return copyItem(unwrapped);
    if (Array.isArray(unwrapped)) return Array.from(unwrapped, copyItem);
    return Object.fromEntries(listEntries(object).map(([key, item]) => [maskText(String(key)), copyItem(item)]));
  };

  const copy = (value: unknown, ancestors: readonly object[]): unknown => {
    if (typeof value === "string") return maskText(value);
    if (value === undefined || value === null || typeof value === "boolean") return value;
    const mask = maskValue(value);
    if (mask !== undefined) return mask;
    if (typeof value === "number" && Number.isFinite(value)) return value;
    if (typeof value === "function") return maskText(`[function ${value.name}]`);
    if (typeof value !== "object") return maskText(String(value as bigint | number | symbol));
    if (ancestors.includes(value)) return "[circular]";
    if (ancestors.length >= MOST_DEPTH) return "[nested]";
    return attempt(() => copyObject(value, ancestors));
  };

  return copy(root, []);
}
