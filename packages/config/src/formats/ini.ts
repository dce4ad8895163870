// The INI dialect of go-flags, with trailing comments added.
import { isUtf8 } from "node:buffer";
import { type Scalar, type Table, tableAt } from "../document.js";
import { LineError } from "../line-error.js";
import { MOST_VALUES, tooMany } from "../limits.js";

const COMMENT = /\s[;#]\s/;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|([0-3][0-7]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))|[^\\]+/gs;
const LETTERS = new Map([...'abfnrtv\\"'].map((letter, index) => [letter, '\x07\b\f\n\r\t\v\\"'[index]!]));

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
export function unquote(text: string, line: number): string {
  const end = endOfString(text, 0);
  if (!end) throw new LineError(line, "the closing quote is missing");
  if (!isSpent(text.slice(end))) {
    throw new LineError(
      line,
      "text follows the closing quote",
      'quote the whole value, and write \\" for a quote in it',
    );
  }
  return unescape(text.slice(1, end - 1), line);
}

function readValue(written: string, line: number): Scalar {
  if (written.trimStart().startsWith('"')) {
    return { kind: "scalar", line, text: unquote(written.trimStart(), line), form: "string" };
  }
  let end = written.search(COMMENT);
  // In a map's `key:"a ; b"`, the comment mark is inside the quotes.
  const quote = /^[^":=]*[:=]"/.exec(written)?.[0].length;
  if (quote && quote <= end) {
    const closed = endOfString(written, quote - 1);
    if (closed && isSpent(written.slice(closed))) end = closed;
  }
  return { kind: "scalar", line, text: (end < 0 ? written : written.slice(0, end)).trim(), form: "bare" };
}

function readHeader(text: string, line: number): string {
  const end = text.indexOf("]");
  if (end < 0 || !isSpent(text.slice(end + 1))) throw new LineError(line, "expected a section such as [name]");
  const name = text.slice(1, end).trim();
  if (!name) throw new LineError(line, "the section has no name");
  return name;
}

export function readIni(source: string): Table {
  const root = tableAt(1);
  let section = root;
  let values = 0;
  for (const [index, written] of source.split("\n").entries()) {
    const [text, line] = [written.trim(), index + 1];
    if (isSpent(text)) continue;
    if (++values > MOST_VALUES) throw tooMany(line);
    if (text.startsWith("[")) {
      root.pairs.push({ key: readHeader(text, line), line, value: (section = tableAt(line)) });
      continue;
    }
    const quoted = text.startsWith('"');
    const equals = text.indexOf("=", quoted ? endOfString(text, 0) : 0);
    const key = text.slice(0, Math.max(equals, 0)).trim();
    // The line is not shown, since it may hold a secret.
    if (!key || (!quoted && /:\s/.test(key))) {
      throw new LineError(
        line,
        "expected key=value",
        'a flag is written "name=true", and a comment starts with ; or #',
      );
    }
    section.pairs.push({
      key: quoted ? unquote(key, line) : key,
      line,
      value: readValue(text.slice(equals + 1), line),
    });
  }
  return root;
}
