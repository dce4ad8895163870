// Reads a file as the dotenv library does, and a test holds the two together. The library itself has no line numbers,
// is silent about what it skips, and runs out of stack on a long value.
import { message } from "@tagline/core";
import { endOfLine, lineFinder, type Warning } from "../document.js";
import { checkLimit } from "../limits.js";
import { windowsPathWarning } from "../windows-paths.js";

/** An assignment, or a line that starts with a name and assigns nothing. */
export interface Statement {
  readonly name: string;
  readonly line: number;
  readonly value?: string;
  readonly quoted?: boolean;
  readonly warning?: Warning | undefined;
}

const ASSIGNMENT = /([^\S\n]*(?:export\s+)?)([\w.-]+)(?:\s*=|:\s)/y;
/** What was meant as an assignment: one with no `=`, or one in another shell's syntax. */
const ATTEMPT =
  /^\s*(?:(?:export|setenv|setx?|declare|local|readonly)\s+(?:-\w+\s+)?|\$env:)?"?([\w.-]+)(?![\w.-])\s*[^\s#]/i;
const OPENING_QUOTE = /\s*["'`]/y;
const NOTHING_MORE = /[^\S\n]*(?:[#\n]|$)/y;

const SETS_NOTHING: Warning = { message: message("warning.dotenv-line") };
const CUT_AT_HASH: Warning = { message: message("warning.dotenv-cut") };
const UNCLOSED_QUOTE: Warning = { message: message("warning.dotenv-quote") };

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** The offset after the quote that closes a value, or 0. A backslash hides a quote, unless no other can close the value. */
function endOfQuoted(text: string, start: number): number {
  const quote = text.charAt(start);
  let end = 0;
  for (let at = text.indexOf(quote, start + 1); at > 0; at = text.indexOf(quote, at + 1)) {
    if (matchAt(NOTHING_MORE, text, at + 1)) end = at + 1;
    if (text[at - 1] !== "\\") break;
  }
  return end;
}

/** The offset after the value that starts at `start`. */
function endOfValue(text: string, start: number): number {
  const opening = matchAt(OPENING_QUOTE, text, start);
  const closed = opening && endOfQuoted(text, start + opening[0].length - 1);
  return closed || start + text.slice(start, endOfLine(text, start)).search(/#|$/);
}

function readValue(text: string, start: number, end: number): Pick<Statement, "value" | "quoted" | "warning"> {
  const written = text.slice(start, end).trim();
  const quote = /^["'`]/.exec(written)?.[0];
  const quoted = written.length > 1 && written.at(-1) === quote;
  const body = quoted ? written.slice(1, -1) : written;
  const value = quote === '"' ? body.split("\\n").join("\n").split("\\r").join("\r") : body;
  if (quoted) return { value, quoted, warning: value === body ? undefined : windowsPathWarning(body, true) };
  if (text[end] === "#" && /\S/.test(text.charAt(end - 1))) return { value, warning: CUT_AT_HASH };
  return { value, warning: quote ? UNCLOSED_QUOTE : undefined };
}

export function readStatements(text: string): Statement[] {
  const lineAt = lineFinder(text);
  const statements: Statement[] = [];
  let start = 0;
  while (start < text.length) {
    const [head, before = "", name] = matchAt(ASSIGNMENT, text, start) ?? [];
    const line = lineAt(start + before.length);
    const end = head ? endOfValue(text, start + head.length) : endOfLine(text, start);
    if (head && name) statements.push({ name, line, ...readValue(text, start + head.length, end) });
    else {
      // A name alone is not an attempt: it is how Docker passes a variable on.
      const attempted = ATTEMPT.exec(text.slice(start, end))?.[1];
      if (attempted) statements.push({ name: attempted, line, warning: SETS_NOTHING });
    }
    checkLimit("values", statements.length, line);
    start = endOfLine(text, end) + 1;
  }
  return statements;
}
