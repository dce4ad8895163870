// Splits the client's bytes into lines, without keeping one that is too long.

/** The most bytes in one message. It is also the limit of the SDK's clients. */
export const MAX_MESSAGE_BYTES = 10 * 1024 * 1024;

const MAX_OUTLINE_BYTES = 4096;
const NEWLINE = 0x0a;
const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const OPENING = new Set(Buffer.from("{["));
const CLOSING = new Set(Buffer.from("}]"));

export interface Line {
  /** If the line is too long, this is its outermost object with every nested value emptied. */
  readonly text: string;
  readonly isTooLong: boolean;
}

interface Outline {
  add(bytes: Uint8Array): void;
  text(): string;
}

/** Keeps only the top level of a JSON text. A refusal needs the request's id, which may come after all its parameters. */
function createOutline(): Outline {
  const kept: number[] = [];
  let depth = 0;
  let inString = false;
  let isEscaped = false;
  return {
    add(bytes) {
      for (const byte of bytes) {
        const depthBefore = depth;
        if (isEscaped) isEscaped = false;
        else if (byte === QUOTE) inString = !inString;
        else if (inString) isEscaped = byte === BACKSLASH;
        else if (OPENING.has(byte)) depth++;
        else if (CLOSING.has(byte)) depth--;
        if (Math.min(depth, depthBefore) <= 1 && kept.length < MAX_OUTLINE_BYTES) kept.push(byte);
      }
    },
    text: () => Buffer.from(kept).toString(),
  };
}

export interface LineSplitter {
  write(chunk: Buffer): void;
  /** Ends the current line, even if it has no newline. */
  endLine(): void;
}

export function createLineSplitter(onLine: (line: Line) => void): LineSplitter {
  let parts: Buffer[] = [];
  let size = 0;
  let outline: Outline | undefined;

  const add = (part: Buffer): void => {
    parts.push(part);
    size += part.length;
    if (size <= MAX_MESSAGE_BYTES) return;
    outline ??= createOutline();
    for (const each of parts) outline.add(each);
    parts = [];
  };
  const endLine = (): void => {
    const line = { text: outline?.text() ?? Buffer.concat(parts).toString(), isTooLong: Boolean(outline) };
    parts = [];
    size = 0;
    outline = undefined;
    onLine(line);
  };
  return {
    endLine,
    write(chunk) {
      let rest = chunk;
      for (let end = rest.indexOf(NEWLINE); end >= 0; end = rest.indexOf(NEWLINE)) {
        add(rest.subarray(0, end));
        endLine();
        rest = rest.subarray(end + 1);
      }
      add(rest);
    },
  };
}
