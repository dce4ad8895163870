// Words that split without an error, but probably not as their writer meant.
import type { SplitWord } from "./split.js";

function dropsBackslash({ pieces }: SplitWord): boolean {
  return pieces.some((piece, index) => {
    if (piece.quoting !== "escaped") return false;
    // A letter needs no backslash, so this is the one in `data\report.txt`.
    if (/[\p{L}\p{N}_]/u.test(piece.text)) return true;
    const before = pieces[index - 1];
    if (before?.quoting === "bare") return piece.text !== "\\" && /(^|=)[A-Z]:$/.test(before.text);
    // Double quotes keep a single backslash, but make one of the two that start `"\\server\share"`.
    const isFirstInQuotes = before?.quoting === "double" && before.text === "";
    return isFirstInQuotes && piece.text === "\\" && /^[\w.-]+\\/.test(pieces[index + 1]?.text ?? "");
  });
}

/** The first word that has lost a backslash which looks like a part of a Windows path. */
export function findDroppedBackslash(words: readonly SplitWord[]): SplitWord | undefined {
  return words.find(dropsBackslash);
}

/** The first `$1`, `${1}`, `$@` or `$*` that a shell would replace by arguments. */
export function findPlaceholder(words: readonly SplitWord[]): string | undefined {
  const expandable = words
    .flatMap(({ pieces }) => pieces)
    .filter(({ quoting }) => ["bare", "double"].includes(quoting));
  return expandable.map(({ text }) => /\$([1-9@*]|\{[1-9@*]\})/.exec(text)?.[0]).find(Boolean);
}
