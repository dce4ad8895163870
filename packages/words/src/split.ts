/** A run of a word's characters under one kind of quoting. */
export interface Piece {
  /** The characters, without their quotes or backslash. */
  readonly text: string;
  readonly quoting: "bare" | "double" | "single" | "escaped";
  /** Where `text` starts in the line. */
  readonly start: number;
}

export interface SplitWord {
  /** The word as a program would receive it. */
  readonly text: string;
  readonly pieces: readonly Piece[];
  /** Where it starts and ends in the line, quotes included. */
  readonly start: number;
  readonly end: number;
}

export interface SplitLine {
  readonly words: readonly SplitWord[];
  /** The quote, or the backslash, that the line ends in the middle of. */
  readonly open: "'" | '"' | "\\" | undefined;
}

/** Each quote or backslash in a word makes a piece, and pieces take memory as words do. */
const PIECES_PER_WORD = 10;

/** A line is past a limit. The members are the parts of the message `file.limit`. */
export class TooLong extends RangeError {
  constructor(
    readonly unit: "words" | "quoted parts" | "references" | "lines" | "MiB",
    readonly most: number,
  ) {
    super(`there are more than ${most} ${unit}`);
  }
}

const BARE_END = /[ \t\n'"\\]/g;
const SINGLE_END = /'/g;
/** Within double quotes a backslash escapes only these characters. */
const DOUBLE_END = /"|\\[$`"\\\n]/g;

/**
 * Splits a line as `sh` does, by blanks, quotes, backslashes and `#` comments. Nothing else is special.
 * It throws {@link TooLong} as soon as it is past either limit.
 */
export function splitLine(line: string, mostWords = Infinity, mostPieces = mostWords * PIECES_PER_WORD): SplitLine {
  const words: SplitWord[] = [];
  const pieces: Piece[] = [];
  let pieceCount = 0;
  let wordStart = 0;
  let position = 0;
  let open: SplitLine["open"];

  function add(text: string, quoting: Piece["quoting"]): void {
    pieceCount++;
    if (words.length >= mostWords) throw new TooLong("words", mostWords);
    if (pieceCount > mostPieces) throw new TooLong("quoted parts", mostPieces);
    pieces.push({ text, quoting, start: position });
  }

  function readUntil(stop: RegExp, quoting: Piece["quoting"]): void {
    stop.lastIndex = position;
    const end = stop.exec(line)?.index ?? line.length;
    add(line.slice(position, end), quoting);
    position = end;
  }

  function readEscape(): void {
    position++;
    const next = line.codePointAt(position);
    const text = next === undefined ? "" : String.fromCodePoint(next);
    if (!text) open = "\\";
    if (text !== "\n") add(text, "escaped");
    position += text.length;
  }

  function readQuoted(mark: "'" | '"'): void {
    position++;
    if (mark === "'") readUntil(SINGLE_END, "single");
    else readUntil(DOUBLE_END, "double");
    while (line[position] === "\\") {
      readEscape();
      readUntil(DOUBLE_END, "double");
    }
    if (position < line.length) position++;
    else open = mark;
  }

  function skipComment(): void {
    const end = line.indexOf("\n", position);
    position = end < 0 ? line.length : end;
  }

  function endWord(): void {
    if (!pieces.length) return;
    const text = pieces.map((piece) => piece.text).join("");
    // `splice` returns a list with no spare room, which halves the memory of a long line.
    words.push({ text, pieces: pieces.splice(0), start: wordStart, end: position });
  }

  while (position < line.length) {
    const character = line[position]!;
    if (!pieces.length) wordStart = position;
    if (" \t\n".includes(character)) {
      endWord();
      position++;
    } else if (character === "#" && !pieces.length) skipComment();
    else if (character === "\\") readEscape();
    else if (character === "'" || character === '"') readQuoted(character);
    else readUntil(BARE_END, "bare");
  }
  endWord();
  return { words, open };
}
