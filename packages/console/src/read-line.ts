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
  for (;;) {
    const line = await source.read(() => offer(earlier));
    if (line === CANCELLED || (line === undefined && !earlier)) return line;
    if (line === undefined) {
      const message = `the input ended ${open === "\\" ? "after a backslash" : `before the closing ${open}`}`;
      return { text: earlier, words: [], lineNumber, error: new CommandError(message, { kind: "quote", exitCode: 2 }) };
    }
    lineNumber ??= source.lineNumber;
    const text = earlier + line;
    // Only a line that holds the quote can close it, so a stray quote does not have a long script split over and over.
    if (!open || open === "\\" || line.includes(open)) {
      const split = splitLine(text);
      if (!(open = split.open)) return { text, words: split.words, lineNumber };
    }
    earlier = `${text}\n`;
  }
}
