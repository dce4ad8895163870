// The fourth stage: finds what a filled line lacks, and the rules that it breaks. It changes nothing.
import type { Settings } from "../settings.js";
import type { FieldNode } from "../tree.js";
import { checkAlternatives, checkRequired } from "./check-required.js";
import { checkRules } from "./check-rules.js";
import { isActive, type ParsedCommand } from "./parsed-command.js";
import type { Violation } from "./violations.js";

/** The fields of a command that this line must account for. */
export function fieldsToCheck(commands: readonly ParsedCommand[], command: ParsedCommand): FieldNode[] {
  const { node, depth, args, assignment, inherited, fields } = command;
  // A plugin's command needs none of the root's arguments.
  const skipsSlots = commands[depth + 1]?.node.plugin && !args.length;
  const slots = skipsSlots ? [] : assignment.slots.map(({ slot }) => slot);
  const options = node.options.filter((option) => isActive(command, option));
  return [...options, ...slots].filter((field) => !inherited.has(field) || fields.has(field));
}

/** Every violation on a line, from the command at `firstDepth` on. */
export function check(commands: readonly ParsedCommand[], settings: Settings, firstDepth = 0): Violation[] {
  const checked = commands.slice(firstDepth);
  return [
    ...checked.flatMap((command) => checkRequired(command, fieldsToCheck(commands, command), settings)),
    ...checked.flatMap((command) => checkAlternatives(command, settings)),
    ...checked.flatMap(({ depth }) => checkRules(commands.slice(0, depth + 1), settings)),
  ];
}
