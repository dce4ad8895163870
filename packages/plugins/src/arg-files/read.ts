import {
  adviceFor,
  type Context,
  internalsOf,
  message,
  type Problem,
  problem,
  reasonFor,
  type Text,
} from "@tagline/core";
import { absolutePath, decodeLoosely, evenLineEnds, lineAt, notText, readFileBytes, TextError } from "@tagline/text";
import { findDroppedBackslash, MOST_WORDS, splitLine, type SplitWord, TooLong } from "@tagline/words";

/** An argument file: its path as it was written, after those of the files that led to it. */
export type FileChain = readonly string[];

function describeFile(chain: FileChain, line?: number): Text {
  const file = { oneLine: line ? `${chain.at(-1)}:${line}` : chain.at(-1)! };
  return chain.length > 1 ? message("name.named-by", { file, origin: { oneLine: chain.at(-2)! } }) : file;
}

export function unreadable(
  chain: FileChain,
  reason: Text,
  { hint, line }: { hint?: Text; line?: number } = {},
): Problem {
  return problem(message("invalid-value.file", { file: describeFile(chain, line), reason }), { hint });
}

function toProblem(chain: FileChain, error: unknown): unknown {
  if (error instanceof TooLong) return unreadable(chain, message("file.limit", { unit: error.unit, most: error.most }));
  if (!(error instanceof TextError)) return error;
  // A file that cannot even be opened may have been meant as text, such as a user's name.
  const hint = adviceFor(error) ?? (error.line ? undefined : message("hint.argument-file"));
  return unreadable(chain, reasonFor(error), { ...(hint && { hint }), ...(error.line && { line: error.line }) });
}

/** As in a config file, bytes of another encoding do no harm in a comment. */
function splitFile(bytes: Buffer): { text: string; words: readonly SplitWord[] } {
  const { text: exact, damaged } = decodeLoosely(bytes);
  const text = evenLineEnds(exact);
  const { words, open } = splitLine(text, MOST_WORDS);
  const garbled = damaged && words.find((word) => word.text.includes("\ufffd"));
  if (garbled) throw notText(lineAt(text, garbled.start), false);
  if (open) throw new TextError(message("file.unclosed", { mark: open }), undefined, lineAt(text, words.at(-1)!.start));
  return { text, words };
}

/** The arguments in the last file of a chain. Throws a `Problem`. */
export async function readArgumentFile(ctx: Context, chain: FileChain): Promise<string[]> {
  try {
    const { text, words } = splitFile(readFileBytes(absolutePath(chain.at(-1)!, ctx)));
    const path = findDroppedBackslash(words);
    if (path) {
      const origin = describeFile(chain, lineAt(text, path.start));
      await internalsOf(ctx).warn(message("warning.backslash", { origin }));
    }
    return words.map((word) => word.text);
  } catch (error) {
    throw toProblem(chain, error);
  }
}
