// Finds where a file sets a key, and where it could.
import { type OptionNode, splitPair } from "@tagline/core";
import {
  type FileValue,
  fold,
  isMainSection,
  isNull,
  LineError,
  mapPairs,
  type Pair,
  readValues,
  type Table,
  type Visit,
  walkKeys,
} from "@tagline/config-read";
import type { ConfigKey, StrayKey } from "../config-key.js";
import type { Position } from "./editor.js";

/** A pair that sets an option, or one entry of a map. */
export interface Assignment extends Position {
  readonly entry?: string | undefined;
}

/** Every pair that sets the key's option in the key's own section, in any spelling. */
export function findAssignments(top: Table, { keys, option }: ConfigKey): Assignment[] {
  return [...walkKeys(top, keys)].flatMap(({ pair, parents, meaning }) => {
    const isMatch = meaning.is === "option" && meaning.option === option && meaning.depth === keys.path.length - 1;
    return isMatch ? { pair, parents, entry: meaning.entry } : [];
  });
}

/** The pairs at which a key stands letter for letter, whatever they hold. A section that is in use is not one. */
export function findStray(top: Table, { keys, parts }: StrayKey): Position[] {
  const wanted = parts.map(fold).join(".");
  const isSection = keys.lookUp(parts, true).is === "section";

  function search(table: Table, parents: readonly Pair[], above: readonly string[]): Position[] {
    return table.pairs.flatMap((pair) => {
      const path = isMainSection(pair.key) ? above : [...above, fold(pair.key)];
      const { value } = pair;
      if (path.join(".") === wanted && !(isSection && value.kind === "table")) return { pair, parents };
      return value.kind === "table" ? search(value, [...parents, pair], path) : [];
    });
  }

  return search(top, [], []);
}

/** The entries of a map's table, each where it is written. */
export function tableEntries(option: OptionNode, { pair, parents }: Position): Assignment[] {
  const around = [...parents, pair];
  return mapPairs(option, pair.value as Table).map((entry) => ({ pair: entry, parents: around, entry: entry.key }));
}

/** What a pair sets its option to. A pair that cannot be read has no values, so that it can be replaced. */
export function assignedValues(option: OptionNode, { pair, entry }: Assignment): FileValue[] | undefined {
  try {
    return isNull(pair.value) ? undefined : readValues(option, pair.value, entry);
  } catch (error) {
    if (error instanceof LineError) return undefined;
    throw error;
  }
}

/** The entries that a pair adds to a map. */
export function assignedEntries(option: OptionNode, assignment: Assignment): [key: string, text: string][] {
  return (assignedValues(option, assignment) ?? []).flatMap(({ key, text = "" }) => {
    const entry = key === undefined ? splitPair(text, option.delimiter) : ([key, text] as [string, string]);
    return entry ? [entry] : [];
  });
}

/** A section that can hold a key. */
export interface Home {
  /** The section and those around it. There are none for the top of the file. */
  readonly parents: readonly Pair[];
  /** What is left of the key inside that section. */
  readonly rest: readonly string[];
}

/** The section of the file in which the key is shortest. Of several, it is the last. */
export function findHome(top: Table, { keys, option, parts }: ConfigKey): Home {
  function fits({ parts: section }: Visit, rest: readonly string[]): boolean {
    // A new section goes beside `[Application Options]`, and not inside it.
    const makesSection = rest.length > 1 || option.shape === "map";
    if (makesSection && isMainSection(section.at(-1)) && !isMainSection(parts[0])) return false;
    const meaning = keys.lookUp([...section, ...rest.join(".").split(".")], false);
    const isOption = meaning.is === "option" && meaning.option === option && meaning.entry === undefined;
    return isOption && meaning.depth === keys.path.length - 1;
  }

  const sections = [...walkKeys(top, keys)].filter(({ meaning }) => meaning.is === "section");
  for (let size = 1; size <= parts.length; size++) {
    const rest = parts.slice(-size);
    const section = sections.findLast((each) => fits(each, rest));
    if (section) return { parents: [...section.parents, section.pair], rest };
  }
  return { parents: [], rest: parts };
}
