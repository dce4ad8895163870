import { type Message, message } from "./message.js";

/** The number of edits between two words. Swapping two neighbouring letters is one edit. */
function editDistance(a: string, b: string): number {
  let rowBeforeLast: number[] = [];
  let lastRow = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      const bySwapping = isSwap ? rowBeforeLast[j - 2]! + 1 : Infinity;
      const byReplacing = lastRow[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1);
      row[j] = Math.min(lastRow[j]! + 1, row[j - 1]! + 1, byReplacing, bySwapping);
    }
    rowBeforeLast = lastRow;
    lastRow = row;
  }
  return lastRow[b.length]!;
}

/** The candidate that `word` is probably a typo for, or else the first that starts with it. */
export function nearestName(word: string, candidates: Iterable<string>): string | undefined {
  const typed = word.toLowerCase();
  let editLimit = Math.min(2, Math.floor(typed.length / 3)) + 1;
  let nearest: string | undefined;
  let longer: string | undefined;
  for (const candidate of candidates) {
    const name = candidate.toLowerCase();
    if (typed.length > 1 && name.startsWith(typed)) longer ??= candidate;
    if (Math.abs(name.length - typed.length) >= editLimit) continue;
    const edits = editDistance(typed, name);
    if (edits < editLimit) {
      nearest = candidate;
      editLimit = edits;
    }
  }
  return nearest ?? longer;
}

/** A hint for a program's user that names the nearest candidate, if one is near. */
export function didYouMean(word: string, candidates: Iterable<string>, prefix = ""): Message | undefined {
  const name = nearestName(word, candidates);
  return name === undefined ? undefined : message("hint.did-you-mean", { name: prefix + name });
}

/** The same hint for a program's author. Definition errors are always in English. */
export function suggest(word: string, candidates: Iterable<string>, prefix = ""): string | undefined {
  const name = nearestName(word, candidates);
  return name === undefined ? undefined : `did you mean ${prefix}${name}?`;
}
