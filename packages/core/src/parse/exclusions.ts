// Options that exclude each other: the members of an `xor` set, and the classes in a group's list of alternatives.
// A higher source overrides a lower one, so `--csv` on the command line overrides `JSON=1` from the environment.
// Two choices from one source are a conflict.
import { type AlternativeList, alternativeLists } from "../alternatives.js";
import { hasDefault } from "../nodes.js";
import type { OptionNode } from "../tree.js";
import type { RawValues } from "./raw-values.js";
import { type Bundle, indexSets, isChosen, isInAnySet } from "./sets.js";

/** An option's values from the highest source that has any. */
export interface RankedValues {
  readonly option: OptionNode;
  readonly raw: RawValues;
  /** The place of the source. The command line has the lowest rank. */
  readonly rank: number;
}

export interface Exclusions {
  /** The candidates that do not count. */
  readonly dropped: Set<RankedValues>;
  readonly conflicts: [RankedValues, RankedValues][];
}

/** Options that `and` joins choose as one, from the highest source of any of them, and are overridden as one. */
function applyXorSets(options: readonly OptionNode[], candidates: readonly RankedValues[], result: Exclusions): void {
  const chosen = candidates.filter(({ option, raw }) => isInAnySet(option) && isChosen(option, raw));
  if (!chosen.length) return;
  const { bundles } = indexSets(options);
  const bundleRanks = new Map<Bundle, number>();
  const bundleRank = ({ option }: RankedValues): number => bundleRanks.get(bundles.get(option)!) ?? Infinity;
  for (const candidate of chosen) {
    bundleRanks.set(bundles.get(candidate.option)!, Math.min(candidate.rank, bundleRank(candidate)));
  }
  chosen.sort((a, b) => bundleRank(a) - bundleRank(b) || a.rank - b.rank);

  const winners = new Map<string, RankedValues>();
  const overriddenBundles = new Map<Bundle, boolean>();
  for (const candidate of chosen) {
    const bundle = bundles.get(candidate.option)!;
    const hasHigherWinner = (set: string): boolean =>
      winners.has(set) && bundleRank(winners.get(set)!) < bundleRank(candidate);
    const isOverridden = overriddenBundles.get(bundle) ?? bundle.xor.some(hasHigherWinner);
    overriddenBundles.set(bundle, isOverridden);

    const rivals = candidate.option.xor.flatMap((set) => winners.get(set) ?? []);
    if (!isOverridden && !rivals.length) {
      for (const set of candidate.option.xor) winners.set(set, candidate);
      continue;
    }
    result.dropped.add(candidate);
    const isSameSource = rivals.every((rival) => rival.rank === candidate.rank);
    if (!isOverridden && isSameSource) result.conflicts.push([rivals[0]!, candidate]);
  }
}

/** Turning off a flag that is off by default does not choose that flag's class. */
function choosesClass({ option, raw }: RankedValues): boolean {
  return isChosen(option, raw) || hasDefault(option);
}

/** Keeps the options of one class in a list of alternatives. */
function applyAlternatives(list: AlternativeList, candidates: readonly RankedValues[], result: Exclusions): void {
  const classOf = ({ option }: RankedValues): number => list.classes.findIndex((members) => members.includes(option));
  const members = candidates.filter((candidate) => !result.dropped.has(candidate) && classOf(candidate) >= 0);
  members.sort((a, b) => a.rank - b.rank);
  const winner = members.find(choosesClass);
  for (const member of members) {
    if (winner && classOf(member) === classOf(winner)) continue;
    result.dropped.add(member);
    if (member.rank === winner?.rank && choosesClass(member)) result.conflicts.push([winner, member]);
  }
}

/** Finds the candidates that others exclude. `options` are all of their command's. */
export function findExclusions(options: readonly OptionNode[], candidates: readonly RankedValues[]): Exclusions {
  const result: Exclusions = { dropped: new Set(), conflicts: [] };
  for (const list of alternativeLists(options)) applyAlternatives(list, candidates, result);
  const remaining = candidates.filter((candidate) => !result.dropped.has(candidate));
  applyXorSets(options, remaining, result);
  return result;
}
