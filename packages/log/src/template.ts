// LogTape reads every pair of braces in a message as a placeholder, and fills one that names nothing with `undefined`.
// A message that quotes JSON or a URL template would lose that text, so here such braces stay as they were written.
import type { LogRecord } from "@logtape/logtape";

export interface FilledMessage {
  /** The message's text and its placeholders' values, in turn. */
  readonly parts: readonly unknown[];
  /** The properties that a placeholder shows whole. */
  readonly shownKeys: ReadonlySet<string>;
}

interface Placeholder {
  readonly start: number;
  readonly end: number;
  readonly key: string;
}

/** Finds the placeholders as LogTape does: `{{` is a brace, and any other `{` reaches to the next `}`. */
function findPlaceholders(template: string): Placeholder[] {
  const found: Placeholder[] = [];
  let start = template.indexOf("{");
  while (start >= 0) {
    let end = start + 2;
    if (template[start + 1] !== "{") {
      end = template.indexOf("}", start) + 1;
      if (end === 0) break;
      found.push({ start, end, key: template.slice(start + 1, end - 1) });
    }
    start = template.indexOf("{", end);
  }
  return found;
}

/** LogTape follows own properties only. That misses getters, such as the message of a DOMException. */
function followPath(properties: object, path: string): unknown {
  let value: unknown = properties;
  for (const key of path.split(/\??\./)) {
    if (value === undefined || value === null) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

function unescapeBraces(text: string): string {
  return text.replaceAll("{{", "{").replaceAll("}}", "}");
}

export function fillMessage({ rawMessage, message, properties }: LogRecord): FilledMessage {
  const shownKeys = new Set<string>();
  // A tagged template has no placeholders, and a record given to `emit` need not match its template.
  if (typeof rawMessage !== "string") return { parts: message, shownKeys };
  const placeholders = findPlaceholders(rawMessage);
  if (placeholders.length === 0 || message.length !== 2 * placeholders.length + 1) return { parts: message, shownKeys };

  const parts: unknown[] = [];
  let hasStrayBraces = false;
  let position = 0;
  for (const [index, { start, end, key }] of placeholders.entries()) {
    const path = key.trim();
    const ownKey = [key, path].find((each) => Object.hasOwn(properties, each));
    const firstKey = path.split(/[.?[]/, 1)[0] ?? "";
    let value = message[2 * index + 1];
    if (ownKey !== undefined) {
      shownKeys.add(ownKey);
    } else if (path === "*") {
      for (const each of Object.keys(properties)) shownKeys.add(each);
    } else if (Object.hasOwn(properties, firstKey)) {
      if (value === undefined) value = followPath(properties, path);
    } else if (value === undefined || firstKey !== "") {
      hasStrayBraces = true;
      continue;
    }
    parts.push(rawMessage.slice(position, start), value);
    position = end;
  }
  parts.push(rawMessage.slice(position));

  // In text that was not written as a template, `}}` ends two objects and is not an escape.
  if (hasStrayBraces) return { parts, shownKeys };
  return { parts: parts.map((part, index) => (index % 2 === 0 ? unescapeBraces(part as string) : part)), shownKeys };
}
