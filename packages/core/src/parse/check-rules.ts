// What `and`, `requires` and `conflicts` ask of a line, once every source has been read.
import { message, type Text } from "../message.js";
import { type Binding, findRuleTarget, negativeNames } from "../option-names.js";
import type { Settings } from "../settings.js";
import type { OptionNode } from "../tree.js";
import { labelOf, longPrefix } from "./option-syntax.js";
import type { ParsedCommand } from "./parsed-command.js";
import { describeGiven } from "./resolve.js";
import { indexSets, isChosen } from "./sets.js";
import type { Violation } from "./violations.js";

/** The name by which messages and help call what a rule names. */
export function ruleTargetLabel({ option, negated }: Binding, settings: Settings): string {
  return negated ? longPrefix(settings) + negativeNames(option)[0]! : labelOf(option, settings);
}

function hasRules({ and, requires, conflicts }: OptionNode): boolean {
  return and.length > 0 || requires.length > 0 || conflicts.length > 0;
}

/** The violations of the rules on the options of the last of `commands`. */
export function checkRules(commands: readonly ParsedCommand[], settings: Settings): Violation[] {
  const { node, depth, fields } = commands.at(-1)!;
  const path = commands.map((command) => command.node);
  const isGiven = (option: OptionNode): boolean => isChosen(option, fields.get(option));
  /** How a rule's target was given, if it was. */
  const describeTarget = ({ option, negated, depth: ownerDepth }: Binding): Text | undefined => {
    const filled = commands[ownerDepth]!.fields.get(option);
    return filled && isChosen(option, filled) !== negated ? describeGiven(option, filled, settings) : undefined;
  };

  const violations: Violation[] = [];
  const reportedSets = new Set<string>();
  for (const option of node.options.filter(hasRules).filter(isGiven)) {
    const name = describeGiven(option, fields.get(option)!, settings);
    const targets = (names: readonly string[]): Binding[] =>
      names.flatMap((each) => findRuleTarget(path, option, each) ?? []);

    for (const second of targets(option.conflicts).map(describeTarget)) {
      if (second) violations.push({ message: message("conflict", { first: name, second }), depth });
    }

    const absent = new Set<string>();
    for (const set of option.and.filter((each) => !reportedSets.has(each))) {
      reportedSets.add(set);
      for (const partner of indexSets(node.options).and.get(set)!) {
        if (!isGiven(partner)) absent.add(labelOf(partner, settings));
      }
    }
    for (const target of targets(option.requires)) {
      if (!describeTarget(target)) absent.add(ruleTargetLabel(target, settings));
    }
    if (absent.size) {
      violations.push({ message: message("missing-option.partner", { name, others: [...absent] }), depth });
    }
  }
  return violations;
}
