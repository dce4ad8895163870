import { splitLine } from "./split.js";

export const MOST_WORDS = 100_000;

/**
 * Splits text into words as `sh` does: by blanks and line breaks, with quotes, backslashes and `#` comments. Nothing is
 * expanded or run. Throws for a quote that is never closed, and past 100,000 words.
 *
 * @example
 * splitWords(`pr create --title "a fix" # later`); // ["pr", "create", "--title", "a fix"]
 */
export function splitWords(text: string): string[] {
  const { words, open } = splitLine(text, MOST_WORDS);
  if (!open) return words.map((word) => word.text);
  const line = text.slice(0, words.at(-1)!.start).split("\n").length;
  const problem = open === "\\" ? "a backslash has nothing after it" : `a ${open} is never closed`;
  throw new SyntaxError(text.trimEnd().includes("\n") ? `${problem}, on line ${line}` : problem);
}
