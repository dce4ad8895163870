// The names and the `xor` and `and` sets of one command's options, indexed so that no question about them walks every option.
import { negativesOf } from "../nodes.js";
import type { OptionNode } from "../tree.js";
import { boolean, isOff } from "../types/primitives.js";
import type { Supply } from "./sources.js";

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

type Names = Map<string, { readonly option: OptionNode; readonly negated: boolean }>;

const nameIndexes = new WeakMap<readonly OptionNode[], Names>();
const indexes = new WeakMap<readonly OptionNode[], Sets>();

/** Whether an option can be turned off. */
export function isToggle({ shape, type }: OptionNode): boolean {
  return shape === "counter" || (type === boolean && shape === "single");
}

/** Whether a supply picks its option from a set. Turning a flag off, or emptying a field, picks nothing. */
export function picks(option: OptionNode, supply: Supply | undefined): boolean {
  if (!supply || supply.emptiedBy) return false;
  return !(isToggle(option) && isOff(supply.entries.at(-1)?.text ?? ""));
}

function membersOf(options: readonly OptionNode[], kind: "xor" | "and"): Map<string, OptionNode[]> {
  const members = new Map<string, OptionNode[]>();
  for (const option of options) {
    for (const set of option[kind]) (members.get(set) ?? members.set(set, []).get(set)!).push(option);
  }
  return members;
}

function bundleOf(first: OptionNode, and: Sets["and"]): Bundle {
  const options = new Set([first]);
  const sets = new Set(first.and);
  for (const set of sets) {
    for (const option of and.get(set)!) {
      if (!options.has(option)) for (const other of option.and) sets.add(other);
      options.add(option);
    }
  }
  return { options: [...options], xor: [...new Set([...options].flatMap((option) => option.xor))] };
}

/** What each name means, by the name with its dashes. */
export function namesOf(options: readonly OptionNode[]): Names {
  if (!nameIndexes.has(options)) {
    const names: Names = new Map();
    for (const option of options) {
      for (const short of option.shorts) names.set(`-${short}`, { option, negated: false });
      for (const long of option.longs) names.set(`--${long}`, { option, negated: false });
      for (const long of negativesOf(option)) names.set(`--${long}`, { option, negated: true });
    }
    nameIndexes.set(options, names);
  }
  return nameIndexes.get(options)!;
}

export function setsOf(options: readonly OptionNode[]): Sets {
  if (!indexes.has(options)) {
    const and = membersOf(options, "and");
    const bundles = new Map<OptionNode, Bundle>();
    for (const option of options) {
      if (bundles.has(option) || !(option.xor.length + option.and.length)) continue;
      const bundle = bundleOf(option, and);
      for (const member of bundle.options) bundles.set(member, bundle);
    }
    indexes.set(options, { xor: membersOf(options, "xor"), and, bundles });
  }
  return indexes.get(options)!;
}
