// Compares what `required`, `xor`, `and`, `requires` and `conflicts` ask of a line at one command.
import type { ManifestCommand, ManifestOption } from "@tagline/manifest";
import { namesOf, type Place } from "./names.js";
import type { Note } from "./values.js";

/** One of an option's two states: given, or turned off by its negative. */
interface Target {
  readonly option: ManifestOption;
  readonly negated: boolean;
}

export function labelOf(option: ManifestOption): string {
  return namesOf(option)[0] ?? option.config ?? option.field;
}

function isRequired({ least, hasDefault, default: text }: ManifestOption): boolean {
  return least > 0 && !((hasDefault as boolean | undefined) ?? text !== undefined);
}

/** The rules of the options on one path. */
interface Rules {
  readonly options: readonly ManifestOption[];
  rivals(option: ManifestOption): Target[];
  partners(option: ManifestOption): Target[];
  /** The options of which any one meets this one's requirement: itself, and the rivals of it or of its `and` set. */
  standIns(option: ManifestOption): ManifestOption[];
}

function rulesOf({ path }: Place): Rules {
  const depths = new Map(path.flatMap(({ options }, depth) => options.map((option) => [option, depth] as const)));
  const ownerOf = (option: ManifestOption): ManifestCommand => path[depths.get(option)!]!;
  const sharing = (option: ManifestOption, kind: "xor" | "and"): ManifestOption[] =>
    option[kind].length
      ? ownerOf(option).options.filter(
          (other) => other !== option && other[kind].some((set) => option[kind].includes(set)),
        )
      : [];
  const named = (option: ManifestOption, name: string): Target[] => {
    const bare = name.replace(/^--?/, "");
    const options = path
      .slice(0, depths.get(option)! + 1)
      .reverse()
      .flatMap(({ options }) => options);
    const found = options.find((other) => namesOf(other).some((own) => own === name || own === `--${bare}`));
    return found ? [{ option: found, negated: found.negatives.includes(bare) }] : [];
  };
  const targets = (option: ManifestOption, kind: "xor" | "and", names: readonly string[]): Target[] => [
    ...sharing(option, kind).map((other) => ({ option: other, negated: false })),
    ...names.flatMap((name) => named(option, name)),
  ];
  return {
    options: [...depths.keys()],
    rivals: (option: ManifestOption) => targets(option, "xor", option.conflicts),
    partners: (option: ManifestOption) => targets(option, "and", option.requires),
    standIns(option: ManifestOption): ManifestOption[] {
      const bundle = new Set([option]);
      if (!option.xor.length)
        for (const member of bundle) for (const other of sharing(member, "and")) bundle.add(other);
      return [option, ...[...bundle].flatMap((member) => sharing(member, "xor"))];
    },
  };
}

/** `heirs` gives the option that each old one has become. */
export function compareRules(
  noteOn: (option: ManifestOption) => Note,
  before: Place,
  after: Place,
  heirs: ReadonlyMap<ManifestOption, ManifestOption>,
): void {
  const [old, now] = [rulesOf(before), rulesOf(after)];
  const origins = new Map(old.options.map((option) => [heirs.get(option), option]));
  const holds = (targets: Target[], { option, negated }: Target): boolean =>
    targets.some((target) => heirs.get(target.option) === option && target.negated === negated);
  const nameOf = ({ option, negated }: Target): string => (negated ? `--${option.negatives[0]}` : labelOf(option));
  const demands = old.options.filter(isRequired).map((option) => old.standIns(option).map((each) => heirs.get(each)));

  for (const option of now.options) {
    const note = noteOn(option);
    const origin = origins.get(option);
    if (isRequired(option)) {
      const standIns = new Set<ManifestOption | undefined>(now.standIns(option));
      const wasMet = demands.some((demand) => demand.every((each) => standIns.has(each)));
      const isSole = !origin || !isRequired(origin) || old.standIns(origin).length === 1;
      if (!wasMet)
        note(!origin ? "is new, and required" : isSole ? "is now required" : "is now required in more cases", true);
    }
    if (!origin) continue;
    if (isRequired(origin) && !isRequired(option)) note("is no longer required");
    const [rivals, partners] = [old.rivals(origin), old.partners(origin)];
    for (const rival of now.rivals(option)) {
      const other = origins.get(rival.option);
      if (!other || holds(rivals, rival) || (!rival.negated && holds(old.rivals(other), { option, negated: false })))
        continue;
      note(`can no longer be used with ${nameOf(rival)}`, true);
    }
    for (const partner of now.partners(option))
      if (!holds(partners, partner)) note(`now needs ${nameOf(partner)}`, true);
    const lost = (had: Target[], has: Target[]): Target[] =>
      had.filter((each) => !has.some((target) => holds([each], target)));
    for (const rival of lost(rivals, now.rivals(option))) note(`no longer excludes ${nameOf(rival)}`);
    for (const partner of lost(partners, now.partners(option))) note(`no longer needs ${nameOf(partner)}`);
  }
}
