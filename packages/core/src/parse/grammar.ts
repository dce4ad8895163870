// A program's tree with its settings, and which command a name chooses in it.
import { load } from "../collect/collector.js";
import type { Io } from "../declare/program.js";
import { type Message, message } from "../message.js";
import { isNamed, namedChild, oldNameOf } from "../nodes.js";
import { type Problem, problem } from "../problem.js";
import type { Settings } from "../settings.js";
import { didYouMean } from "../suggest.js";
import type { CommandNode, OptionNode, PluginNode } from "../tree.js";

/** All that decides what a command line means. */
export interface Grammar {
  readonly root: CommandNode;
  readonly settings: Settings;
  /** `--help` and the like. The program's own options shadow them, and a `local` one belongs to the root alone. */
  readonly builtinOptions: readonly OptionNode[];
  /** `help` and the like: further children of the root, whose names none of its own children has. */
  builtinCommands: readonly CommandNode[];
  /** The program's plugins, in the order that their hooks are called. Their options and commands are among the root's. */
  plugins: readonly PluginNode[];
  /** Mounts the plugins that are found only at run time. The first call returns warnings about those that are broken. */
  loadPlugins?(io: Pick<Io, "env" | "cwd">): Promise<Message[]>;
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

function childrenAbbreviatedAs(grammar: Grammar, node: CommandNode, prefix: string): CommandNode[] {
  if (!grammar.settings.abbreviations || !prefix) return [];
  const matches = (child: CommandNode): boolean =>
    !child.hidden && currentNames(child).some((name) => name.startsWith(prefix));
  // A built-in name never makes a program's own abbreviation ambiguous.
  const own = node.commands.filter(matches);
  return own.length ? own : childrenOf(grammar, node).filter(matches);
}

/** The child that a name, an alias or an abbreviation chooses. */
export function findChild(grammar: Grammar, node: CommandNode, name: string): CommandNode | undefined {
  const builtins = node === grammar.root ? grammar.builtinCommands : [];
  const exact = namedChild(node, name) ?? builtins.find((child) => isNamed(child, name));
  if (exact) return exact;
  const matches = childrenAbbreviatedAs(grammar, node, name);
  return matches.length === 1 ? matches[0] : undefined;
}

/** The names in an argument such as `org:list`. A child's own name stays whole, even if it holds the separator. */
export function namesIn(grammar: Grammar, node: CommandNode, argument: string): string[] {
  const { topicSeparator } = grammar.settings;
  return topicSeparator && !namedChild(node, argument) ? argument.split(topicSeparator) : [argument];
}

/** A hint that names the child which an argument was probably meant to choose. */
export function commandHint(grammar: Grammar, node: CommandNode, argument: string): Message | undefined {
  const matches = childrenAbbreviatedAs(grammar, node, argument);
  if (matches.length > 1) return message("hint.could-be", { names: matches.map((child) => child.name) });
  const names = visibleChildren(grammar, node).flatMap(currentNames);
  return didYouMean(argument, names) ?? didYouMean(namesIn(grammar, node, argument)[0]!, names);
}

export function unknownCommand(grammar: Grammar, node: CommandNode, name: string): Problem {
  const hint = commandHint(grammar, node, name);
  return problem(message("unknown-command", { name: { quoted: name } }), { hint });
}

/** Loads the nodes from the root down to the command with these names. Throws a `Problem` if there is none. */
export async function loadPath(grammar: Grammar, args: readonly string[]): Promise<CommandNode[]> {
  const path = [grammar.root];
  for (const argument of args) {
    for (const name of namesIn(grammar, path.at(-1)!, argument)) {
      const parent = path.at(-1)!;
      const child = findChild(grammar, parent, name);
      if (!child) throw unknownCommand(grammar, parent, name);
      await load(child);
      path.push(child);
    }
  }
  return path;
}
