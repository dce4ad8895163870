// Checks that a line has no argument too many, and that it ends at a command that can run.
import { type Message, message } from "../message.js";
import { takesArgs, wordCount } from "../nodes.js";
import { type Problem, problem } from "../problem.js";
import { commandHint, type Grammar, unknownCommand } from "./grammar.js";
import type { ParsedCommand } from "./parsed-command.js";

/** The problem with arguments that no slot took, unless they go to `execute`. */
export function checkExtraArguments(grammar: Grammar, command: ParsedCommand, isLast: boolean): Problem | undefined {
  const { node, depth } = command;
  const { slots, rest, refusal } = command.assignment;
  const [extra] = rest;
  if (!extra) return undefined;

  const finalSlot = slots.at(-1)?.slot;
  const isBeforeDashes = finalSlot?.afterDashes && !extra.afterDashes;
  const fullSlot = isBeforeDashes ? slots.at(-2)?.slot : finalSlot;
  const isPastMaximum = fullSlot && fullSlot.shape !== "single" && fullSlot.most < Infinity;
  if (isLast && takesArgs(node) && !isPastMaximum) return undefined;

  let slotHint: Message | undefined;
  if (isBeforeDashes) slotHint = message("hint.dashes-before", { name: `<${finalSlot.valueName}>` });
  else if (isPastMaximum) slotHint = message("hint.at-most", { name: `<${fullSlot.valueName}>`, most: fullSlot.most });

  // An argument beside a secret slot may be a piece of the secret.
  if (slots.some(({ slot }) => slot.secret)) return problem(message("extra-argument", {}), { hint: slotHint, depth });
  const hint = refusal?.messages[0] ?? commandHint(grammar, node, extra.text) ?? slotHint;
  return problem(message("extra-argument", { value: { quoted: extra.text } }), { hint, depth });
}

/** Whether a command has enough arguments for its required slots. */
export function hasRequiredArguments({ args, assignment }: ParsedCommand): boolean {
  return args.length >= assignment.slots.reduce((sum, slot) => sum + slot.least, 0);
}

/** The problem with a line that ends at a command which only has subcommands. */
export function checkCommandChosen(grammar: Grammar, { node, args }: ParsedCommand): Problem | undefined {
  if (node.hooks.execute || !node.commands.length) return undefined;
  const last = args.at(-1);
  // An optional slot may have taken a mistyped name.
  if (last && args.length > wordCount(node, "least") && commandHint(grammar, node, last.text)) {
    return unknownCommand(grammar, node, last.text);
  }
  const names = node.commands.filter((child) => !child.hidden).map((child) => child.name);
  return problem(message("missing-command"), { hint: names.length ? message("hint.commands", { names }) : undefined });
}
