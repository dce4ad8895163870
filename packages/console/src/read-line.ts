import { CommandError } from "@tagline/core";
import { splitLine, type SplitWord } from "@tagline/words";
import { CANCELLED, type LineSource, type Offer } from "./input/source.js";

/** A whole command line, which may have been typed over several lines. */
export interface Entered {
  readonly text: string;
  readonly words: readonly SplitWord[];
  /** Where it starts, in a script. */
  readonly lineNumber: number | undefined;
  /** Set if the input ended inside a quote, or after a backslash. */
  readonly error?: CommandError;
}

/** Reads until no quote is open. `offer` is told the lines so far. */
export async function readLine(
  source: LineSource,
  offer: (earlier: string) => Promise<Offer>,
): Promise<Entered | typeof CANCELLED | undefined> {
  let earlier = "";
  let lineNumber: number | undefined;
  let open: string | undefined;
  /** A short text that leaves the splitter as the lines so far do, so that they are not split over and over. */
  let resume = "";
  for (;;) {
    const line = await source.read(() => offer(earlier));
    if (line === CANCELLED || (line === undefined && !earlier)) return line;
    if (line === undefined) {
      const message = `the input ended ${open === "\\" ? "after a backslash" : `before the closing ${open}`}`;
      return { text: earlier, words: [], lineNumber, error: new CommandError(message, { kind: "quote", exitCode: 2 }) };
    }
    lineNumber ??= source.lineNumber;
    const text = earlier + line;
    const latest = splitLine(resume + line);
    if (!(open = latest.open)) {
      const { words } = earlier ? splitLine(text) : latest;
      source.checkWords?.(words);
      return { text, words, lineNumber };
    }
    resume = open !== "\\" ? open : latest.words.at(-1)!.pieces.length > 1 ? "x" : "";
    earlier = `${text}\n`;
  }
}
