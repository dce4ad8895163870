import { StringDecoder } from "node:string_decoder";
import { type Encoding, encodingOf } from "@tagline/text";

/** Takes a script's next bytes, or none at its end, and returns UTF-8. It throws for an encoding that is not read. */
export type Transcoder = (chunk: Buffer | undefined) => Buffer;

const NONE = Buffer.alloc(0);

/** A short first line must run before more comes, so a whole line of plain bytes is enough to go by. */
function showsEncoding(head: Buffer): boolean {
  return head.length >= 5 || /^[^\0\xfe\xff]+[\r\n][^\0]*$/.test(head.toString("latin1"));
}

/** UTF-8 passes byte for byte, so that a command can read binary data from the lines after its own. */
export function createTranscoder(): Transcoder {
  const decoder = new StringDecoder("utf16le");
  let encoding: Encoding | undefined;
  let held: Buffer = NONE;
  return (chunk) => {
    if (encoding === "utf8") return chunk ?? NONE;
    const bytes = Buffer.concat([held, chunk ?? NONE]);
    if (!chunk || showsEncoding(bytes)) encoding ??= encodingOf(bytes);
    if (encoding === "utf8") return bytes;
    const units = bytes.subarray(0, encoding ? bytes.length & ~1 : 0);
    held = bytes.subarray(units.length);
    const text = Buffer.from(decoder.write(encoding === "utf16be" ? units.swap16() : units));
    // Half a character at the end becomes a byte that is not UTF-8 either, and so is refused with its line.
    return !chunk && (held.length || decoder.end()) ? Buffer.concat([text, Buffer.of(0xff)]) : text;
  };
}
