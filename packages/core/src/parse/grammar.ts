import { load } from "../collect/collector.js";
import { UsageError } from "../errors.js";
import { isNamed, namedChild, oldNameOf } from "../nodes.js";
import { quote } from "../quote.js";
import type { Settings } from "../settings.js";
import { suggest } from "../suggest.js";
import type { CommandNode, OptionNode, PluginNode } from "../tree.js";

/** All that decides what a command line means. */
export interface Grammar {
  readonly root: CommandNode;
  readonly settings: Settings;
  /** `--help` and the like. They rank below the root's own options; a `local` one belongs to the root alone. */
  readonly builtinOptions: readonly OptionNode[];
  /** `help` and the like: further children of the root, whose names none of its own has. */
  builtinCommands: readonly CommandNode[];
  /** The plugins that give those. */
  readonly builtins: readonly PluginNode[];
  /** The program's plugins, in the order that their hooks are asked. Their options and commands are among the root's. */
  plugins: readonly PluginNode[];
}

export function childrenOf(grammar: Grammar, node: CommandNode): readonly CommandNode[] {
  return node === grammar.root ? node.commands.concat(grammar.builtinCommands) : node.commands;
}

export function visibleChildren(grammar: Grammar, node: CommandNode): CommandNode[] {
  return childrenOf(grammar, node).filter((child) => !child.hidden);
}

/** A command's names, without the hidden and deprecated ones. */
export function currentNames(node: CommandNode): string[] {
  return [node.name, ...node.aliases.filter((alias) => !oldNameOf(node, alias))];
}

function abbreviated(grammar: Grammar, node: CommandNode, word: string): CommandNode[] {
  if (!grammar.settings.abbreviations || !word) return [];
  const begins = (child: CommandNode): boolean =>
    !child.hidden && currentNames(child).some((name) => name.startsWith(word));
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

/** The names in a word such as `org:list`. A child's own name stays whole, even if it holds the separator. */
export function namesIn(grammar: Grammar, node: CommandNode, word: string): string[] {
  const { topicSeparator } = grammar.settings;
  return topicSeparator && !namedChild(node, word) ? word.split(topicSeparator) : [word];
}

export function commandHint(grammar: Grammar, node: CommandNode, word: string): string | undefined {
  const near = abbreviated(grammar, node, word);
  if (near.length > 1) return `it could be ${near.map((child) => child.name).join(" or ")}`;
  const names = visibleChildren(grammar, node).flatMap(currentNames);
  return suggest(word, names) ?? suggest(namesIn(grammar, node, word)[0]!, names);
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
  for (const word of names) {
    for (const name of namesIn(grammar, path.at(-1)!, word)) {
      const parent = path.at(-1)!;
      const child = findChild(grammar, parent, name);
      if (!child) throw unknownCommand(grammar, parent, name);
      await load(child);
      path.push(child);
    }
  }
  return path;
}
