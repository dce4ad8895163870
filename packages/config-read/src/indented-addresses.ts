// An indented INI line such as `http://b.example = standby` can be a key, or more of the value above it.
import type { Pair, Table } from "./document.js";
import type { Keys } from "./keys.js";
import { LIMITS } from "./limits.js";

/** An address whose first `=` is in its query, as in `http://host/?q=1`. */
const WITH_QUERY = /^[^=\s?]*\?[^=\s]*=/;

/**
 * Turns such lines into pairs wherever they are valid as keys: in a map, or anywhere if `allowsUnknown`.
 * An address with a query stays a part of the value.
 */
export function separateAddresses(top: Table, keys: Keys, allowsUnknown: boolean): Table {
  function namesOption(key: string, isTable: boolean): boolean {
    return keys.lookUp(key.split(".", LIMITS.levels), isTable).is === "option";
  }

  function separate(pair: Pair, section: string | undefined): Pair[] {
    const { value } = pair;
    if (value.kind === "table") return [{ ...pair, value: separateAll(value, pair.key) }];
    const lines = (value.kind === "scalar" && value.continuations) || [];
    const pairs = lines.flatMap(({ asPair, text }) => (asPair && !WITH_QUERY.test(text) ? asPair : []));
    const [first] = pairs;
    if (value.kind !== "scalar" || !first || pairs.length < lines.length) return [pair];
    const isKey =
      allowsUnknown ||
      namesOption(section ? `${section}.${first.key}` : first.key, false) ||
      (section !== undefined && namesOption(section, true));
    return isKey ? [{ ...pair, value: { ...value, continuations: [] } }, ...pairs] : [pair];
  }

  function separateAll(table: Table, section?: string): Table {
    const pairs = table.pairs.flatMap((pair) => separate(pair, section));
    if (pairs.length === table.pairs.length) return { ...table, pairs };
    // A map's section cannot hold a key twice, so lines that would repeat one are not keys.
    const isInMap = section !== undefined && namesOption(section, true);
    return isInMap && new Set(pairs.map(({ key }) => key)).size < pairs.length ? table : { ...table, pairs };
  }

  return separateAll(top);
}
