// Compares what `required`, `xor`, `and`, `requires`, `conflicts` and alternatives ask of a line at one command.
import { findRuleTarget, type NameMeaning } from "@tagline/core";
import type { ManifestOption } from "@tagline/manifest";
import { areAlternatives } from "@tagline/schema";
import type { Note } from "./changes.js";
import { optionLabel, type Place } from "./names.js";
import { haveAllKeys } from "./read.js";

/** One of an option's two states: given, or turned off by its negative. */
type Target = NameMeaning<ManifestOption>;

/** The rules of the options on one path. */
interface Rules {
  readonly options: readonly ManifestOption[];
  /** What cannot be given with an option. */
  conflicts(option: ManifestOption): Target[];
  /** What must be given with an option. */
  needs(option: ManifestOption): Target[];
  /** The options of which any one meets a required option's requirement. It is among them itself. */
  substitutes(option: ManifestOption): ManifestOption[];
}

/** The rules at one command in both versions. */
interface Versions {
  readonly old: Rules;
  readonly now: Rules;
  /** What each old option has become. */
  readonly successors: ReadonlyMap<ManifestOption, ManifestOption>;
  /** What each new option was. */
  readonly predecessors: ReadonlyMap<ManifestOption | undefined, ManifestOption>;
}

function needsValue(option: ManifestOption): boolean {
  const hasDefault = haveAllKeys(option) ? option.hasDefault : option.default !== undefined;
  return option.least > 0 && !hasDefault;
}

/** Whether every command line needs the option or a substitute. Among alternatives, their group decides that. */
function isRequired(option: ManifestOption): boolean {
  return option.alternatives?.[0]?.required ?? needsValue(option);
}

/** Whether giving `option` chooses the alternative that holds `other`. */
function chooses(option: ManifestOption, other: ManifestOption): boolean {
  const isChosen = other.alternatives?.every(({ field, index }, depth) => {
    const own = option.alternatives?.[depth];
    return own?.field === field && own.index === index;
  });
  return isChosen ?? false;
}

function given(option: ManifestOption): Target {
  return { option, negated: false };
}

function readRules({ path }: Place): Rules {
  const depths = new Map(path.flatMap(({ options }, depth) => options.map((option) => [option, depth] as const)));
  // A rule cannot name a built-in option.
  const nameable = path.map(({ options }) => ({ options: options.filter(({ builtin }) => !builtin) }));
  const siblings = (option: ManifestOption): ManifestOption[] =>
    path[depths.get(option)!]!.options.filter((other) => other !== option);
  const sharingSet = (option: ManifestOption, kind: "xor" | "and"): ManifestOption[] => {
    if (!option[kind].length) return [];
    return siblings(option).filter((other) => other[kind].some((set) => option[kind].includes(set)));
  };
  const amongAlternatives = (option: ManifestOption, test: (other: ManifestOption) => boolean): ManifestOption[] =>
    option.alternatives ? siblings(option).filter(test) : [];
  // A manifest's names already have their namespaces.
  const named = (option: ManifestOption, names: readonly string[]): Target[] =>
    names.flatMap((name) => findRuleTarget(nameable.slice(0, depths.get(option)! + 1), { namespace: "" }, name) ?? []);

  return {
    options: [...depths.keys()],
    conflicts: (option) => [
      ...sharingSet(option, "xor").map(given),
      ...amongAlternatives(option, (other) => areAlternatives(option, other)).map(given),
      ...named(option, option.conflicts),
    ],
    needs: (option) => [
      ...sharingSet(option, "and").map(given),
      ...amongAlternatives(option, (other) => needsValue(other) && chooses(option, other)).map(given),
      ...named(option, option.requires),
    ],
    substitutes(option) {
      const group = option.alternatives?.[0]?.field;
      if (group) return [option, ...siblings(option).filter((other) => other.alternatives?.[0]?.field === group)];
      // An option in no `xor` set gives way to the rivals of the options that `and` sets join it to.
      const joined = new Set([option]);
      if (!option.xor.length) {
        for (const member of joined) sharingSet(member, "and").forEach((other) => joined.add(other));
      }
      return [option, ...[...joined].flatMap((member) => sharingSet(member, "xor"))];
    },
  };
}

function targetLabel({ option, negated }: Target): string {
  return negated ? `--${option.negatives[0]}` : optionLabel(option);
}

/** `demands` holds, for each old requirement, what the options that met it have become. */
function compareRequired(
  note: Note,
  { old, now, predecessors }: Versions,
  option: ManifestOption,
  demands: readonly (ManifestOption | undefined)[][],
): void {
  const predecessor = predecessors.get(option);
  if (!isRequired(option)) {
    if (predecessor && isRequired(predecessor)) note("is no longer required");
    return;
  }
  const substitutes = new Set<ManifestOption | undefined>(now.substitutes(option));
  const wasAlwaysMet = demands.some((demand) => demand.every((each) => substitutes.has(each)));
  if (wasAlwaysMet) return;
  if (!predecessor) note("is new, and required", true);
  else if (!isRequired(predecessor) || old.substitutes(predecessor).length === 1) note("is now required", true);
  else note("is now required in more cases", true);
}

/** Compares a required group of alternatives that is itself inside an alternative. */
function compareInnerAlternatives(note: Note, option: ManifestOption, predecessor: ManifestOption | undefined): void {
  const requiredGroups = (each: ManifestOption | undefined): string[] =>
    (each?.alternatives ?? []).slice(1).flatMap(({ field, required }) => (required ? field : []));
  const before = requiredGroups(predecessor);
  if (requiredGroups(option).some((field) => !before.includes(field))) note("is now required in more cases", true);
}

function compareRelations(note: Note, versions: Versions, predecessor: ManifestOption, option: ManifestOption): void {
  const { old, now, successors, predecessors } = versions;
  const isSame = (before: Target, after: Target): boolean =>
    successors.get(before.option) === after.option && before.negated === after.negated;
  const gained = (before: Target[], after: Target[]): Target[] =>
    after.filter((target) => !before.some((each) => isSame(each, target)));
  const lost = (before: Target[], after: Target[]): Target[] =>
    before.filter((target) => !after.some((each) => isSame(target, each)));
  const conflicts = [old.conflicts(predecessor), now.conflicts(option)] as const;
  const needs = [old.needs(predecessor), now.needs(option)] as const;

  for (const target of gained(...conflicts)) {
    const oldRival = predecessors.get(target.option);
    if (!oldRival) continue;
    const wasOnOtherSide = !target.negated && old.conflicts(oldRival).some((each) => isSame(each, given(option)));
    if (!wasOnOtherSide) note(`can no longer be used with ${targetLabel(target)}`, true);
  }
  for (const target of gained(...needs)) note(`now needs ${targetLabel(target)}`, true);
  for (const target of lost(...conflicts)) note(`no longer excludes ${targetLabel(target)}`);
  for (const target of lost(...needs)) note(`no longer needs ${targetLabel(target)}`);
}

export function compareRules(
  noteOn: (option: ManifestOption) => Note,
  before: Place,
  after: Place,
  successors: Versions["successors"],
): void {
  const old = readRules(before);
  const now = readRules(after);
  const predecessors = new Map(old.options.map((option) => [successors.get(option), option]));
  const versions = { old, now, successors, predecessors };
  const demands = old.options
    .filter(isRequired)
    .map((option) => old.substitutes(option).map((each) => successors.get(each)));
  for (const option of now.options) {
    const note = noteOn(option);
    const predecessor = predecessors.get(option);
    compareRequired(note, versions, option, demands);
    compareInnerAlternatives(note, option, predecessor);
    if (predecessor) compareRelations(note, versions, predecessor, option);
  }
}
