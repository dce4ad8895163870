import {
  alternativeLists,
  type Binding,
  defaultChain,
  lastCommand,
  typedOptionValues,
  pathNodes,
  type OptionNode,
  isChosen,
  findRuleTarget,
  type Scan,
} from "@tagline/core";

/** The number of values that use an option up. */
export function mostValues(option: OptionNode): number {
  return option.callback || option.shape === "counter" ? Infinity : option.most;
}

/** Returns a test of whether an option can still be given: it is not used up, and no rule or alternative forbids it. */
export function createAvailability(scan: Scan): (binding: Binding) => boolean {
  const path = [...pathNodes(scan), ...defaultChain(lastCommand(scan).node)];
  const given = typedOptionValues(scan.occurrences);
  const depths = new Map(scan.occurrences.map(({ option, depth }) => [option, depth]));
  const targets = ({ option, depth }: Omit<Binding, "negated">, rule: "conflicts" | "requires"): Binding[] =>
    option[rule].flatMap((name) => findRuleTarget(path.slice(0, depth + 1), option, name) ?? []);
  const isGiven = ({ option, negated }: Binding): boolean =>
    given.has(option) && isChosen(option, given.get(option)) !== negated;

  const picked = [...given]
    .filter(([option, raw]) => isChosen(option, raw))
    .map(([option]) => ({ option, depth: depths.get(option)! }));
  const barred = picked.flatMap((each) => targets(each, "conflicts"));
  const chosen = new Map(picked.flatMap(({ option, depth }) => option.xor.map((set) => [`${depth} ${set}`, option])));

  function isRuledOut(binding: Binding): boolean {
    const { option, depth, negated } = binding;
    if (barred.some((each) => each.option === option && each.negated === negated)) return true;
    const isInOtherClass = alternativeLists(path[depth]?.options ?? []).some(
      ({ classes }) =>
        classes.some((members) => members.includes(option)) &&
        classes.some((members) => !members.includes(option) && members.some((member) => given.has(member))),
    );
    if (isInOtherClass) return true;
    const hasRival = option.xor.some((set) => (chosen.get(`${depth} ${set}`) ?? option) !== option);
    return !negated && (hasRival || targets(binding, "conflicts").some(isGiven));
  }

  return (binding) => {
    const { option, negated } = binding;
    const items = given.get(option)?.items;
    const count = items ? Math.max(items.length, Number(option.shape === "single")) : 0;
    if (count >= mostValues(option) || isRuledOut(binding)) return false;
    return negated || targets(binding, "requires").every((needed) => isGiven(needed) || !isRuledOut(needed));
  };
}
