import { formatValue, type Frame, readField, splitPair } from "@tagline/core";

export const MASK = "[redacted]";

/** Shorter text would match parts of ordinary words. */
export const SHORTEST_MATCH = 4;

/** The strings inside a value such as a JSON secret or a `user:password` pair. */
function stringsIn(value: unknown, depth = 0): string[] {
  if (typeof value === "string") return value.length < SHORTEST_MATCH ? [] : [value];
  if (typeof value !== "object" || !value || ArrayBuffer.isView(value) || depth > 10) return [];
  return Object.values(value).flatMap((inner) => stringsIn(inner, depth + 1));
}

/** The value of every `secret` field on a path, and each text that it was or could be written as. */
export function secretsOf(frames: readonly Frame[]): unknown[] {
  return frames.flatMap(({ node, command, supplies }) =>
    [...node.options, ...node.slots]
      .filter((field) => field.secret)
      .flatMap((field) => {
        const value = readField(command, field);
        const items: unknown[] =
          field.shape === "map" && value instanceof Map
            ? [...value.values()]
            : field.shape === "list"
              ? [value].flat()
              : [value];
        const present = items.filter(
          (item) => item !== undefined && item !== null && typeof item !== "boolean" && typeof item !== "function",
        );
        const typed = (field.type.yields === "boolean" ? [] : (supplies.get(field)?.entries ?? [])).map(
          ({ text = "", key }) =>
            field.shape === "map" && key === undefined ? splitPair(text, field.delimiter)?.[1] : text,
        );
        return [
          ...typed,
          ...present,
          ...present.flatMap((item) => [formatValue(field.type, item), ...stringsIn(item)]),
        ];
      }),
  );
}

/** A secret often reaches a message inside JSON, a URL or a form. */
function spellingsOf(text: string): string[] {
  const whole = Buffer.from(text).toString();
  return [
    text,
    JSON.stringify(text).slice(1, -1),
    encodeURIComponent(whole),
    encodeURI(whole),
    String(new URLSearchParams({ "": whole })).slice(1),
  ];
}

/** Masks the secrets of these frames in a text. */
export function redact(text: string, frames: readonly Frame[]): string {
  return hider(secretsOf(frames), SHORTEST_MATCH)(text);
}

/** A function that masks, in any text, each of these secrets that is a string of at least this length. */
export function hider(secrets: readonly unknown[], shortest = 1): (text: string) => string {
  const texts = secrets
    .filter(
      (secret): secret is string =>
        typeof secret === "string" && secret.length >= shortest && secret !== "[object Object]",
    )
    .flatMap(spellingsOf)
    .sort((a, b) => b.length - a.length);
  const pattern = new RegExp(texts.map((text) => text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")).join("|") || "(?!)", "g");
  return (text) => text.replace(pattern, MASK);
}
