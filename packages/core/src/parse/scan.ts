// What the scanner makes of a command line, and the questions that its readers ask.
import type { WordRole } from "../declare/plugin.js";
import type { UsageError } from "../errors.js";
import { wordCount } from "../nodes.js";
import type { CommandNode } from "../tree.js";
import type { Scope } from "./scope.js";
import type { Spelled } from "./spelling.js";

/** A word that is neither a known option nor a command's name. */
export interface Word {
  readonly text: string;
  /** Its position in argv. */
  readonly index: number;
  /** Whether it follows `--`. */
  readonly afterDashes?: boolean;
}

/** A command on the path, with its words. */
export interface Level {
  readonly node: CommandNode;
  readonly words: Word[];
  /** The name or alias that chose it, if one did. */
  readonly typed?: string | undefined;
}

/** Where an option led into a default command. A sibling's name can still take the scan back there. */
export interface Fork {
  /** The depth of the default command's parent. */
  readonly depth: number;
  /** The option's position in argv. */
  readonly index: number;
  /** How many occurrences and unknown options came before it. */
  readonly occurrences: number;
  readonly unknown: number;
  readonly error: UsageError | undefined;
}

/** What a command line says, still as text. */
export interface Scan {
  /** From the root to the chosen command. */
  readonly levels: Level[];
  /** The depth of the last command whose name was typed; any below it are defaults. */
  named: number;
  /** The options that could follow. */
  scope: Scope;
  /** Each option given, in order, with its attached or detached value. One that took several words is here once for each. */
  readonly occurrences: Spelled[];
  /** The unknown options that `ignoreUnknown` let through. */
  readonly unknown: Word[];
  /** What each word was taken for. */
  readonly roles: WordRole[];
  /** The default commands that have taken no word yet, outermost first. */
  forks: readonly Fork[];
  /** What has ended options, if anything has. Only `--` ends command names too. */
  ended: "--" | "word" | undefined;
  /** The option at the very end that still lacks a word. */
  awaiting: Spelled | undefined;
  /** The option at the very end that has the words it needs, and would take one more. */
  open: Spelled | undefined;
  /** The first mistake. Scanning goes on past it, so that a later `--help` is still seen. */
  error: UsageError | undefined;
  /** The position of a word that stands where a command of the root would, and names none. */
  stray: number | undefined;
}

export function leafOf(scan: Scan): Level {
  return scan.levels.at(-1)!;
}

/** The commands from the root to the chosen one. */
export function nodesOf({ levels }: Scan): CommandNode[] {
  return levels.map((level) => level.node);
}

/** Whether the next word could name a subcommand. A command takes its required words first. */
export function expectsCommand(scan: Scan): boolean {
  const { node, words } = leafOf(scan);
  if (scan.ended === "--" || !node.commands.length) return false;
  const least = wordCount(node, "least");
  if (words.length <= least) return words.length === least;
  // Once a runnable command's open-ended list has begun, a file named like a subcommand is just a file.
  const most = wordCount(node, "most");
  return words.length <= most && (most < Infinity || !node.hooks.execute);
}

/** The commands whose children the next word could still name, although an option has led into their default child. */
export function forkedNodes({ forks, levels, ended }: Scan): CommandNode[] {
  return ended ? [] : forks.map(({ depth }) => levels[depth]!.node);
}
