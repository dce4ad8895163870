import { expand, load } from "../collect/collector.js";
import { blame } from "../errors.js";
import { defaultChild, isFull, takesArgs } from "../nodes.js";
import type { CommandNode } from "../tree.js";
import { findChild, type Grammar, namesIn, unknownCommand } from "./grammar.js";
import { misspelling, takeOptions } from "./option-words.js";
import { expectsCommand, type Fork, leafOf, nodesOf, type Scan } from "./scan.js";
import { BUILTIN, scopeOf } from "./scope.js";
import { bareName, isDashed, looksLikeOption, type Misspelled, readOptions, type Spelled } from "./spelling.js";

/** A scan in progress. Each step below reads the word at `index`, and gives the position of the next word to read. */
interface Scanning {
  readonly grammar: Grammar;
  readonly argv: readonly string[];
  readonly scan: Scan;
  /** The positions of names whose commands were entered early, to read the options before them; with their depths. */
  readonly ahead: Map<number, number>;
}

/** Moves on to a child. `named` is false for one that no word has chosen yet. */
export async function descend(
  grammar: Grammar,
  scan: Scan,
  child: CommandNode,
  named: boolean,
  typed?: string,
): Promise<void> {
  await load(child);
  scan.levels.push({ node: child, words: [], typed });
  if (named) scan.named = scan.levels.length - 1;
  if (scan.ended === "word") scan.ended = undefined;
  scan.scope = scopeOf(grammar, nodesOf(scan), scan.named);
}

/** Whether a command has an option of its own with the name that was typed. */
export function shadows({ options }: CommandNode, spelled: Spelled): boolean {
  const bare = bareName(spelled);
  return options.some((own) => own.shorts.includes(bare) || own.longs.includes(bare));
}

/** The default child that a word belongs to, if the current command has no use for the word itself. */
function heirOfOptions(scan: Scan, read: Spelled[] | Misspelled): CommandNode | undefined {
  // A built-in option, or a plugin's, gives way to one of the program's own.
  const builtin = Array.isArray(read) && read.find(({ depth, option }) => depth === BUILTIN || option.plugin);
  if (Array.isArray(read) ? !builtin : read.ambiguous) return undefined;
  const heir = expectsCommand(scan) ? defaultChild(leafOf(scan).node) : undefined;
  if (!heir || !builtin) return heir;
  return expand(heir) && shadows(heir, builtin) ? heir : undefined;
}

function isKeyed(read: Spelled[] | Misspelled): boolean {
  return Array.isArray(read) && read[0]!.key !== undefined;
}

/**
 * Whether `ignoreUnknown` or an option of a default command takes a dashed word that names no option here.
 * Only otherwise can it be a map's `--env.KEY`, or text such as `- fixed`.
 */
async function isClaimed({ grammar, scan }: Scanning, text: string): Promise<boolean> {
  const path = nodesOf(scan);
  for (let heir = expectsCommand(scan) && defaultChild(path.at(-1)!); heir; heir = defaultChild(heir)) {
    await load(heir);
    const read = readOptions(text, scopeOf(grammar, (path.push(heir), path), scan.named), grammar.settings);
    if (Array.isArray(read) && !isKeyed(read)) return true;
  }
  return path.some((node) => node.ignoreUnknown);
}

/** The child that a word, or the start of one such as `org:list`, names. */
function childNamed(grammar: Grammar, node: CommandNode, word: string): CommandNode | undefined {
  return findChild(grammar, node, namesIn(grammar, node, word)[0]!);
}

/** The child of the current command that a word chooses. */
function chosenChild({ grammar, scan }: Scanning, word: string): CommandNode | undefined {
  const { node, words } = leafOf(scan);
  if (expectsCommand(scan)) return childNamed(grammar, node, word);
  if (scan.levels.length > 1 || words.length || scan.ended) return undefined;
  // These need none of the root's words, or `tool help start` would start a host called "help".
  return [...grammar.builtinCommands, ...node.commands.filter(({ plugin }) => plugin)].find(
    ({ name }) => name === word,
  );
}

/** The fork to go back to, if a word names a sibling of a default command that has taken no word. */
function forkFor({ grammar, scan }: Scanning, word: string): Fork | undefined {
  if (scan.ended) return undefined;
  return scan.forks.find(({ depth }) => {
    const child = childNamed(grammar, scan.levels[depth]!.node, word);
    return child && !grammar.builtinCommands.includes(child);
  });
}

/** Enters the command that a word names, or with a topic separator each of several. */
async function enter({ grammar, scan }: Scanning, word: string, named: boolean): Promise<void> {
  scan.forks = [];
  for (const name of namesIn(grammar, leafOf(scan).node, word)) {
    const { node } = leafOf(scan);
    const child = findChild(grammar, node, name);
    if (!child)
      return void (scan.error ??= blame(unknownCommand(grammar, node, name), {
        depth: scan.levels.length - 1,
        unknown: name,
      }));
    await descend(grammar, scan, child, named, name);
  }
}

/** Undoes all since a fork and enters the sibling, so that the options in between are read again as its own. */
async function goBack(scanning: Scanning, fork: Fork, index: number): Promise<number> {
  const { scan, argv, ahead } = scanning;
  scan.levels.length = fork.depth + 1;
  scan.occurrences.length = fork.occurrences;
  scan.unknown.length = fork.unknown;
  scan.named = Math.min(scan.named, fork.depth);
  scan.error = fork.error;
  await enter(scanning, argv[index]!, false);
  ahead.set(index, scan.levels.length - 1);
  return fork.index;
}

/** Reads a dashed word, unless it proves to be text. */
async function scanOptions(scanning: Scanning, index: number): Promise<number | undefined> {
  const { grammar, argv, scan, ahead } = scanning;
  const { settings } = grammar;
  const text = argv[index]!;
  let read = readOptions(text, scan.scope, settings);
  if (isKeyed(read) || !(Array.isArray(read) || looksLikeOption(text, scan.scope, settings))) {
    if (await isClaimed(scanning, text)) read = readOptions(text, { ...scan.scope, maps: [] }, settings);
    else if (!Array.isArray(read)) return undefined;
  }
  const heir = heirOfOptions(scan, read);
  if (heir) {
    const { levels, occurrences, unknown, error } = scan;
    scan.forks = [
      ...scan.forks,
      { depth: levels.length - 1, index, occurrences: occurrences.length, unknown: unknown.length, error },
    ];
    await descend(grammar, scan, heir, false);
    return index;
  }
  scan.roles[index] = "option";
  if (!Array.isArray(read)) {
    if (!read.ambiguous && scan.levels.some(({ node }) => node.ignoreUnknown)) scan.unknown.push({ text, index });
    else scan.error ??= misspelling(scan, read);
    return index + 1;
  }
  const taken = takeOptions(settings, scan, read, {
    at: (offset) => (ahead.has(index + offset) ? undefined : argv[index + offset]),
    isCommand: (word) => Boolean(forkFor(scanning, word) ?? chosenChild(scanning, word)),
  });
  for (let offset = 1; offset <= taken; offset++) scan.roles[index + offset] = "value";
  return index + taken + 1;
}

/** Whether a command, or the default below it, has any use for a word. */
async function wantsWords(node: CommandNode): Promise<boolean> {
  await load(node);
  return node.slots.length > 0 || node.commands.length > 0 || takesArgs(node);
}

function takeWord({ argv, scan }: Scanning, index: number): number {
  const { node, words } = leafOf(scan);
  const isValue = node.slots.some((slot) => slot.fromFile);
  scan.roles[index] = scan.ended || node.raw ? "verbatim" : isValue ? "value" : "word";
  words.push({ text: argv[index]!, index, afterDashes: scan.ended === "--" });
  scan.forks = [];
  if (node.stopAtPositional) scan.ended ??= "word";
  return index + 1;
}

/** Reads a word that the current command has no slot left for. */
async function scanSpare(scanning: Scanning, index: number): Promise<number> {
  const { grammar, argv, scan } = scanning;
  const { node } = leafOf(scan);
  const heir = defaultChild(node);
  if (heir && (await wantsWords(heir))) return descend(grammar, scan, heir, false).then(() => index);
  if (scan.ended === "--" || (node.hooks.execute && node.slots.length)) return takeWord(scanning, index);
  if (node === grammar.root && !scan.error) scan.stray ??= index;
  if (!node.commands.length) return takeWord(scanning, index);
  scan.roles[index] = "word";
  scan.error ??= blame(unknownCommand(grammar, node, argv[index]!), {
    depth: scan.levels.length - 1,
    unknown: argv[index],
  });
  return index + 1;
}

function scanPlain(scanning: Scanning, index: number): number | Promise<number> {
  const { argv, scan } = scanning;
  const text = argv[index]!;
  const { node, words } = leafOf(scan);
  const fork = forkFor(scanning, text);
  if (fork) return goBack(scanning, fork, index);
  if (chosenChild(scanning, text)) {
    scan.roles[index] = "command";
    return enter(scanning, text, true).then(() => index + 1);
  }
  const isAfterDashes = scan.ended === "--" && node.slots.at(-1)?.afterDashes;
  return !isAfterDashes && isFull(node, words.length) ? scanSpare(scanning, index) : takeWord(scanning, index);
}

function scanWord(scanning: Scanning, index: number): number | Promise<number> {
  const { grammar, argv, scan, ahead } = scanning;
  const text = argv[index]!;
  const { node } = leafOf(scan);
  if (ahead.has(index)) {
    scan.roles[index] = "command";
    scan.named = Math.max(scan.named, ahead.get(index)!);
    scan.scope = scopeOf(grammar, nodesOf(scan), scan.named);
    return index + 1;
  }
  if (node.raw && !(ahead.size && Math.max(...ahead.keys()) > index)) return takeWord(scanning, index);
  if (text === "--" && (!scan.ended || (scan.ended === "word" && node.slots.at(-1)?.afterDashes))) {
    scan.roles[index] = "verbatim";
    scan.ended = text;
    return index + 1;
  }
  if (scan.ended || !isDashed(text, scan.scope, grammar.settings)) return scanPlain(scanning, index);
  return scanOptions(scanning, index).then((next) => next ?? scanPlain(scanning, index));
}

/**
 * Sorts words into commands, options and positional words, loading each lazy command that is named.
 * It stops at the last word: {@link finishScan} adds what follows from the line ending there.
 */
export async function scanWords(grammar: Grammar, argv: readonly string[]): Promise<Scan> {
  const scan: Scan = {
    levels: [{ node: grammar.root, words: [] }],
    named: 0,
    scope: scopeOf(grammar, [grammar.root]),
    occurrences: [],
    unknown: [],
    roles: [],
    forks: [],
    ended: undefined,
    awaiting: undefined,
    open: undefined,
    error: undefined,
    stray: undefined,
  };
  const scanning = { grammar, argv, scan, ahead: new Map<number, number>() };
  for (let index = 0; index < argv.length;) {
    const next = scanWord(scanning, index);
    index = typeof next === "number" ? next : await next;
  }
  // What follows an unknown command of the root may be for another program.
  if (scan.stray !== undefined) scan.roles.fill("verbatim", scan.stray + 1);
  return scan;
}

/** Follows default commands from where the words ended. */
export async function finishScan(grammar: Grammar, scan: Scan): Promise<void> {
  for (let heir; (heir = defaultChild(leafOf(scan).node));) await descend(grammar, scan, heir, false);
}
