import { envLayer, type Layer, type Settings } from "@tagline/core";
import { lineFinder } from "./document.js";
import { LineError, within } from "./line-error.js";
import { MOST_VALUES, tooMany } from "./limits.js";
import { type Pipes, type Place, readTextFile } from "./text-file.js";

/** A `.env` file's variables, and where each is set. */
export interface Dotenv {
  readonly values: Readonly<Record<string, string | undefined>>;
  readonly describe: (variable: string) => string;
  readonly layer: Layer;
}

interface Statement {
  readonly name: string;
  readonly value: string;
  readonly line: number;
}

function endOfLine(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}

/** The offset after the quote that closes a value. A backslash hides a quote, unless no other can close the value. */
function endOfQuoted(text: string, start: number, line: number): number {
  const ends = (at: number): boolean => /^\s*(#|$)/.test(text.slice(at + 1, endOfLine(text, at)));
  let last = -1;
  for (let at = start; (at = text.indexOf(text[start]!, at + 1)) > 0;) {
    if (text[at - 1] === "\\") last = at;
    else if (ends(at)) return at + 1;
    else break;
  }
  if (last > 0 && ends(last)) return last + 1;
  throw new LineError(line, "the closing quote is missing, or text follows it");
}

/** Cuts a file into its assignments, because dotenv gives no lines and passes over what it cannot read. */
function* statementsOf(text: string): Generator<Statement> {
  const lineAt = lineFinder(text);
  for (let start = 0, end; start < text.length; start = end + 1) {
    end = endOfLine(text, start);
    const written = text.slice(start, end);
    // A name alone is how Docker passes a variable on.
    if (/^(#|(export\s+)?\w*$)/.test(written.trim())) continue;
    const line = lineAt(start);
    const [head, name] = /^\s*(?:export\s+)?([\w.-]+)(?:\s*=|:\s)\s*/.exec(written) ?? [];
    if (!head || !name) throw new LineError(line, "expected NAME=value", "a comment starts with #");
    const from = start + head.length;
    if (!/["'`]/.test(text[from] ?? "")) yield { name, value: text.slice(from, end), line };
    else {
      const closed = endOfQuoted(text, from, line);
      end = endOfLine(text, closed);
      yield { name, value: text.slice(from, closed), line };
    }
  }
}

export function readDotenv(place: Place, pipes: Pipes, settings: Settings): Promise<Dotenv> {
  return within(place.name, async () => {
    const { text, checkText } = readTextFile(place, pipes);
    const { parse } = await import("dotenv");
    const exact = new Map<string, Statement>();
    let count = 0;
    for (const { name, value, line } of statementsOf(text)) {
      if (++count > MOST_VALUES) throw tooMany(line);
      const read = parse(`value=${value}`)["value"] ?? "";
      checkText(read, line);
      exact.set(name, { name, value: read, line });
    }
    const found = new Map([...[...exact].map(([name, each]) => [name.toUpperCase(), each] as const), ...exact]);
    const values = Object.fromEntries([...found].map(([name, { value }]) => [name, value]));
    const describe = (variable: string): string => `${variable} in ${place.name}:${found.get(variable)!.line}`;
    return { values, describe, layer: envLayer(values, settings, describe) };
  });
}
