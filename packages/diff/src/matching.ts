// Finds what each old command and option has become, by the names that users type.
import { dashedNames } from "@tagline/core";
import type { ManifestCommand, ManifestOption } from "@tagline/manifest";
import type { Note } from "./changes.js";
import { childPlace, commandNames, optionLabel, type Place, positiveNames } from "./names.js";

/** One command in both versions. */
export interface Pair {
  readonly before: Place;
  readonly after: Place;
}

export interface Matches {
  /** Every command that both versions have, parents first. */
  readonly pairs: Pair[];
  /** What each old command has become. */
  readonly commands: Map<ManifestCommand, ManifestCommand>;
  /** What each old option has become. */
  readonly options: Map<ManifestOption, ManifestOption>;
  /** What the list of changes calls each option of either version. */
  readonly subjects: Map<ManifestOption, string>;
}

export interface Comparison extends Matches {
  readonly noteOn: (subject: string) => Note;
}

export function pathText({ path }: Place): string {
  return path.map(({ name }) => name).join(" ");
}

/** For each name, the options that have it and can be used at a command, the nearest first. */
function usableOptionsByName({ path, command }: Place): Map<string, ManifestOption[]> {
  const usable = path.flatMap((owner) => owner.options.filter(({ local }) => !local || owner === command));
  const byName = new Map<string, ManifestOption[]>();
  for (const option of usable.reverse()) {
    for (const name of positiveNames(option)) byName.set(name, [...(byName.get(name) ?? []), option]);
  }
  return byName;
}

function matchOptions({ options }: Matches, { before, after }: Pair): void {
  // An option that has moved up still works, unless it has run into one that was there.
  const inherited = before.path.slice(0, -1).flatMap((parent) => parent.options);
  const taken = new Set(inherited.map((option) => options.get(option)));
  const byName = usableOptionsByName(after);
  const findByNames = (names: readonly string[]): ManifestOption[] => names.flatMap((name) => byName.get(name) ?? []);
  // Every option is tried by its main name before any is tried by another name, or by its field.
  const searches = [
    (old: ManifestOption) => findByNames([optionLabel(old)]),
    (old: ManifestOption) => findByNames([...positiveNames(old), ...dashedNames(old)]),
    (old: ManifestOption) => after.command.options.filter(({ field }) => field === old.field),
  ];
  for (const search of searches) {
    for (const old of before.command.options) {
      if (options.has(old)) continue;
      const now = search(old).find((option) => !taken.has(option) && option.builtin === old.builtin);
      if (!now) continue;
      taken.add(now);
      options.set(old, now);
    }
  }
}

function matchPair(matches: Matches, pair: Pair): void {
  const { before, after } = pair;
  matches.pairs.push(pair);
  for (const place of [before, after]) {
    for (const option of place.command.options) {
      matches.subjects.set(option, `${pathText(place)} ${optionLabel(option)}`);
    }
  }
  matchOptions(matches, pair);

  const children = commandNames(after);
  for (const old of before.command.commands) {
    const meanings = [old.name, ...old.aliases].map((name) => children.get(name));
    const now = meanings.find((meaning) => meaning && !meaning.abbreviates)?.node;
    if (!now) continue;
    matches.commands.set(old, now);
    matchPair(matches, { before: childPlace(before, old), after: childPlace(after, now) });
  }
}

/** Matches everything at and below two roots. */
export function matchVersions(roots: Pair): Matches {
  const matches: Matches = { pairs: [], commands: new Map(), options: new Map(), subjects: new Map() };
  matchPair(matches, roots);
  return matches;
}
