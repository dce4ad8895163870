// The INI dialect of go-flags, with trailing comments and continued values added.
import { isUtf8 } from "node:buffer";
import { type Doubt, type Scalar, type Table, tableAt } from "../document.js";
import { windowsPathDoubt } from "../doubts.js";
import { LineError } from "../line-error.js";
import { MOST_VALUES, tooMany } from "../limits.js";

const COMMENT = /\s[;#]\s/;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|([0-3][0-7]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))|[^\\]+/gs;
const LETTERS = new Map([...'abfnrtv\\"'].map((letter, index) => [letter, '\x07\b\f\n\r\t\v\\"'[index]!]));

const KEPT_COMMENT: Doubt = {
  message: "what looks like a comment is part of the value",
  hint: "put a space after the # or ; to start a comment, or the value in double quotes to keep it",
};

/** The offset after the string that opens at `start`; 0 if it never closes. */
function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) if (text[at] === '"') return at + 1;
  return 0;
}

/** Go's escapes. `\x` and octal ones are bytes, of which several may make one character. */
function unescape(body: string, line: number): string {
  if (!body.includes("\\")) return body;
  const refuse = (): never => {
    throw new LineError(line, "invalid escape in a quoted value", "double each backslash, or leave out the quotes");
  };
  const bytes = Buffer.alloc(Buffer.byteLength(body));
  let size = 0;
  for (const [plain, hex, octal, short, long, letter] of body.matchAll(ESCAPE)) {
    if (hex ?? octal) bytes[size++] = hex ? parseInt(hex, 16) : parseInt(octal!, 8);
    else if (short ?? long) {
      const code = parseInt((short ?? long)!, 16);
      if (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)) refuse();
      size += bytes.write(String.fromCodePoint(code), size);
    } else size += bytes.write(letter ? (LETTERS.get(letter) ?? refuse()) : plain, size);
  }
  return isUtf8(bytes.subarray(0, size)) ? bytes.toString("utf8", 0, size) : refuse();
}

/** Whether nothing but a comment is left. After a closing quote or bracket, it needs no white space. */
function isSpent(rest: string): boolean {
  return /^\s*([;#]|$)/.test(rest);
}

/** Reads a text that starts with a quote. */
export function readQuoted(text: string, line: number): Scalar {
  const end = endOfString(text, 0);
  if (!end) throw new LineError(line, "the closing quote is missing");
  if (!isSpent(text.slice(end))) {
    throw new LineError(
      line,
      "text follows the closing quote",
      'quote the whole value, and write \\" for a quote in it',
    );
  }
  const written = text.slice(1, end - 1);
  const doubt = windowsPathDoubt(written, "double each backslash, or leave out the quotes");
  return { kind: "scalar", line, text: unescape(written, line), form: "string", doubt };
}

function readBare(written: string, line: number): Scalar {
  let end = written.search(COMMENT);
  // In a map's `key:"a ; b"`, the comment mark is inside the quotes.
  const quote = /^[^":=]*[:=]"/.exec(written)?.[0].length;
  if (quote && quote <= end) {
    const closed = endOfString(written, quote - 1);
    if (closed && isSpent(written.slice(closed))) end = closed;
  }
  const text = (end < 0 ? written : written.slice(0, end)).trim();
  return { kind: "scalar", line, text, form: "bare", doubt: /\s[;#]/.test(text) ? KEPT_COMMENT : undefined };
}

function readValue(written: string, line: number): Scalar {
  return written.trimStart().startsWith('"') ? readQuoted(written.trimStart(), line) : readBare(written, line);
}

/** A line that continues a value is in quotes only if they hold all of it. */
function readContinuation(text: string, line: number): Scalar {
  const end = text.startsWith('"') && endOfString(text, 0);
  return end && isSpent(text.slice(end)) ? readQuoted(text, line) : readBare(text, line);
}

function isHeader(text: string): boolean {
  const end = text.indexOf("]");
  return text.startsWith("[") && end > 0 && isSpent(text.slice(end + 1));
}

function readHeader(text: string, line: number): string {
  if (!isHeader(text)) throw new LineError(line, "expected a section such as [name]");
  const name = text.slice(1, text.indexOf("]")).trim();
  if (!name) throw new LineError(line, "the section has no name");
  return name;
}

/** A line's key as it is written, and the offset of its `=`. Gives nothing if the line cannot start with a key. */
function keyOf(text: string): [key: string, equals: number] | undefined {
  const quoted = text.startsWith('"');
  const closed = quoted ? endOfString(text, 0) : 0;
  const equals = text.indexOf("=", closed);
  const key = text.slice(0, Math.max(equals, 0)).trim();
  return !key || text.startsWith("[") || (!quoted && /:\s/.test(key)) ? undefined : [key, equals];
}

export function readIni(source: string): Table {
  const root = tableAt(1);
  let section = root;
  let values = 0;
  /** The last key, if its value has no quotes and so may go on. */
  let open: { readonly indent: number; readonly more: Scalar[] } | undefined;
  for (const [index, written] of source.split("\n").entries()) {
    const [text, line] = [written.trim(), index + 1];
    if (isSpent(text)) continue;
    if (++values > MOST_VALUES) throw tooMany(line);
    const indent = written.search(/\S/);
    const above = open && indent > open.indent ? open : undefined;
    const [key, equals = 0] = keyOf(text) ?? [];
    // An address with a query is no key.
    if (key && !(above && key.includes("://"))) {
      const name = key.startsWith('"') ? readQuoted(key, line).text : key;
      const value = readValue(text.slice(equals + 1), line);
      open = value.form === "bare" ? { indent, more: [] } : undefined;
      section.pairs.push({
        key: name,
        line,
        value: open ? { ...value, more: open.more } : value,
        indented: Boolean(above),
      });
    } else if (above && !isHeader(text)) above.more.push(readContinuation(text, line));
    else if (text.startsWith("[")) {
      open = undefined;
      root.pairs.push({ key: readHeader(text, line), line, value: (section = tableAt(line)) });
    } else {
      // The line is not shown, since it may hold a secret.
      throw new LineError(
        line,
        "expected key=value",
        'a flag is written "name=true", and a comment starts with ; or #',
      );
    }
  }
  return root;
}
