// Reads what the dotenv library reads, alike; a test holds the two together. The library itself gives no lines, is
// silent about what it passes over, and runs out of stack on a long value.
import { type Doubt, lineFinder } from "../document.js";
import { windowsPathDoubt } from "../doubts.js";
import { MOST_VALUES, tooMany } from "../limits.js";

/** An assignment, or a line that starts with a name and assigns nothing. */
export interface Statement {
  readonly name: string;
  readonly line: number;
  readonly value?: string;
  readonly quoted?: boolean;
  readonly doubt?: Doubt | undefined;
}

const ASSIGNMENT = /([^\S\n]*(?:export\s+)?)([\w.-]+)(?:\s*=|:\s)/y;
/** What was meant as an assignment: one with no `=`, or in the words of another shell. */
const ATTEMPT =
  /^\s*(?:(?:export|setenv|setx?|declare|local|readonly)\s+(?:-\w+\s+)?|\$env:)?"?([\w.-]+)(?![\w.-])\s*[^\s#]/i;
const OPENING = /\s*["'`]/y;
const NOTHING_MORE = /[^\S\n]*(?:[#\n]|$)/y;

const UNREAD: Doubt = { message: "this line sets nothing", hint: "write NAME=value" };
const CUT: Doubt = {
  message: "the value is cut at #, which starts a comment",
  hint: "put the value in single quotes, or a space before the comment",
};
const UNCLOSED: Doubt = {
  message: "the quote is part of the value, since no closing one ends the line",
  hint: "put the whole value in quotes",
};

function matchAt(pattern: RegExp, text: string, offset: number): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

function endOfLine(text: string, start: number): number {
  const end = text.indexOf("\n", start);
  return end < 0 ? text.length : end;
}

/** The offset after the quote that closes a value, or 0. A backslash hides a quote, unless no other can close the value. */
function endOfQuoted(text: string, start: number): number {
  let end = 0;
  for (let at = start; (at = text.indexOf(text[start]!, at + 1)) > 0;) {
    if (matchAt(NOTHING_MORE, text, at + 1)) end = at + 1;
    if (text[at - 1] !== "\\") break;
  }
  return end;
}

/** The value that starts at `from`, and where it ends. */
function readValue(text: string, from: number): Pick<Statement, "value" | "quoted" | "doubt"> & { end: number } {
  const opening = matchAt(OPENING, text, from);
  const closed = opening && endOfQuoted(text, from + opening[0].length - 1);
  const whole = closed ? text.slice(from, closed) : text.slice(from, endOfLine(text, from)).split("#", 1)[0]!;
  const end = from + whole.length;
  const written = whole.trim();
  const mark = /^["'`]/.exec(written)?.[0];
  const quoted = written.length > 1 && written.at(-1) === mark;
  const body = quoted ? written.slice(1, -1) : written;
  const value = mark === '"' ? body.split("\\n").join("\n").split("\\r").join("\r") : body;
  if (!quoted && text[end] === "#" && /\S/.test(text[end - 1]!)) return { value, end, doubt: CUT };
  if (!quoted) return { value, end, doubt: mark ? UNCLOSED : undefined };
  return { value, end, quoted, doubt: value === body ? undefined : windowsPathDoubt(body, "put it in single quotes") };
}

export function readStatements(text: string): Statement[] {
  const lineAt = lineFinder(text);
  const statements: Statement[] = [];
  for (let start = 0, end; start < text.length; start = endOfLine(text, end) + 1) {
    const [head, before = "", name] = matchAt(ASSIGNMENT, text, start) ?? [];
    const line = lineAt(start + before.length);
    if (head && name) {
      const { end: after, ...value } = readValue(text, start + head.length);
      end = after;
      if (statements.push({ name, line, ...value }) > MOST_VALUES) throw tooMany(line);
    } else {
      // A name alone is how Docker passes a variable on.
      const meant = ATTEMPT.exec(text.slice(start, (end = endOfLine(text, start))))?.[1];
      if (meant && statements.push({ name: meant, line, doubt: UNREAD }) > MOST_VALUES) throw tooMany(line);
    }
  }
  return statements;
}
