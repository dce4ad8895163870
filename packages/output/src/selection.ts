import { unwrap } from "./data.js";
import { type Chooser, findKey, matchesKey, rowKeys } from "./keys.js";

/** The keys to take from each row of one result. No other part of a row is read. */
export interface Selection {
  /** The keys, in order. A name that the user typed in capitals is respelled when a row first has it. */
  readonly keys: readonly string[];
  /** Returns a row's values under `keys`, not yet converted. */
  pick(row: unknown): Record<string, unknown>;
  /** Whether any key is dotted, other than one that a row has had under exactly that name. */
  hasDottedKey(): boolean;
  /** The typed names that no row has had, and the keys that might have been meant. None if there were no rows. */
  unmatched(): { names: string[]; available: string[] };
}

interface Entry {
  /** The name as it was given. */
  readonly name: string;
  key: string;
  readonly chooser: Chooser;
  isFound: boolean;
  isOwnKey: boolean;
}

/** Returns the known key that a typed name stands for. */
export function knownKey(name: string, known: readonly string[]): string | undefined {
  return known.includes(name) ? name : known.find((key) => matchesKey(name, key));
}

/** Selects `names` from each row. `known` are the keys that the program has named, which a row is free to lack. */
export function select(names: readonly string[], known: readonly string[]): Selection {
  const entries = names.map((name): Entry => {
    const key = knownKey(name, known);
    return { name, key: key ?? name, chooser: key === undefined ? "user" : "program", isFound: false, isOwnKey: false };
  });
  let firstRowKeys: string[] | undefined;
  return {
    get keys() {
      return entries.map(({ key }) => key);
    },
    pick(row) {
      const top = unwrap(row);
      firstRowKeys ??= rowKeys(top);
      const picked: [string, unknown][] = [];
      for (const entry of entries) {
        // A row's own `id` wins over a known `ID`.
        if (!entry.isFound && entry.key !== entry.name && rowKeys(top).includes(entry.name)) entry.key = entry.name;
        const found = findKey(row, top, entry.key, entry.chooser);
        // Once a name has matched one key, it does not match another that differs only in case.
        if (!found || (entry.isFound && found.key !== entry.key)) continue;
        entry.key = found.key;
        entry.isFound = true;
        entry.isOwnKey ||= !found.isNested;
        picked.push([found.key, found.value]);
      }
      return Object.fromEntries(picked);
    },
    hasDottedKey: () => entries.some(({ key, isOwnKey }) => key.includes(".") && !isOwnKey),
    unmatched() {
      const missing = firstRowKeys ? entries.filter(({ chooser, isFound }) => chooser === "user" && !isFound) : [];
      return { names: missing.map(({ key }) => key), available: [...new Set([...(firstRowKeys ?? []), ...known])] };
    },
  };
}
