import { isNull, type Pair, type Table } from "./document.js";
import { fold, type Keys, type Meaning } from "./keys.js";
import { checkLimit, LIMITS } from "./limits.js";

/** A pair of a file, with what its key means. */
export interface Visit {
  readonly pair: Pair;
  /** The sections around it, the outermost first. */
  readonly parents: readonly Pair[];
  /** Its key from the top of the file, split at dots. */
  readonly parts: readonly string[];
  readonly meaning: Meaning;
}

/** A section's name is only this long if it is padded with dashes. It is folded once, and not for each of its keys. */
const LONG_NAME = 1000;

function* walkTable(table: Table, keys: Keys, parents: readonly Pair[], above: readonly string[]): Generator<Visit> {
  for (const pair of table.pairs) {
    const { key, line, value } = pair;
    if (key === "$schema" && !above.length) continue;
    const parts = above.concat(key.split(".", LIMITS.levels + 1));
    checkLimit("levels", parts.length, line);
    const meaning = keys.lookUp(parts, value.kind === "table" || isNull(value));
    yield { pair, parents, parts, meaning };
    if (meaning.is === "section" && value.kind === "table") {
      const section = parts.map((part) => (part.length > LONG_NAME ? fold(part) : part));
      yield* walkTable(value, keys, [...parents, pair], section);
    }
  }
}

/** Visits each pair at the top of a file, and in each section that belongs to a command on the path. */
export function walkKeys(top: Table, keys: Keys): Generator<Visit> {
  return walkTable(top, keys, [], []);
}
