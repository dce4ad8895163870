// The INI dialect of go-flags, with trailing comments and continued values added.
import { isUtf8 } from "node:buffer";
import { message } from "@tagline/core";
import { type Continuation, newTable, type Pair, type Scalar, type Table, type Warning } from "../document.js";
import { checkLimit } from "../limits.js";
import { LineError } from "../line-error.js";
import { windowsPathWarning } from "../windows-paths.js";

/** A piece of one line, with the offset in the file at which it starts. */
interface Piece {
  readonly text: string;
  readonly line: number;
  readonly start: number;
}

const COMMENT = /\s[;#]\s/;
const ESCAPE = /\\(?:x([\da-fA-F]{2})|([0-3][0-7]{2})|u([\da-fA-F]{4})|U([\da-fA-F]{8})|(.))|[^\\]+/gs;
const LETTER_ESCAPES: Readonly<Record<string, string | undefined>> = {
  a: "\x07",
  b: "\b",
  f: "\f",
  n: "\n",
  r: "\r",
  t: "\t",
  v: "\v",
  "\\": "\\",
  '"': '"',
};

const COMMENT_IN_VALUE: Warning = { message: message("warning.config-comment") };

/** The offset after the string that opens at `start`, or 0 if it never closes. */
function endOfString(text: string, start: number): number {
  for (let at = start + 1; at < text.length; at += text[at] === "\\" ? 2 : 1) {
    if (text[at] === '"') return at + 1;
  }
  return 0;
}

/** Decodes Go's escapes. Those in hexadecimal and octal are bytes, and several may make one character. */
function unescape(body: string, line: number): string {
  if (!body.includes("\\")) return body;
  const refuse = (): never => {
    throw new LineError(line, message("config.escape"), message("hint.config-backslash", { hasSingleQuotes: false }));
  };
  const bytes = Buffer.alloc(Buffer.byteLength(body));
  let size = 0;
  for (const [plain, hex, octal, shortCode, longCode, letter] of body.matchAll(ESCAPE)) {
    const code = shortCode ?? longCode;
    if (hex) size = bytes.writeUInt8(parseInt(hex, 16), size);
    else if (octal) size = bytes.writeUInt8(parseInt(octal, 8), size);
    else if (letter) size += bytes.write(LETTER_ESCAPES[letter] ?? refuse(), size);
    else if (code) {
      const point = parseInt(code, 16);
      if (point > 0x10ffff || (point >= 0xd800 && point <= 0xdfff)) refuse();
      size += bytes.write(String.fromCodePoint(point), size);
    } else size += bytes.write(plain, size);
  }
  return isUtf8(bytes.subarray(0, size)) ? bytes.toString("utf8", 0, size) : refuse();
}

/** After a closing quote or bracket, a comment needs no white space. */
function isBlankOrComment(rest: string): boolean {
  return /^\s*([;#]|$)/.test(rest);
}

function trimmed({ text, line, start }: Piece): Piece {
  return { text: text.trim(), line, start: start + Math.max(text.search(/\S/), 0) };
}

/** Reads a text that starts with a quote. */
export function readQuoted({ text, line, start }: Piece): Scalar {
  const length = endOfString(text, 0);
  if (!length || !isBlankOrComment(text.slice(length))) throw new LineError(line, message("config.quotes"));
  const written = text.slice(1, length - 1);
  const warning = windowsPathWarning(written, false);
  return { kind: "scalar", line, start, end: start + length, text: unescape(written, line), form: "string", warning };
}

/** The length of an unquoted value, without the comment that may follow it. */
function lengthBeforeComment(text: string): number {
  const comment = text.search(COMMENT);
  if (comment < 0) return text.length;
  // In a map's `key:"a ; b"`, the comment mark is inside the quotes.
  const afterQuote = /^[^":=]*[:=]"/.exec(text)?.[0].length;
  if (!afterQuote || afterQuote > comment) return comment;
  const closed = endOfString(text, afterQuote - 1);
  return closed && isBlankOrComment(text.slice(closed)) ? closed : comment;
}

function readBare(piece: Piece): Scalar {
  const { text, line, start } = trimmed({ ...piece, text: piece.text.slice(0, lengthBeforeComment(piece.text)) });
  const warning = /\s[;#]/.test(text) ? COMMENT_IN_VALUE : undefined;
  return { kind: "scalar", line, start, end: start + text.length, text, form: "bare", warning };
}

/** The offset of the `=` after a line's key, or 0 if the line is not `key = value`. */
function findEquals(text: string): number {
  if (text.startsWith("[")) return 0;
  const isQuoted = text.startsWith('"');
  const equals = Math.max(text.indexOf("=", isQuoted ? endOfString(text, 0) : 0), 0);
  const looksLikeYaml = !isQuoted && /:\s/.test(text.slice(0, equals).trim());
  return looksLikeYaml ? 0 : equals;
}

function readPair(piece: Piece, equals: number): Pair {
  const { text, line, start } = piece;
  const written = text.slice(0, equals).trim();
  const key = written.startsWith('"') ? readQuoted({ ...piece, text: written }).text : written;
  const rest = { text: text.slice(equals + 1), line, start: start + equals + 1 };
  const value = rest.text.trimStart().startsWith('"') ? readQuoted(trimmed(rest)) : readBare(rest);
  return { key, line, keySpan: { start, end: start + written.length }, value };
}

/** A line that continues a value is in quotes only if they hold all of it. */
function readContinuation(piece: Piece, equals: number): Continuation {
  const { text } = piece;
  const length = text.startsWith('"') ? endOfString(text, 0) : 0;
  const value = length && isBlankOrComment(text.slice(length)) ? readQuoted(piece) : readBare(piece);
  try {
    return equals ? { ...value, asPair: readPair(piece, equals) } : value;
  } catch {
    // Its quotes are wrong for a pair, so it can only be a continuation.
    return value;
  }
}

function isHeader(text: string): boolean {
  const end = text.indexOf("]");
  return text.startsWith("[") && end > 0 && isBlankOrComment(text.slice(end + 1));
}

export function readIni(source: string): Table {
  const top = newTable(1);
  let section = top;
  let values = 0;
  let offset = 0;
  /** The last value, if it has no quotes and so may be continued. */
  let open: { readonly indent: number; readonly continuations: Continuation[] } | undefined;

  for (const [index, written] of source.split("\n").entries()) {
    const piece = trimmed({ text: written, line: index + 1, start: offset });
    const { text, line, start } = piece;
    const indent = start - offset;
    offset += written.length + 1;
    if (isBlankOrComment(text)) continue;
    values++;
    checkLimit("values", values, line);

    const above = open && indent > open.indent ? open : undefined;
    const equals = findEquals(text);
    // An address such as `http://host/?q=1` may be a key or more of the value. Only the option can tell.
    const isPair = equals > 0 && !(above && text.slice(0, equals).includes("://"));
    if (isPair) {
      const pair = readPair(piece, equals);
      open = (pair.value as Scalar).form === "bare" ? { indent, continuations: [] } : undefined;
      const value = { ...pair.value, ...(open && { continuations: open.continuations }) };
      section.pairs.push({ ...pair, value, isIndented: Boolean(above) });
    } else if (above && !isHeader(text)) above.continuations.push(readContinuation(piece, equals));
    else {
      const length = text.indexOf("]") + 1;
      const key = isHeader(text) ? text.slice(1, length - 1).trim() : "";
      // The line is not shown, since it may hold a secret.
      if (!key) throw new LineError(line, message("config.ini-line"));
      const span = { start, end: start + length };
      section = newTable(line, "section", span);
      top.pairs.push({ key, line, keySpan: span, value: section });
      open = undefined;
    }
  }
  return top;
}
