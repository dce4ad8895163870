// What `required` asks of a command, once every source has been read.
import { alternativeLists, leadingMember } from "../alternatives.js";
import { type Message, message, type Text, withOrigin } from "../message.js";
import { hasDefault, isOption } from "../nodes.js";
import type { Settings } from "../settings.js";
import type { FieldNode, OptionNode, SlotNode } from "../tree.js";
import { variablesOf } from "./environment.js";
import { labelOf } from "./option-syntax.js";
import { type FilledField, isActive, type ParsedCommand, readField } from "./parsed-command.js";
import { hasUnreadFile } from "./raw-values.js";
import { indexSets, isChosen } from "./sets.js";
import type { Violation } from "./violations.js";

function isGiven(command: ParsedCommand, option: OptionNode): boolean {
  return isChosen(option, command.fields.get(option));
}

/** The `xor` sets of a command in which an option has been chosen. */
export function decidedSets(command: ParsedCommand): Set<string> {
  const chosen = command.node.options.filter((option) => option.xor.length && isGiven(command, option));
  return new Set(chosen.flatMap((option) => option.xor));
}

/** Whether another option of an `xor` set was chosen in place of a field, or of the whole `and` set that it is in. */
function isReplaced(command: ParsedCommand, field: FieldNode, decided: ReadonlySet<string>): boolean {
  if (!decided.size || !isOption(field)) return false;
  const hasLost = (option: OptionNode): boolean =>
    !isGiven(command, option) && option.xor.some((set) => decided.has(set));
  if (field.xor.length) return hasLost(field);
  return indexSets(command.node.options).bundles.get(field)?.options.some(hasLost) ?? false;
}

/** Whether a field has no value, and no other option of an `xor` set has one in its place. */
export function isMissing(command: ParsedCommand, field: FieldNode, decided: ReadonlySet<string>): boolean {
  return !command.fields.has(field) && !hasDefault(field) && !isReplaced(command, field, decided);
}

/** Names the variable or the config key that chose the alternative which an option is in, if nothing typed did. */
function explainAlternative(command: ParsedCommand, field: FieldNode, settings: Settings): Message | undefined {
  const Class = isOption(field) ? field.alternatives?.at(-1)?.Class : undefined;
  if (!Class) return undefined;
  const members = command.node.options.filter((option) => option.alternatives?.some((each) => each.Class === Class));
  const given = members.filter((option) => isGiven(command, option));
  const origins = given.map((option) => command.fields.get(option)!.items[0]?.origin);
  if (!given.length || origins.includes(undefined)) return undefined;
  const name = withOrigin(labelOf(given[0]!, settings), origins[0]);
  return message("missing-option.partner", { name, others: [labelOf(field, settings)] });
}

function missingField(command: ParsedCommand, field: FieldNode, settings: Settings): Violation {
  const label = labelOf(field, settings);
  const afterDashes = Boolean((field as Partial<SlotNode>).afterDashes);
  const isPlain = field.least === 1 && !afterDashes;
  const name: Text = isPlain ? label : message("name.required", { name: label, least: field.least, afterDashes });
  return {
    message: message(isOption(field) ? "missing-option" : "missing-argument", { name }),
    depth: command.depth,
    missing: { name, variables: variablesOf(field, settings) },
    cause: explainAlternative(command, field, settings),
  };
}

function missingChoice(names: readonly Text[], depth: number): Violation {
  const missing = { name: message("name.one-of", { names }), variables: [] };
  return { message: message("missing-option.one-of", { names }), depth, missing };
}

/** What is wrong with the number of values that a field was given, if anything is. */
export function checkCount(
  field: FieldNode,
  filled: FilledField,
  depth: number,
  settings: Settings,
): Violation | undefined {
  const { least, most, shape } = field;
  if (filled.emptiedBy && least) {
    const parts = { name: labelOf(field, settings), negative: filled.emptiedBy };
    return { message: message("missing-option.emptied", parts), depth };
  }
  const count = filled.values.length;
  const hasSeveral = shape === "list" || shape === "map";
  if (!hasSeveral || hasUnreadFile(filled) || (count >= least && count <= most)) return undefined;
  const name = withOrigin(labelOf(field, settings), filled.items[0]?.origin);
  if (count > most) return { message: message("extra-argument.too-many", { name, most, count }), depth };
  const key = isOption(field) ? "missing-option.too-few" : "missing-argument.too-few";
  return { message: message(key, { name, least, count }), depth };
}

/** The violations of these fields' `required` tags. An `xor` set in which nothing was chosen is reported once. */
export function checkRequired(command: ParsedCommand, fields: readonly FieldNode[], settings: Settings): Violation[] {
  const { node, depth } = command;
  const decided = decidedSets(command);
  const withDefault = node.options.filter((option) => hasDefault(option) && !command.fields.has(option));
  const doneSets = new Set([...decided, ...withDefault.flatMap((option) => option.xor)]);
  const violations: Violation[] = [];
  for (const field of fields) {
    const filled = command.fields.get(field);
    if (isOption(field) && field.xor.length && !isGiven(command, field)) {
      if (!field.least || field.xor.some((set) => doneSets.has(set))) continue;
      for (const set of field.xor) doneSets.add(set);
      const members = new Set(field.xor.flatMap((set) => indexSets(node.options).xor.get(set)!));
      const names = [...members].map((member) => labelOf(member, settings));
      violations.push(missingChoice(names, depth));
    } else if (filled) {
      const violation = checkCount(field, filled, depth, settings);
      if (violation) violations.push(violation);
    } else if (field.least && !(isOption(field) && hasDefault(field)) && !isReplaced(command, field, decided)) {
      violations.push(missingField(command, field, settings));
    }
  }
  return violations;
}

/** The required lists of alternatives of which no class was chosen. */
export function checkAlternatives(command: ParsedCommand, settings: Settings): Violation[] {
  const unchosen = alternativeLists(command.node.options).filter(
    (list) => list.required && isActive(command, list) && !readField(command, list),
  );
  return unchosen.map((list) => {
    const options = list.classes.flatMap((members) => leadingMember(list, members) ?? []);
    const names = options.map((option) => labelOf(option, settings));
    return missingChoice(names, command.depth);
  });
}
