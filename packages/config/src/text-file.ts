import { isUtf8 } from "node:buffer";
import { closeSync, openSync, readSync, statSync } from "node:fs";
import { messageOf, UsageError } from "@tagline/core";
import { lineFinder } from "./document.js";
import { Flaw } from "./flaw.js";
import { MOST_BYTES, MOST_LINES } from "./limits.js";

/** A file to read. */
export interface Place {
  readonly path: string;
  /** The file as messages name it. */
  readonly name: string;
  /** The variable that named it, if one did. */
  readonly from?: string | undefined;
}

export interface TextFile {
  /** With `\n` line ends and no byte-order mark. */
  readonly text: string;
  /** Refuses a key or value that holds bytes of an unknown encoding. In a comment they do no harm. */
  readonly checkText: (text: string, line: number) => void;
}

/** What reading each pipe or device gave, by its path. A refusal is kept too, since the text is gone either way. */
export type Pipes = Map<string, Buffer | Error>;

const REASONS: Readonly<Record<string, string | undefined>> = {
  ENOENT: "no such file",
  ENOTDIR: "no such file",
  EISDIR: "it is a directory",
  EACCES: "permission denied",
  EPERM: "permission denied",
};

/** Reads in pieces, since a pipe or a device does not tell its size. */
function readBytes(path: string): Buffer {
  const descriptor = openSync(path, "r");
  try {
    const pieces: Buffer[] = [];
    const buffer = Buffer.allocUnsafe(65_536);
    for (let total = 0, size; (size = readSync(descriptor, buffer));) {
      if ((total += size) > MOST_BYTES) throw new Error("it is larger than 10 MB");
      pieces.push(Buffer.from(buffer.subarray(0, size)));
    }
    return Buffer.concat(pieces);
  } finally {
    closeSync(descriptor);
  }
}

/** A pipe that is opened again is empty, or waits for ever for a writer. */
function readOrRecall(path: string, pipes: Pipes): Buffer {
  if (!pipes.has(path)) {
    const stats = statSync(path);
    if (stats.isFile() || stats.isDirectory()) return readBytes(path);
    try {
      pipes.set(path, readBytes(path));
    } catch (error) {
      pipes.set(path, error as Error);
    }
  }
  const kept = pipes.get(path)!;
  // A copy, since decoding may swap its bytes.
  if (Buffer.isBuffer(kept)) return Buffer.from(kept);
  throw kept;
}

/** Without a byte-order mark, UTF-16 shows by the zero half of its first character, which is ASCII in any config. */
function decode(bytes: Buffer): { text: string; damaged: boolean } {
  const [first, second] = bytes;
  const little = (first === 0xff && second === 0xfe) || (first !== 0 && second === 0);
  const big = (first === 0xfe && second === 0xff) || (first === 0 && Boolean(second));
  if (!little && !big) return { text: bytes.toString(), damaged: !isUtf8(bytes) };
  const units = bytes.subarray(0, bytes.length & ~1);
  const cut = units.length < bytes.length;
  return { text: (big ? units.swap16() : units).toString("utf16le") + (cut ? "\ufffd" : ""), damaged: cut };
}

export function readTextFile({ path, name, from }: Place, pipes: Pipes): TextFile {
  let bytes: Buffer;
  try {
    bytes = readOrRecall(path, pipes);
  } catch (error) {
    const reason = REASONS[(error as { code?: string }).code ?? ""] ?? messageOf(error);
    throw new UsageError(`cannot read ${name}${from ? ` (from ${from})` : ""}: ${reason}`, { kind: "config" });
  }
  const { text: raw, damaged } = decode(bytes);
  // Joining files leaves a mark at the start of a later line, and DOS tools end a file with Ctrl-Z.
  const text = (raw.endsWith("\x1a") ? raw.slice(0, -1) : raw).replace(/\r\n?/g, "\n").replace(/^\ufeff+/gm, "");
  const refuse = (line: number): never => {
    throw new Flaw(line, "this is not UTF-8 or UTF-16 text", "save the file as UTF-8");
  };
  if (lineFinder(text)(text.length - 1) > MOST_LINES)
    throw new Flaw(MOST_LINES + 1, `the file has more than ${MOST_LINES} lines`);
  if (text.includes("\0")) refuse(lineFinder(text)(text.indexOf("\0")));
  return { text, checkText: (part, line) => void (damaged && part.includes("\ufffd") && refuse(line)) };
}
