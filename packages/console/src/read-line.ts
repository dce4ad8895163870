import { CommandError, message, MOST_ITEMS } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import { MOST_PIECES, splitLine, type SplitLine, TooLong } from "@tagline/words";
import { LONGEST_LINE, LONGEST_LINE_MIB, unreadableLine } from "./input/script.js";
import { CANCELLED, type LinePrompt, type LineSource } from "./input/source.js";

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
  /** Set if the input ended inside a quote, or after a backslash. */
  readonly error?: CommandError;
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
      if (count > MOST_PIECES) throw new TooLong("lines", MOST_PIECES);

      const latest = splitLine(shortEarlier + line, MOST_ITEMS);
      if (!latest.open) {
        const { words } = earlier ? splitLine(text, MOST_ITEMS) : latest;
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
  if (!open) return undefined;
  const reason = message("file.unclosed", { mark: open });
  const error = new CommandError(translator.render(reason), { kind: "quote", exitCode: 2 });
  return { text: earlier, isEmpty: false, lineNumber, error };
}
