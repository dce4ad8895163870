import { escaped, UsageError } from "@tagline/core";
import { decodeLoosely, evenLineEnds, notText, readFileBytes, type TextError } from "@tagline/text";
import { lineFinder } from "./document.js";
import { MOST_LINES } from "./limits.js";
import { LineError } from "./line-error.js";
import { statOf } from "./places.js";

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

/** A pipe that is opened again is empty, or waits for ever for a writer. */
function readOrRecall(path: string, pipes: Pipes): Buffer {
  if (!pipes.has(path)) {
    const stats = statOf(path);
    if (!stats || stats.isFile() || stats.isDirectory()) return readFileBytes(path);
    try {
      pipes.set(path, readFileBytes(path));
    } catch (error) {
      pipes.set(path, error as Error);
    }
  }
  const kept = pipes.get(path)!;
  if (Buffer.isBuffer(kept)) return kept;
  throw kept;
}

/** Windows' `/dev/null`. Node would look for a file of that name in the working directory. */
function isNullDevice(name: string): boolean {
  return process.platform === "win32" && /^(\\\\\.\\)?nul:?$/i.test(name);
}

export function readTextFile({ path, name, from }: Place, pipes: Pipes): TextFile {
  let bytes: Buffer;
  try {
    bytes = isNullDevice(name) ? Buffer.alloc(0) : readOrRecall(path, pipes);
  } catch (error) {
    const reason = escaped((error as TextError).message);
    throw new UsageError(`cannot read ${name}${from ? ` (from ${from})` : ""}: ${reason}`, { kind: "config" });
  }
  const { text: exact, damaged } = decodeLoosely(bytes);
  const text = evenLineEnds(exact);
  if (lineFinder(text)(text.length - 1) > MOST_LINES)
    throw new LineError(MOST_LINES + 1, `the file has more than ${MOST_LINES} lines`);
  return {
    text,
    checkText(part, line) {
      if (damaged && part.includes("\ufffd")) throw notText(line, false);
    },
  };
}
