import { expand, load } from "../collect/collector.js";
import { UsageError } from "../errors.js";
import { quote } from "../quote.js";
import { defaultChild, hasCommands, isFull, takesArgs, wordCount } from "../nodes.js";
import type { CommandNode } from "../tree.js";
import { findChild, type Grammar, unknownCommand } from "./grammar.js";
import { BUILTIN, type Scope, scopeOf } from "./scope.js";
import { looksLikeOption, type Misspelled, needsValue, readOptions, type Spelled } from "./spelling.js";

/** A word that is neither a known option nor a command's name. */
export interface Word {
  readonly text: string;
  /** Its position in argv. */
  readonly index: number;
}

/** A command on the path, with its words. */
export interface Level {
  readonly node: CommandNode;
  readonly words: Word[];
}

/** What a command line says, still as text. */
export interface Scan {
  /** From the root to the chosen command. */
  readonly levels: Level[];
  /** The depth of the last command whose name was typed; any below it are defaults. */
  named: number;
  /** The options that could follow. */
  scope: Scope;
  /** Each option given, in order, with its attached or detached value. */
  readonly occurrences: Spelled[];
  /** The unknown options that `ignoreUnknown` let through. */
  readonly unknown: Word[];
  /** What has ended options, if anything has. Only `--` ends command names too. */
  ended: "--" | "word" | undefined;
  /** The option at the very end that still lacks its value. */
  awaiting: Spelled | undefined;
  /** The first mistake. Scanning goes on past it, so that a later `--help` is still seen. */
  error: UsageError | undefined;
}

export function leafOf(scan: Scan): Level {
  return scan.levels.at(-1)!;
}

/** Whether the next word could name a subcommand. A command takes its required words first. */
export function expectsCommand(scan: Scan): boolean {
  const { node, words } = leafOf(scan);
  if (scan.ended === "--" || !hasCommands(node)) return false;
  const least = wordCount(node, "least");
  if (words.length <= least) return words.length === least;
  // Once a runnable command's open-ended list has begun, a file named like a subcommand is just a file.
  const most = wordCount(node, "most");
  return words.length <= most && (most < Infinity || !node.hooks.execute);
}

/** A built-in command needs none of the root's words, or `tool help start` would start a host called "help". */
function leadingBuiltin({ builtinCommands }: Grammar, scan: Scan, word: string): CommandNode | undefined {
  const isFirst = scan.levels.length === 1 && !leafOf(scan).words.length && !scan.ended;
  return isFirst ? builtinCommands.find(({ name }) => name === word) : undefined;
}

/** Moves on to a child. `named` is false for a default one, which no word chose. */
export async function descend(grammar: Grammar, scan: Scan, child: CommandNode, named: boolean): Promise<void> {
  await load(child);
  scan.levels.push({ node: child, words: [] });
  if (named) scan.named = scan.levels.length - 1;
  if (scan.ended === "word") scan.ended = undefined;
  scan.scope = scopeOf(
    grammar,
    scan.levels.map((level) => level.node),
    scan.named,
  );
}

/** Whether a command has an option of its own with the name that was typed. */
export function shadows({ options }: CommandNode, { name }: Spelled): boolean {
  const bare = name.replace(/^[-/]+/, "");
  return options.some((own) => [...own.shorts, ...own.longs].includes(bare));
}

/** The default child that a word belongs to, if the current command has no use for the word itself. */
function heirOfOptions(scan: Scan, read: Spelled[] | Misspelled): CommandNode | undefined {
  const builtin = Array.isArray(read) && read.find(({ depth }) => depth === BUILTIN);
  if (Array.isArray(read) ? !builtin : read.ambiguous) return undefined;
  const heir = expectsCommand(scan) ? defaultChild(leafOf(scan).node) : undefined;
  if (!heir || !builtin) return heir;
  return expand(heir) && shadows(heir, builtin) ? heir : undefined;
}

/** Records a word's options. Returns how many further words they took. */
function takeOptions({ settings }: Grammar, scan: Scan, spelled: Spelled[], next: string | undefined): number {
  const last = spelled.pop()!;
  for (const flag of spelled) scan.occurrences.push(flag);
  if (last.negated && last.text !== undefined) {
    scan.error ??= new UsageError(`${last.name} takes no value`, { kind: "unexpected-value" });
    return 0;
  }
  if (last.text !== undefined || !needsValue(last)) {
    scan.occurrences.push(last);
    return 0;
  }
  const isValue = (word: string): boolean =>
    !looksLikeOption(word, scan.scope, settings) ||
    (word[0] === "/" && !Array.isArray(readOptions(word, scan.scope, settings)));
  if (next !== undefined && isValue(next)) {
    scan.occurrences.push({ ...last, text: next });
    return 1;
  }
  if (next === undefined) scan.awaiting = last;
  const attached = quote(`${last.name}=${last.option.secret ? "VALUE" : next?.replace(/=.*/s, "=…")}`);
  const hint = next === undefined ? undefined : `if the next word is the value, attach it: ${attached}`;
  scan.error ??= new UsageError(`${last.name} needs a value`, { kind: "missing-value", hint });
  return 0;
}

/** Whether a command, or the default below it, has any use for a word. */
async function wantsWords(node: CommandNode): Promise<boolean> {
  await load(node);
  return node.slots.length > 0 || hasCommands(node) || takesArgs(node);
}

/**
 * Sorts words into commands, options and positional words, loading each lazy command that is named.
 * It stops at the last word: {@link finishScan} adds what follows from the line ending there.
 */
export async function scanWords(grammar: Grammar, argv: readonly string[]): Promise<Scan> {
  const { root, settings } = grammar;
  const scan: Scan = {
    levels: [{ node: root, words: [] }],
    named: 0,
    scope: scopeOf(grammar, [root]),
    occurrences: [],
    unknown: [],
    ended: undefined,
    awaiting: undefined,
    error: undefined,
  };
  for (let index = 0; index < argv.length; index++) {
    const text = argv[index]!;
    const level = leafOf(scan);
    const { node } = level;
    let heir: CommandNode | undefined;

    if (!scan.ended && text === "--") scan.ended = text;
    else if (!scan.ended && looksLikeOption(text, scan.scope, settings)) {
      const read = readOptions(text, scan.scope, settings);
      heir = heirOfOptions(scan, read);
      if (heir) index--;
      else if (Array.isArray(read)) index += takeOptions(grammar, scan, read, argv[index + 1]);
      else if (!read.ambiguous && scan.levels.some((each) => each.node.ignoreUnknown))
        scan.unknown.push({ text, index });
      else scan.error ??= read.error();
    } else {
      const child = expectsCommand(scan) ? findChild(grammar, node, text) : leadingBuiltin(grammar, scan, text);
      if (child) await descend(grammar, scan, child, true);
      else if (hasCommands(node) && isFull(node, level.words.length)) {
        heir = defaultChild(node);
        if (heir && (await wantsWords(heir))) index--;
        else {
          heir = undefined;
          if (scan.ended === "--" || (node.hooks.execute && node.slots.length)) level.words.push({ text, index });
          else scan.error ??= unknownCommand(grammar, node, text);
        }
      } else {
        level.words.push({ text, index });
        if (node.stopAtPositional) scan.ended ??= "word";
      }
    }
    if (heir) await descend(grammar, scan, heir, false);
  }
  return scan;
}

/** Follows default commands from where the words ended. */
export async function finishScan(grammar: Grammar, scan: Scan): Promise<void> {
  for (let heir; (heir = defaultChild(leafOf(scan).node));) await descend(grammar, scan, heir, false);
}
