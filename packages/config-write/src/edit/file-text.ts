// The readers see a file with `\n` line ends and no byte-order mark. This file makes their edits to its real bytes.
import { isUtf8 } from "node:buffer";
import { type Encoding, encodingOf, evenLineEnds, notText } from "@tagline/text";
import type { Splice } from "./splices.js";

/** A byte that is not UTF-8 is held as a lone surrogate at this offset, which no real text has. */
const STRAY_BYTES = 0xdc00;

/** The end-of-file mark of DOS tools. */
const CTRL_Z = "\x1a";

function decodeUtf8(bytes: Buffer): string {
  if (isUtf8(bytes)) return bytes.toString();
  const sequences = /[\xc2-\xdf][\x80-\xbf]|[\xe0-\xef][\x80-\xbf]{2}|[\xf0-\xf4][\x80-\xbf]{3}|[\x80-\xff]/g;
  return bytes.toString("latin1").replace(sequences, (sequence) => {
    const piece = Buffer.from(sequence, "latin1");
    return isUtf8(piece) ? piece.toString() : String.fromCharCode(...[...piece].map((byte) => STRAY_BYTES + byte));
  });
}

function encodeUtf8(text: string): Buffer {
  const pieces = text.split(/([\udc80-\udcff])/u);
  const isStray = (index: number): boolean => index % 2 === 1;
  return Buffer.concat(
    pieces.map((piece, index) => (isStray(index) ? Buffer.of(piece.charCodeAt(0) - STRAY_BYTES) : Buffer.from(piece))),
  );
}

function decode(bytes: Buffer, encoding: Encoding): string {
  if (encoding === "utf8") return decodeUtf8(bytes);
  if (bytes.length % 2 === 1) throw notText(1, false);
  return (encoding === "utf16be" ? Buffer.from(bytes).swap16() : bytes).toString("utf16le");
}

function encode(text: string, encoding: Encoding): Buffer {
  if (encoding === "utf8") return encodeUtf8(text);
  const bytes = Buffer.from(text, "utf16le");
  return encoding === "utf16be" ? bytes.swap16() : bytes;
}

/** A file that is being edited. */
export class FileText {
  private readonly encoding: Encoding;
  private readonly lineEnd: string;
  private readonly endMark: string;
  private readonly lacksLastLineEnd: boolean;
  /** Every character of the file. The last line always has its end, so that no edit needs a case for it. */
  private exact: string;

  constructor(bytes: Buffer) {
    this.encoding = encodingOf(bytes);
    const whole = decode(bytes, this.encoding);
    this.endMark = whole.endsWith(CTRL_Z) ? CTRL_Z : "";
    this.exact = whole.slice(0, whole.length - this.endMark.length);
    this.lineEnd = /\r\n?|\n/.exec(this.exact)?.[0] ?? "\n";
    this.lacksLastLineEnd = /[^\n]$/.test(this.text);
    if (this.lacksLastLineEnd) this.exact += this.lineEnd;
  }

  /** The text as the readers see it. */
  get text(): string {
    return evenLineEnds(this.exact);
  }

  get bytes(): Buffer {
    const text = this.lacksLastLineEnd ? this.exact.replace(/(\r\n?|\n)$/, "") : this.exact;
    return encode(text + this.endMark, this.encoding);
  }

  /** Makes edits whose offsets are in {@link text}. They must not overlap. */
  apply(splices: readonly Splice[]): void {
    const { exact, text } = this;
    let offset = 0;
    let exactOffset = 0;

    /** Moves forward through both texts, past what only the exact one has. */
    function seek(target: number): number {
      for (;;) {
        while (exact[exactOffset] === "\ufeff" && text[offset] !== "\ufeff") exactOffset++;
        if (offset >= target) return exactOffset;
        exactOffset += exact.startsWith("\r\n", exactOffset) ? 2 : 1;
        offset++;
      }
    }

    const pieces: string[] = [];
    let copied = 0;
    for (const splice of splices.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
      pieces.push(exact.slice(copied, seek(splice.start)), splice.text.replaceAll("\n", this.lineEnd));
      copied = seek(splice.end);
    }
    this.exact = pieces.join("") + exact.slice(copied);
  }
}
