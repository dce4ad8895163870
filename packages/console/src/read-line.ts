import { message } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import { splitLine, type SplitLine, TooLong } from "@tagline/words";
import { unreadableLine } from "./input/script.js";
import { CANCELLED, type LinePrompt, type LineSource } from "./input/source.js";
import { LONGEST_LINE, LONGEST_LINE_MIB, MOST_PARTS, MOST_WORDS } from "./limits.js";

/**
 * A whole command line, which may have been typed over several lines. It is split again where its words are needed:
 * those of a very long line take as much memory as running it does, and must be gone by then.
 */
export interface EnteredLine {
  readonly text: string;
  /** Whether it is blank, or only a comment. */
  readonly isEmpty: boolean;
  /** Where it starts, in a script. */
  readonly lineNumber: number | undefined;
  /** The quote or the backslash that the input ended in the middle of, if it did. */
  readonly unclosed?: string;
}

/** A short text that leaves the splitter as these lines do, so that they are not split again for each further one. */
function shortEquivalent({ open, words }: SplitLine): string {
  if (open !== "\\") return open ?? "";
  const isInsideWord = words.at(-1)!.pieces.length > 1;
  return isInsideWord ? "x" : "";
}

/** Reads until no quote is open. `makePrompt` is given the lines so far. A line that is past a limit ends the console. */
export async function readLine(
  source: LineSource,
  makePrompt: (earlier: string) => Promise<LinePrompt>,
  translator: Translator,
): Promise<EnteredLine | typeof CANCELLED | undefined> {
  let earlier = "";
  let lineNumber: number | undefined;
  let open: string | undefined;
  let shortEarlier = "";
  try {
    for (let count = 1; ; count++) {
      const line = await source.read(() => makePrompt(earlier));
      if (line === CANCELLED) return line;
      if (line === undefined) break;
      lineNumber ??= source.lineNumber;
      const text = earlier + line;
      if (text.length > LONGEST_LINE) throw new TooLong("MiB", LONGEST_LINE_MIB);
      if (count > MOST_PARTS) throw new TooLong("lines", MOST_PARTS);

      const latest = splitLine(shortEarlier + line, MOST_WORDS, MOST_PARTS);
      if (!latest.open) {
        const { words } = earlier ? splitLine(text, MOST_WORDS, MOST_PARTS) : latest;
        source.checkWords?.(words);
        return { text, isEmpty: !words.length, lineNumber };
      }
      open = latest.open;
      shortEarlier = shortEquivalent(latest);
      earlier = `${text}\n`;
    }
  } catch (error) {
    if (!(error instanceof TooLong)) throw error;
    throw unreadableLine(translator, lineNumber ?? 1, message("file.limit", { unit: error.unit, most: error.most }));
  }
  return open ? { text: earlier, isEmpty: false, lineNumber, unclosed: open } : undefined;
}
