// The rules that hold between the members of one command. `owner` is the name of its class.
import type { Report } from "../errors.js";
import { dashedNames } from "../option-names.js";
import type { CommandNode, OptionNode, SlotNode } from "../tree.js";
import { mistake } from "./tag-rules.js";

type ReportMistake = (where: string, problem: string) => void;

function checkOptions(owner: string, options: readonly OptionNode[], report: ReportMistake): void {
  const fieldsByName = new Map<string, string>();
  for (const option of options) {
    const { field } = option;
    for (const name of dashedNames(option)) {
      const other = fieldsByName.get(name);
      if (other) report(`${owner}.${field}`, `${name} is already the name of ${owner}.${other}; rename one of them`);
      fieldsByName.set(name, field);
    }
  }
}

function checkSlots(owner: string, slots: readonly SlotNode[], hasCommands: boolean, report: ReportMistake): void {
  let unlimited: SlotNode | undefined;
  for (const slot of slots) {
    const where = `${owner}.${slot.field}`;
    if (slot.afterDashes && slot !== slots.at(-1)) {
      report(where, `"afterDashes" belongs on the last slot; move this field below the others`);
    }
    if (unlimited && slot.least !== slot.most && !slot.afterDashes) {
      report(
        where,
        `the list "${unlimited.field}" before it takes every spare word; ` +
          `give this slot a fixed size with "required", or give the list a maximum or "skipInvalid"`,
      );
    }
    if (hasCommands && slot.when && slot.least) {
      report(where, `"when" cannot decide how many words come before a subcommand; make the slot optional`);
    }
    if (slot.most === Infinity && !slot.skipInvalid && !slot.when) unlimited = slot;
  }
}

function checkCommands(commands: readonly CommandNode[], parentExecutes: boolean, report: ReportMistake): void {
  const commandsByName = new Map<string, CommandNode>();
  const claimName = (name: string, child: CommandNode): void => {
    const other = commandsByName.get(name);
    if (other) report(child.origin.where, `"${name}" is already the name of ${other.origin.where}; rename one of them`);
    commandsByName.set(name, child);
  };
  let defaultCommand: CommandNode | undefined;
  commands.forEach((child) => {
    claimName(child.name, child);
    // Most commands have no alias, and the test spares each of them an iterator.
    if (child.aliases.length) for (const alias of child.aliases) claimName(alias, child);
    if (!child.default) return;
    const { where } = child.origin;
    if (defaultCommand) report(where, `${defaultCommand.origin.where} is already the default; keep only one`);
    if (parentExecutes) report(where, `as the default it hides its parent's execute(); remove one of the two`);
    defaultCommand = child;
  });
}

export function checkConsistency(
  owner: string,
  { options, slots, commands, hooks, raw }: Pick<CommandNode, "options" | "slots" | "commands" | "hooks" | "raw">,
  report: Report,
): void {
  const reportMistake: ReportMistake = (where, problem) => report(mistake(where, problem));
  const unreachable = raw ? (slots[0] ?? commands[0]) : undefined;
  if (unreachable) {
    reportMistake(
      `${owner}.${unreachable.field}`,
      `a "raw" command gives every word to execute(args); remove this field`,
    );
  }
  checkOptions(owner, options, reportMistake);
  checkSlots(owner, slots, commands.length > 0, reportMistake);
  checkCommands(commands, Boolean(hooks.execute), reportMistake);
}
