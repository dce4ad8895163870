/** Edits between two words, where swapping two neighbours is one edit. */
function distance(a: string, b: string): number {
  let older: number[] = [];
  let old = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const swap = j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1] ? older[j - 2]! + 1 : Infinity;
      row[j] = Math.min(old[j]! + 1, row[j - 1]! + 1, old[j - 1]! + (a[i - 1] === b[j - 1] ? 0 : 1), swap);
    }
    older = old;
    old = row;
  }
  return old[b.length]!;
}

/** A hint that names the candidate nearest to `word`, if one is near enough to be what was meant. */
export function suggest(word: string, candidates: Iterable<string>, prefix = ""): string | undefined {
  const typed = word.toLowerCase();
  let limit = Math.min(2, Math.floor(typed.length / 3)) + 1;
  let nearest: string | undefined;
  let longer: string | undefined;
  for (const candidate of candidates) {
    const name = candidate.toLowerCase();
    if (typed.length > 1 && name.startsWith(typed)) longer ??= candidate;
    if (Math.abs(name.length - typed.length) >= limit) continue;
    const edits = distance(typed, name);
    if (edits < limit) [nearest, limit] = [candidate, edits];
  }
  const meant = nearest ?? longer;
  return meant === undefined ? undefined : `did you mean ${prefix}${meant}?`;
}
