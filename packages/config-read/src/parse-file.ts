import { message } from "@tagline/core";
import { decodeLoosely, evenLineEnds, notText } from "@tagline/text";
import { lineFinder, type Table } from "./document.js";
import { type FormatName, readAnyFormat } from "./formats/table.js";
import { checkDocument, checkLimit, LIMITS } from "./limits.js";
import { LineError } from "./line-error.js";

export interface DecodedFile {
  /** With `\n` line ends and no byte-order mark. */
  readonly text: string;
  /** Throws if a key or value holds bytes of an unknown encoding. In a comment they do no harm. */
  readonly checkText: (text: string, line: number) => void;
}

export function decodeFile(bytes: Buffer): DecodedFile {
  const { text: exact, damaged } = decodeLoosely(bytes);
  const text = evenLineEnds(exact);
  checkLimit("lines", lineFinder(text)(text.length - 1), LIMITS.lines + 1);
  return {
    text,
    checkText(part, line) {
      if (damaged && part.includes("\ufffd")) throw notText(line, false);
    },
  };
}

export interface Document {
  readonly format: FormatName;
  readonly top: Table;
}

/** `path` is used only for its extension. */
export async function parseFile(path: string, { text, checkText }: DecodedFile): Promise<Document> {
  const { format, top } = await readAnyFormat(path, text);
  checkDocument(top, checkText);
  if (top.kind !== "table") throw new LineError(top.line, message("config.not-keys"));
  return { format, top };
}
