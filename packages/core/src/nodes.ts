// Questions about the nodes of a tree.
import type { CommandNode, FieldNode, OptionNode } from "./tree.js";

export function isOption(field: FieldNode): field is OptionNode {
  return "longs" in field;
}

/** Whether an initializer stands in for a value. As in Go, a zero value (`""`, `0`, `false`, empty) does not. */
export function hasDefault({ default: value }: FieldNode): boolean {
  return Array.isArray(value) ? value.length > 0 : value instanceof Map ? value.size > 0 : Boolean(value);
}

/** Whether words that no slot takes go to `execute`. */
export function takesArgs(node: CommandNode): boolean {
  return node.extraArgs || Boolean(node.hooks.execute?.length);
}

/** A copy that can be changed without changing the original. */
export function copyTree(node: CommandNode): CommandNode {
  return {
    ...node,
    hooks: { ...node.hooks },
    options: node.options.map((option) => ({ ...option })),
    slots: node.slots.map((slot) => ({ ...slot })),
    commands: node.commands.map(copyTree),
  };
}
