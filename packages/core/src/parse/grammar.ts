import { load } from "../collect/collector.js";
import { UsageError } from "../errors.js";
import { isNamed, namedChild } from "../nodes.js";
import { quote } from "../quote.js";
import type { Settings } from "../settings.js";
import { suggest } from "../suggest.js";
import type { CommandNode, OptionNode } from "../tree.js";

/** All that decides what a command line means. */
export interface Grammar {
  readonly root: CommandNode;
  readonly settings: Settings;
  /** `--help` and the like. They rank below the root's own options; a `local` one belongs to the root alone. */
  readonly builtinOptions: readonly OptionNode[];
  /** `help` and the like: further children of the root, whose names none of its own has. */
  readonly builtinCommands: readonly CommandNode[];
}

export function childrenOf(grammar: Grammar, node: CommandNode): readonly CommandNode[] {
  return node === grammar.root ? node.commands.concat(grammar.builtinCommands) : node.commands;
}

export function visibleChildren(grammar: Grammar, node: CommandNode): CommandNode[] {
  return childrenOf(grammar, node).filter((child) => !child.hidden);
}

function abbreviated(grammar: Grammar, node: CommandNode, word: string): CommandNode[] {
  if (!grammar.settings.abbreviations || !word) return [];
  const begins = (child: CommandNode): boolean =>
    !child.hidden && [child.name, ...child.aliases].some((name) => name.startsWith(word));
  // A built-in name never makes a program's own abbreviation ambiguous.
  const own = node.commands.filter(begins);
  return own.length ? own : childrenOf(grammar, node).filter(begins);
}

/** The child that a word chooses. */
export function findChild(grammar: Grammar, node: CommandNode, word: string): CommandNode | undefined {
  const exact =
    namedChild(node, word) ??
    (node === grammar.root ? grammar.builtinCommands.find((child) => isNamed(child, word)) : undefined);
  if (exact) return exact;
  const near = abbreviated(grammar, node, word);
  return near.length === 1 ? near[0] : undefined;
}

export function commandHint(grammar: Grammar, node: CommandNode, word: string): string | undefined {
  const near = abbreviated(grammar, node, word);
  if (near.length > 1) return `it could be ${near.map((child) => child.name).join(" or ")}`;
  return suggest(
    word,
    visibleChildren(grammar, node).flatMap((child) => [child.name, ...child.aliases]),
  );
}

export function unknownCommand(grammar: Grammar, node: CommandNode, word: string): UsageError {
  return new UsageError(`unknown command ${quote(word)}`, {
    kind: "unknown-command",
    hint: commandHint(grammar, node, word),
  });
}

/** The loaded nodes from the root down to the command with these names. */
export async function loadPath(grammar: Grammar, names: readonly string[]): Promise<CommandNode[]> {
  const path = [grammar.root];
  for (const name of names) {
    const parent = path.at(-1)!;
    const child = findChild(grammar, parent, name);
    if (!child) throw unknownCommand(grammar, parent, name);
    await load(child);
    path.push(child);
  }
  return path;
}
