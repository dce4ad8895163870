import {
  type Binding,
  defaultChild,
  entriesOf,
  type Entry,
  nodesOf,
  type OptionNode,
  picks,
  ruleTarget,
  type Scan,
} from "@tagline/core";

/** How many values use an option up. */
export function capacityOf(option: OptionNode): number {
  return option.callback || option.shape === "counter" ? Infinity : option.most;
}

/** What the line has given an option so far. */
interface Given {
  readonly depth: number;
  readonly entries: Entry[];
  readonly isPicked: boolean;
}

function givenOptions({ occurrences }: Scan): Map<OptionNode, Given> {
  const given = new Map<OptionNode, Given>();
  for (const occurrence of occurrences) {
    const { option, depth, negated, name } = occurrence;
    const emptiedBy = negated && !option.flag ? name : undefined;
    const entries = (!emptiedBy && given.get(option)?.entries) || [];
    for (const entry of entriesOf(occurrence)) entries.push(entry);
    given.set(option, { depth, entries, isPicked: picks(option, { source: "argv", entries, emptiedBy }) });
  }
  return given;
}

/** Tells whether an option can still be given: it is not used up, and breaks no `xor`, `conflicts` or `requires`. */
export function availability(scan: Scan): (binding: Binding) => boolean {
  const path = nodesOf(scan);
  for (let heir; (heir = defaultChild(path.at(-1)!));) path.push(heir);
  const given = givenOptions(scan);
  const targets = ({ option, depth }: Omit<Binding, "negated">, rule: "conflicts" | "requires"): Binding[] =>
    option[rule].flatMap((name) => ruleTarget(path.slice(0, depth + 1), option, name) ?? []);
  const isGiven = ({ option, negated }: Binding): boolean => given.get(option)?.isPicked === !negated;

  const picked = [...given].filter(([, { isPicked }]) => isPicked).map(([option, { depth }]) => ({ option, depth }));
  const barred = picked.flatMap((each) => targets(each, "conflicts"));
  const chosen = new Map(picked.flatMap(({ option, depth }) => option.xor.map((set) => [`${depth} ${set}`, option])));

  function isRuledOut(binding: Binding): boolean {
    const { option, depth, negated } = binding;
    if (barred.some((each) => each.option === option && each.negated === negated)) return true;
    const hasRival = option.xor.some((set) => (chosen.get(`${depth} ${set}`) ?? option) !== option);
    return !negated && (hasRival || targets(binding, "conflicts").some(isGiven));
  }

  return (binding) => {
    const { option, negated } = binding;
    const entries = given.get(option)?.entries;
    const count = entries ? Math.max(entries.length, Number(option.shape === "single")) : 0;
    if (count >= capacityOf(option) || isRuledOut(binding)) return false;
    return negated || targets(binding, "requires").every((needed) => isGiven(needed) || !isRuledOut(needed));
  };
}
