// The `xor` and `and` sets of one command's options, indexed so that no question about them walks every option.
import type { OptionNode } from "../tree.js";
import { boolean, isOff } from "../types/primitives.js";
import type { RawValues } from "./raw-values.js";

/** Options that stand or fall together: one option, or all that `and` sets join. */
export interface Bundle {
  readonly options: readonly OptionNode[];
  /** The `xor` sets that any of them is in. */
  readonly xor: readonly string[];
}

export interface Sets {
  /** The members of each set, by its name. */
  readonly xor: ReadonlyMap<string, readonly OptionNode[]>;
  readonly and: ReadonlyMap<string, readonly OptionNode[]>;
  /** The bundle of each option that is in any set. */
  readonly bundles: ReadonlyMap<OptionNode, Bundle>;
}

const indexes = new WeakMap<readonly OptionNode[], Sets>();

/** Whether these values choose their option, as the rules between options see it. `--no-color` chooses nothing. */
export function isChosen({ shape, type }: OptionNode, raw: RawValues | undefined): boolean {
  if (!raw || raw.emptiedBy) return false;
  const canBeOff = shape === "counter" || (type === boolean && shape === "single");
  return !canBeOff || !isOff(raw.items.at(-1)?.text ?? "");
}

export function isInAnySet({ xor, and }: OptionNode): boolean {
  return xor.length > 0 || and.length > 0;
}

function groupBySet(options: readonly OptionNode[], kind: "xor" | "and"): Map<string, OptionNode[]> {
  const members = new Map<string, OptionNode[]>();
  for (const option of options) {
    for (const set of option[kind]) {
      if (!members.has(set)) members.set(set, []);
      members.get(set)!.push(option);
    }
  }
  return members;
}

function findBundle(first: OptionNode, and: Sets["and"]): Bundle {
  const options = new Set([first]);
  // This set grows while it is walked, as members lead to further `and` sets.
  const sets = new Set(first.and);
  for (const set of sets) {
    for (const option of and.get(set)!) {
      if (!options.has(option)) for (const other of option.and) sets.add(other);
      options.add(option);
    }
  }
  return { options: [...options], xor: [...new Set([...options].flatMap((option) => option.xor))] };
}

export function indexSets(options: readonly OptionNode[]): Sets {
  const known = indexes.get(options);
  if (known) return known;
  const and = groupBySet(options, "and");
  const bundles = new Map<OptionNode, Bundle>();
  for (const option of options) {
    if (bundles.has(option) || !isInAnySet(option)) continue;
    const bundle = findBundle(option, and);
    for (const member of bundle.options) bundles.set(member, bundle);
  }
  const sets = { xor: groupBySet(options, "xor"), and, bundles };
  indexes.set(options, sets);
  return sets;
}
