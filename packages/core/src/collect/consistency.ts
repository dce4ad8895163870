// The rules that hold between the members of one command. `owner` is the name of its class.
import type { Report } from "../errors.js";
import { negativesOf } from "../nodes.js";
import type { CommandNode, OptionNode, SlotNode } from "../tree.js";
import { mistake } from "./tag-rules.js";

type Refuse = (where: string, problem: string) => void;

function checkOptions(owner: string, options: readonly OptionNode[], refuse: Refuse): void {
  const taken = new Map<string, string>();
  for (const option of options) {
    const { field, longs, shorts } = option;
    for (const name of [
      ...[...longs, ...negativesOf(option)].map((long) => `--${long}`),
      ...shorts.map((short) => `-${short}`),
    ]) {
      const other = taken.get(name);
      if (other) refuse(`${owner}.${field}`, `${name} is already the name of ${owner}.${other}; rename one of them`);
      taken.set(name, field);
    }
  }
}

function checkSlots(owner: string, slots: readonly SlotNode[], hasCommands: boolean, refuse: Refuse): void {
  let endless: SlotNode | undefined;
  for (const slot of slots) {
    const where = `${owner}.${slot.field}`;
    if (slot.afterDashes && slot !== slots.at(-1)) {
      refuse(where, `"afterDashes" belongs on the last slot; move this field below the others`);
    }
    if (endless && slot.least !== slot.most && !slot.afterDashes) {
      refuse(
        where,
        `the list "${endless.field}" before it takes every spare word; ` +
          `give this slot a fixed size with "required", or give the list a maximum or "skipInvalid"`,
      );
    }
    if (hasCommands && slot.when && slot.least) {
      refuse(where, `"when" cannot decide how many words come before a subcommand; make the slot optional`);
    }
    if (slot.most === Infinity && !slot.skipInvalid && !slot.when) endless = slot;
  }
}

function checkCommands(commands: readonly CommandNode[], executes: boolean, refuse: Refuse): void {
  const taken = new Map<string, CommandNode>();
  const take = (name: string, child: CommandNode): void => {
    const other = taken.get(name);
    if (other) refuse(child.origin.where, `"${name}" is already the name of ${other.origin.where}; rename one of them`);
    taken.set(name, child);
  };
  let fallback: CommandNode | undefined;
  commands.forEach((child) => {
    take(child.name, child);
    if (child.aliases.length) for (const alias of child.aliases) take(alias, child);
    if (!child.default) return;
    if (fallback) refuse(child.origin.where, `${fallback.origin.where} is already the default; keep only one`);
    if (executes) refuse(child.origin.where, `as the default it hides its parent's execute(); remove one of the two`);
    fallback = child;
  });
}

export function checkConsistency(
  owner: string,
  { options, slots, commands, hooks, raw }: Pick<CommandNode, "options" | "slots" | "commands" | "hooks" | "raw">,
  report: Report,
): void {
  const refuse: Refuse = (where, problem) => report(mistake(where, problem));
  const [unreached] = raw ? [...slots, ...commands] : [];
  if (unreached)
    refuse(`${owner}.${unreached.field}`, `a "raw" command gives every word to execute(args); remove this field`);
  checkOptions(owner, options, refuse);
  checkSlots(owner, slots, commands.length > 0, refuse);
  checkCommands(commands, Boolean(hooks.execute), refuse);
}
