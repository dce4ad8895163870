import { MASK, type Secrets } from "@tagline/terminal";

const DEEPEST = 10;

/** Makes any value plain JSON data with no secret in it. */
export type Redact = (value: unknown) => unknown;

function fieldsOf(value: object): [unknown, unknown][] {
  const tag = Object.prototype.toString.call(value);
  if (tag === "[object Map]") return [...(value as Map<unknown, unknown>)];
  if (tag !== "[object Error]") return Object.entries(value);
  const { name, message, stack, cause } = value as Error;
  return Object.entries({ name, message, ...value, stack, cause });
}

export function redactor(secrets: Secrets): Redact {
  const hide = secrets.mask;

  const redact = (value: unknown, outer: readonly unknown[]): unknown => {
    if (typeof value === "string") return hide(value);
    if (value === undefined || value === null || typeof value === "boolean") return value;
    if (secrets.includes(value) || (typeof value === "number" && secrets.includes(String(value)))) return MASK;
    if (typeof value === "number" && Number.isFinite(value)) return value;
    if (typeof value !== "object")
      return hide(typeof value === "function" ? `[function ${value.name}]` : String(value));
    if (outer.includes(value)) return "[circular]";
    if (outer.length >= DEEPEST) return "[nested]";
    const inner = (item: unknown): unknown => redact(item, [...outer, value]);
    if (ArrayBuffer.isView(value)) return `[${value.byteLength} bytes]`;
    if ("toJSON" in value && typeof value.toJSON === "function") return inner(value.toJSON());
    if (Array.isArray(value) || value instanceof Set) return [...value].map(inner);
    return Object.fromEntries(fieldsOf(value).map(([key, item]) => [hide(String(key)), inner(item)]));
  };
  return (value) => {
    try {
      return redact(value, []);
    } catch {
      // A getter that throws should cost one value, not the record.
      return "[unreadable]";
    }
  };
}
