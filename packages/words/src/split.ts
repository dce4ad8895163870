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

/**
 * Splits a line as `sh` does, by blanks, quotes, backslashes and `#` comments. Nothing else is special.
 * It throws a `RangeError` as soon as there are more than `mostWords`.
 */
export function splitLine(line: string, mostWords = Infinity): SplitLine {
  const words: SplitWord[] = [];
  let pieces: Piece[] = [];
  let start = 0;
  let at = 0;
  let open: SplitLine["open"];

  let piecesLeft = mostWords * PIECES_PER_WORD;
  const add = (piece: Piece): void => {
    if (words.length >= mostWords) throw new RangeError(`there are more than ${mostWords} words`);
    if (piecesLeft-- <= 0) throw new RangeError(`there are more than ${mostWords * PIECES_PER_WORD} quoted parts`);
    pieces.push(piece);
  };
  const takeUntil = (stop: RegExp, quoting: Piece["quoting"]): void => {
    stop.lastIndex = at;
    const end = stop.exec(line)?.index ?? line.length;
    add({ text: line.slice(at, end), quoting, start: at });
    at = end;
  };
  const takeEscape = (): void => {
    const next = line.codePointAt(++at);
    const text = next === undefined ? "" : String.fromCodePoint(next);
    if (!text) open = "\\";
    if (text !== "\n") add({ text, quoting: "escaped", start: at });
    at += text.length;
  };
  const endWord = (): void => {
    if (pieces.length) words.push({ text: pieces.map((piece) => piece.text).join(""), pieces, start, end: at });
    pieces = [];
  };

  while (at < line.length) {
    const character = line[at]!;
    if (!pieces.length) start = at;
    if (" \t\n".includes(character)) {
      endWord();
      at++;
    } else if (character === "#" && !pieces.length) {
      const end = line.indexOf("\n", at);
      at = end < 0 ? line.length : end;
    } else if (character === "\\") takeEscape();
    else if (character === "'" || character === '"') {
      at++;
      if (character === "'") takeUntil(/'/g, "single");
      // Within double quotes a backslash escapes only these characters.
      else
        for (takeUntil(/"|\\[$`"\\\n]/g, "double"); line[at] === "\\"; takeUntil(/"|\\[$`"\\\n]/g, "double"))
          takeEscape();
      if (at < line.length) at++;
      else open = character;
    } else takeUntil(/[ \t\n'"\\]/g, "bare");
  }
  endWord();
  return { words, open };
}
