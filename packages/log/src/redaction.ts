import { formatValue, type Frame, readField, splitPair } from "@tagline/core";

const MASK = "[redacted]";
const DEEPEST = 10;

/** Makes any value plain JSON data with no secret in it. */
export type Redact = (value: unknown) => unknown;

/** The value of every `secret` field on a path, and each text that it was or could be written as. */
export function secretsOf(frames: readonly Frame[]): unknown[] {
  return frames.flatMap(({ node, command, supplies }) =>
    [...node.options, ...node.slots]
      .filter((field) => field.secret)
      .flatMap((field) => {
        const value = readField(command, field);
        const items =
          field.shape === "map"
            ? [...(value as Map<string, unknown>).values()]
            : field.shape === "list"
              ? (value as unknown[])
              : [value];
        const present = items.filter(
          (item) => item !== undefined && item !== null && typeof item !== "boolean" && typeof item !== "function",
        );
        const typed = (supplies.get(field)?.entries ?? []).map(({ text = "", key }) =>
          field.shape === "map" && key === undefined ? splitPair(text)?.[1] : text,
        );
        return [...typed, ...present, ...present.map((item) => formatValue(field.type, item))];
      }),
  );
}

function fieldsOf(value: object): [unknown, unknown][] {
  const tag = Object.prototype.toString.call(value);
  if (tag === "[object Map]") return [...(value as Map<unknown, unknown>)];
  if (tag !== "[object Error]") return Object.entries(value);
  const { name, message, stack, cause } = value as Error;
  return Object.entries({ name, message, ...value, stack, cause });
}

export function redactor(secrets: readonly unknown[]): Redact {
  const texts = secrets
    .filter((secret): secret is string => typeof secret === "string" && secret !== "" && secret !== "[object Object]")
    // A secret often reaches a log inside JSON or a URL.
    .flatMap((text) => [text, JSON.stringify(text).slice(1, -1), encodeURIComponent(Buffer.from(text).toString())])
    .sort((a, b) => b.length - a.length);
  const pattern = new RegExp(texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|") || "(?!)", "g");
  const hide = (text: string): string => text.replace(pattern, MASK);

  const redact = (value: unknown, outer: readonly unknown[]): unknown => {
    if (typeof value === "string") return hide(value);
    if (value === undefined || value === null || typeof value === "boolean") return value;
    if (secrets.includes(value)) return MASK;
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
