// Questions about the nodes of a tree.
import type { CommandNode, FieldNode, OldName, OptionNode, Origin } from "./tree.js";

export function isOption(field: FieldNode): field is OptionNode {
  return "longs" in field;
}

/** Whether an initializer stands in for a value. As in Go, a zero value (`""`, `0`, `false`, empty) does not. */
export function hasDefault({ default: value }: FieldNode): boolean {
  if (Array.isArray(value)) return value.length > 0;
  return value instanceof Map ? value.size > 0 : Boolean(value);
}

/** What the `aliases` tag says of one of a node's names, if that name is hidden or deprecated. A `no-` name goes with its own. */
export function oldNameOf(node: OptionNode | CommandNode, name: string): OldName | undefined {
  const negates = (old: OldName): boolean => (node as OptionNode).negatable === true && `no-${old.name}` === name;
  return node.oldNames.find((old) => old.name === name || negates(old));
}

/** Whether arguments that no slot takes go to `execute`. */
export function takesArgs(node: CommandNode): boolean {
  return node.extraArgs || node.raw || Boolean(node.hooks.execute?.length);
}

/** The fewest or the most arguments that a command's slots take, apart from one that takes those after `--`. */
export function wordCount(node: CommandNode, end: "least" | "most"): number {
  return node.slots.reduce((sum, slot) => (slot.afterDashes ? sum : sum + slot[end]), 0);
}

/** Whether a command has no use for one more argument after `typed` others. */
export function isFull(node: CommandNode, typed: number): boolean {
  return typed >= wordCount(node, "most") && !(node.hooks.execute && takesArgs(node));
}

export function isNamed(node: CommandNode, word: string): boolean {
  return node.name === word || node.aliases.includes(word);
}

export function namedChild(node: CommandNode, word: string): CommandNode | undefined {
  return node.commands.find((child) => isNamed(child, word));
}

/** The child that runs when none is named, in the tree or in a manifest. */
export function defaultChild<Node extends { readonly default: boolean }>(node: {
  readonly commands: readonly Node[];
}): Node | undefined {
  return node.commands.find((child) => child.default);
}

/** A copy that can be changed without changing the original. `create` makes the instances of its lazy commands. */
export function copyTree(node: CommandNode, create?: Origin["create"]): CommandNode {
  return {
    ...node,
    origin: create ? { ...node.origin, create } : node.origin,
    hooks: { ...node.hooks },
    options: node.options.map((option) => ({ ...option })),
    slots: node.slots.map((slot) => ({ ...slot })),
    commands: node.commands.map((child) => copyTree(child, create)),
  };
}
