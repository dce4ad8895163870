import { isUtf8 } from "node:buffer";
import { message } from "@tagline/core";
import { TextError } from "./text-error.js";

export type Encoding = "utf8" | "utf16le" | "utf16be";

const SAVE_AS = message("hint.encoding");

/** How a text starts in each encoding that we know by sight and do not read, in hexadecimal. */
const REFUSED: readonly (readonly [RegExp, string])[] = [
  [/^(fffe0000|0000feff|(?!00)..000000|000000(?!00)..)/, "UTF-32"],
  [/^2b2f76382d/, "UTF-7"],
  [/^84319533/, "GB 18030"],
];

/** The error for bytes that are not valid in the encoding that the file starts in. */
export function notText(line: number, binary: boolean): TextError {
  return new TextError(binary ? message("file.binary") : message("file.encoding", {}), SAVE_AS, line);
}

/**
 * The encoding that a text's first five bytes show, or a `TextError` that names one we do not read.
 * Without a byte-order mark, UTF-16 shows by the zero half of its first character, which is nearly always ASCII.
 */
export function encodingOf(bytes: Buffer): Encoding {
  const head = bytes.toString("hex", 0, 5);
  const refused = REFUSED.find(([start]) => start.test(head));
  if (refused) throw new TextError(message("file.encoding", { encoding: refused[1] }), SAVE_AS, 1);
  if (/^(fffe|(?!00)..00)/.test(head)) return "utf16le";
  return /^(feff|00(?!00)..)/.test(head) ? "utf16be" : "utf8";
}

/** The number of the line that an offset is on, from 1. */
export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let index = 0; index < offset; index++) {
    if (text[index] === "\n" || (text[index] === "\r" && text[index + 1] !== "\n")) line++;
  }
  return line;
}

/**
 * Decodes bytes, and drops a byte-order mark. If `damaged`, some were not valid and became U+FFFD: that is for a caller
 * that can forgive them in a comment. A zero byte or a refused encoding is a `TextError`.
 */
export function decodeLoosely(bytes: Buffer, encoding = encodingOf(bytes)): { text: string; damaged: boolean } {
  const damaged = encoding === "utf8" ? !isUtf8(bytes) : bytes.length % 2 === 1;
  let text: string;
  if (encoding === "utf8") text = bytes.toString();
  else {
    const units = bytes.subarray(0, bytes.length & ~1);
    text = (encoding === "utf16be" ? Buffer.from(units).swap16() : units).toString("utf16le");
    if (damaged) text += "\ufffd";
  }
  if (text.includes("\0")) throw notText(lineAt(text, text.indexOf("\0")), true);
  return { text: text.replace(/^\ufeff+/, ""), damaged };
}

/** The exact text of UTF-8 or UTF-16 bytes, less a byte-order mark. Anything else is a `TextError`. */
export function decodeText(bytes: Buffer): string {
  const { text, damaged } = decodeLoosely(bytes);
  if (damaged) throw notText(lineAt(text, text.indexOf("\ufffd")), false);
  return text;
}

/** Ends every line in `\n`. Also drops the marks that joining files leaves, and the Ctrl-Z that DOS tools end with. */
export function evenLineEnds(text: string): string {
  const whole = text.endsWith("\x1a") ? text.slice(0, -1) : text;
  // Replacing millions of line ends by a pattern would take many times the memory.
  return whole
    .split("\r\n")
    .join("\n")
    .split("\r")
    .join("\n")
    .replace(/^\ufeff+/gm, "");
}
