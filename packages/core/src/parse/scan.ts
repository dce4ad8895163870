// What the scanner makes of a command line, and the questions that later stages ask about it.
import type { WordRole } from "../declare/plugin.js";
import { wordCount } from "../nodes.js";
import type { Problem } from "../problem.js";
import type { CommandNode } from "../tree.js";
import type { OptionOccurrence } from "./option-syntax.js";
import type { Scope } from "./scope.js";

/** An argument that is not a known option, an option's value or a command's name. */
export interface Argument {
  readonly text: string;
  /** Its position in argv. */
  readonly index: number;
  /** Whether it follows `--`. */
  readonly afterDashes?: boolean;
}

/** A command on the path, with its positional arguments. */
export interface ScannedCommand {
  readonly node: CommandNode;
  readonly args: Argument[];
  /** The name or alias that chose it. The root and a default command have none. */
  readonly typedName?: string | undefined;
}

/**
 * The point at which an option led into a default command, as `--force` does in `vite --force build`.
 * If the name of a sibling follows, the scanner rewinds to this point.
 */
export interface Fork {
  /** The depth of the default command's parent. */
  readonly depth: number;
  /** The option's position in argv. */
  readonly index: number;
  /** What the scan held before the option. */
  readonly occurrenceCount: number;
  readonly unknownOptionCount: number;
  readonly problem: Problem | undefined;
}

/** What a command line says, still as text. */
export interface Scan {
  /** The line's arguments. */
  readonly argv: readonly string[];
  /** From the root to the chosen command. `git remote add` has three. */
  readonly path: ScannedCommand[];
  /** The depth of the last command whose name was typed. Any below it are default commands. */
  namedDepth: number;
  /** The options that could follow. */
  scope: Scope;
  /** Each option that was typed, in order, with its value. One that took several arguments is here once for each. */
  readonly occurrences: OptionOccurrence[];
  /** The unknown options that `ignoreUnknown` let through. */
  readonly unknownOptions: Argument[];
  /** What each argument was taken for. */
  readonly roles: WordRole[];
  /** One for each default command that has taken no positional argument yet, outermost first. */
  forks: readonly Fork[];
  /** What has ended options, if anything has. Only `--` ends command names too. */
  optionsEndedBy: "--" | "positional" | undefined;
  /** The option at the very end that still lacks a value. */
  awaitingValue: OptionOccurrence | undefined;
  /** The option at the very end that has the values it needs, and would take one more. */
  acceptingValue: OptionOccurrence | undefined;
  /** The first mistake. Scanning goes on past it, so that a later `--help` is still seen. */
  problem: Problem | undefined;
  /** The position of an argument that stands where a command of the root would, and names none. */
  unknownCommandIndex: number | undefined;
}

/** The last command on the path. */
export function lastCommand(scan: Scan): ScannedCommand {
  return scan.path.at(-1)!;
}

/** The nodes from the root to the chosen command. */
export function pathNodes({ path }: Scan): CommandNode[] {
  return path.map(({ node }) => node);
}

/** Whether the next argument could name a subcommand. A command takes its required arguments first. */
export function expectsCommand(scan: Scan): boolean {
  const { node, args } = lastCommand(scan);
  if (scan.optionsEndedBy === "--" || !node.commands.length) return false;
  const least = wordCount(node, "least");
  if (args.length <= least) return args.length === least;
  // Once a runnable command's open-ended list has begun, a file named like a subcommand is just a file.
  const most = wordCount(node, "most");
  return args.length <= most && (most < Infinity || !node.hooks.execute);
}

/** The commands whose children the next argument could still name, although an option has led into a default child. */
export function forkedNodes({ forks, path, optionsEndedBy }: Scan): CommandNode[] {
  return optionsEndedBy ? [] : forks.map(({ depth }) => path[depth]!.node);
}
