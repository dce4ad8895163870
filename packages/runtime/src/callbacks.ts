// Options whose field is a method.
import { holderOf, type OptionNode, type ParsedCommand, type Scan } from "@tagline/core";
import { locateError } from "./messages.js";
import type { Invocation } from "./state.js";

export async function runCallback(
  invocation: Invocation,
  command: ParsedCommand,
  option: OptionNode,
  value: unknown,
): Promise<void> {
  const holder = holderOf(command, option);
  const method = holder[option.keys.at(-1)!] as (value: unknown) => unknown;
  // A method with no parameter cannot tell "false" from "true", so it is not called for "false".
  if (option.flag && value === false && !method.length) return;
  try {
    await method.call(holder, value);
  } catch (error) {
    throw locateError(invocation, error, command.depth);
  }
}

/** Calls these commands' callbacks: first for values from other sources, then for each occurrence, in the line's order. */
export async function runCallbacks(
  invocation: Invocation,
  commands: readonly ParsedCommand[],
  { occurrences }: Scan,
): Promise<void> {
  for (const command of commands) {
    for (const option of command.node.options) {
      // An eager callback is a request to do something else, which only the command line can make.
      if (!option.callback || option.eager || command.inherited.has(option)) continue;
      if (occurrences.some((each) => each.option === option && each.depth === command.depth)) continue;
      const values = command.fields.get(option)?.values ?? [];
      for (const value of values) await runCallback(invocation, command, option, value);
    }
  }
  const callCounts = new Map<OptionNode, number>();
  for (const { option, depth } of occurrences) {
    const command = option.callback && commands.find((each) => each.depth === depth);
    if (!command) continue;
    const count = callCounts.get(option) ?? 0;
    callCounts.set(option, count + 1);
    await runCallback(invocation, command, option, command.fields.get(option)!.values[count]);
  }
}
