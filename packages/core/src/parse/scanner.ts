// The first stage: sorts a line's arguments into command names, options with their values, and positional arguments.
// Parsing, TAB and the console all use it, so they cannot disagree.
import { expand, load } from "../collect/collector.js";
import type { WordRole } from "../declare/plugin.js";
import { loadDefaultChain } from "../default-commands.js";
import { defaultChild, isFull, takesArgs, wordCount } from "../nodes.js";
import type { CommandNode } from "../tree.js";
import { findChild, type Grammar, namesIn, unknownCommand } from "./grammar.js";
import { recordOptions, unknownOptionProblem } from "./option-arguments.js";
import { bareName, isDashed, looksLikeOption, type OptionSyntax, readOptions } from "./option-syntax.js";
import { expectsCommand, type Fork, lastCommand, pathNodes, type Scan } from "./scan.js";
import { BUILTIN, LazyScope, scopeAt, withoutMaps } from "./scope.js";

/** A scan in progress. Each `scan…` function reads the argument at `index`, and returns the next position to read. */
export interface Scanner {
  readonly grammar: Grammar;
  readonly scan: Scan;
  /** Whether the name of a default command's sibling rewinds the scan. */
  readonly mayRewind: boolean;
  /** The position of each name that the scan has rewound from, with the depth of the command that it entered. */
  readonly rewoundNames: Map<number, number>;
}

function updateScope(grammar: Grammar, scan: Scan): void {
  const path = pathNodes(scan);
  const { namedDepth } = scan;
  scan.scope = new LazyScope(() => scopeAt(grammar, path, namedDepth));
}

/** Adds a child to the path, and loads it if it is lazy. `isNamed` is false while the scan has not reached its name. */
export async function enterChild(
  grammar: Grammar,
  scan: Scan,
  child: CommandNode,
  { isNamed = false, typedName }: { isNamed?: boolean; typedName?: string } = {},
): Promise<void> {
  await load(child);
  scan.path.push({ node: child, args: [], typedName });
  if (isNamed) scan.namedDepth = scan.path.length - 1;
  if (scan.optionsEndedBy === "positional") scan.optionsEndedBy = undefined;
  updateScope(grammar, scan);
}

function recordUnknownCommand({ grammar, scan }: Scanner, name: string): void {
  const depth = scan.path.length - 1;
  scan.problem ??= { ...unknownCommand(grammar, lastCommand(scan).node, name), depth, unknownName: name };
}

/** Enters the command that an argument names. With a topic separator, it may name several. */
async function enterNamedCommands(scanner: Scanner, argument: string, isNamed: boolean): Promise<void> {
  const { grammar, scan } = scanner;
  scan.forks = [];
  for (const typedName of namesIn(grammar, lastCommand(scan).node, argument)) {
    const child = findChild(grammar, lastCommand(scan).node, typedName);
    if (!child) return recordUnknownCommand(scanner, typedName);
    await enterChild(grammar, scan, child, { isNamed, typedName });
  }
}

/** The child that an argument names, or that the start of one such as `org:list` does. */
function findNamedChild(grammar: Grammar, node: CommandNode, argument: string): CommandNode | undefined {
  return findChild(grammar, node, namesIn(grammar, node, argument)[0]!);
}

/** Whether an argument chooses a child of the current command. */
function namesChild({ grammar, scan }: Scanner, argument: string): boolean {
  const { node, args } = lastCommand(scan);
  if (expectsCommand(scan)) return Boolean(findNamedChild(grammar, node, argument));
  if (scan.path.length > 1 || args.length || scan.optionsEndedBy) return false;
  // These need none of the root's arguments, or `tool help start` would start a host called "help".
  const standalone = [...grammar.builtinCommands, ...node.commands.filter(({ plugin }) => plugin)];
  return standalone.some(({ name }) => name === argument);
}

/** The fork to rewind to, if an argument names a sibling of a default command that has no positional argument yet. */
function findFork({ grammar, scan }: Scanner, argument: string): Fork | undefined {
  if (scan.optionsEndedBy) return undefined;
  return scan.forks.find(({ depth }) => {
    const child = findNamedChild(grammar, scan.path[depth]!.node, argument);
    return child && !grammar.builtinCommands.includes(child);
  });
}

/** Undoes all since a fork and enters the sibling, so that the options in between are read again as the sibling's. */
async function rewind(scanner: Scanner, fork: Fork, nameIndex: number): Promise<number> {
  const { scan } = scanner;
  scan.path.length = fork.depth + 1;
  scan.occurrences.length = fork.occurrenceCount;
  scan.unknownOptions.length = fork.unknownOptionCount;
  scan.namedDepth = Math.min(scan.namedDepth, fork.depth);
  scan.problem = fork.problem;
  await enterNamedCommands(scanner, scan.argv[nameIndex]!, false);
  scanner.rewoundNames.set(nameIndex, scan.path.length - 1);
  return fork.index;
}

/** The default child that an option belongs to, if the current command has no use for the option itself. */
function defaultCommandFor(scan: Scan, syntax: OptionSyntax): CommandNode | undefined {
  const child = defaultChild(lastCommand(scan).node);
  if (!child || syntax.kind === "ambiguous" || !expectsCommand(scan)) return undefined;
  if (syntax.kind !== "known") return child;
  // A built-in option, or a plugin's, gives way to one of the program's own with the same name.
  const weak = syntax.occurrences.find(({ depth, option }) => depth === BUILTIN || option.plugin);
  if (!weak || !expand(child)) return undefined;
  const name = bareName(weak);
  return child.options.some(({ shorts, longs }) => shorts.includes(name) || longs.includes(name)) ? child : undefined;
}

function isMapKey(syntax: OptionSyntax): boolean {
  return syntax.kind === "known" && syntax.occurrences[0]!.key !== undefined;
}

/** Whether `ignoreUnknown`, or an option of a default command, takes a dashed argument that names no option here. */
async function isTakenElsewhere({ grammar, scan }: Scanner, argument: string): Promise<boolean> {
  const path = pathNodes(scan);
  let child = expectsCommand(scan) ? defaultChild(path.at(-1)!) : undefined;
  // Each default command is loaded only if those above it do not know the option.
  while (child) {
    await load(child);
    path.push(child);
    const syntax = readOptions(argument, scopeAt(grammar, path, scan.namedDepth), grammar.settings);
    if (syntax.kind === "known" && !isMapKey(syntax)) return true;
    child = defaultChild(child);
  }
  return path.some((node) => node.ignoreUnknown);
}

/** Reads a dashed argument as options. Returns nothing if it is text, such as `- fixed`. */
async function readDashed(scanner: Scanner, argument: string): Promise<OptionSyntax | undefined> {
  const { settings } = scanner.grammar;
  const { scope } = scanner.scan;
  const syntax = readOptions(argument, scope, settings);
  const mayBeText = syntax.kind !== "known" && !looksLikeOption(argument, scope, settings);
  if (!mayBeText && !isMapKey(syntax)) return syntax;
  if (await isTakenElsewhere(scanner, argument)) return readOptions(argument, withoutMaps(scope), settings);
  return mayBeText ? undefined : syntax;
}

async function scanOption(scanner: Scanner, index: number, syntax: OptionSyntax): Promise<number> {
  const { grammar, scan, rewoundNames } = scanner;
  const defaultCommand = defaultCommandFor(scan, syntax);
  if (defaultCommand) {
    const fork = {
      depth: scan.path.length - 1,
      index,
      occurrenceCount: scan.occurrences.length,
      unknownOptionCount: scan.unknownOptions.length,
      problem: scan.problem,
    };
    scan.forks = [...scan.forks, fork];
    await enterChild(grammar, scan, defaultCommand);
    return index;
  }
  scan.roles[index] = "option";
  if (syntax.kind !== "known") {
    const isIgnored = syntax.kind === "unknown" && scan.path.some(({ node }) => node.ignoreUnknown);
    if (isIgnored) scan.unknownOptions.push({ text: scan.argv[index]!, index });
    else scan.problem ??= unknownOptionProblem(scan, syntax);
    return index + 1;
  }
  const valueCount = recordOptions(grammar.settings, scan, syntax.occurrences, {
    at: (offset) => (rewoundNames.has(index + offset) ? undefined : scan.argv[index + offset]),
    isCommand: (argument) => Boolean(findFork(scanner, argument)) || namesChild(scanner, argument),
  });
  for (let offset = 1; offset <= valueCount; offset++) scan.roles[index + offset] = "value";
  return index + valueCount + 1;
}

function scanPositional({ scan }: Scanner, index: number): number {
  const { node, args } = lastCommand(scan);
  if (scan.optionsEndedBy || node.raw) scan.roles[index] = "verbatim";
  else scan.roles[index] = node.slots.some((slot) => slot.fromFile) ? "value" : "word";
  args.push({ text: scan.argv[index]!, index, afterDashes: scan.optionsEndedBy === "--" });
  scan.forks = [];
  if (node.stopAtPositional) scan.optionsEndedBy ??= "positional";
  return index + 1;
}

/** Reads an argument that the current command has no slot left for. */
async function scanSurplus(scanner: Scanner, index: number): Promise<number> {
  const { grammar, scan } = scanner;
  const { node } = lastCommand(scan);
  const defaultCommand = defaultChild(node);
  if (defaultCommand) {
    await load(defaultCommand);
    const hasUse = defaultCommand.slots.length || defaultCommand.commands.length || takesArgs(defaultCommand);
    if (hasUse) {
      await enterChild(grammar, scan, defaultCommand);
      return index;
    }
  }
  if (scan.optionsEndedBy === "--" || (node.hooks.execute && node.slots.length)) return scanPositional(scanner, index);
  if (node === grammar.root && !scan.problem) scan.unknownCommandIndex ??= index;
  if (!node.commands.length) return scanPositional(scanner, index);
  scan.roles[index] = "word";
  recordUnknownCommand(scanner, scan.argv[index]!);
  return index + 1;
}

/** Reads the argument at `index` with any values that it takes, and returns the next position to read. */
export async function scanArgument(scanner: Scanner, index: number): Promise<number> {
  const { grammar, scan, rewoundNames } = scanner;
  const argument = scan.argv[index]!;
  const { node, args } = lastCommand(scan);
  const waitsForDashes = Boolean(node.slots.at(-1)?.afterDashes);

  if (rewoundNames.has(index)) {
    scan.roles[index] = "command";
    scan.namedDepth = Math.max(scan.namedDepth, rewoundNames.get(index)!);
    updateScope(grammar, scan);
    return index + 1;
  }
  // After a rewind, the options before a raw command's name are still options.
  if (node.raw && index > Math.max(...rewoundNames.keys())) return scanPositional(scanner, index);

  if (argument === "--" && (!scan.optionsEndedBy || (scan.optionsEndedBy === "positional" && waitsForDashes))) {
    scan.roles[index] = "verbatim";
    scan.optionsEndedBy = "--";
    return index + 1;
  }
  if (!scan.optionsEndedBy && isDashed(argument, scan.scope, grammar.settings)) {
    const syntax = await readDashed(scanner, argument);
    if (syntax) return scanOption(scanner, index, syntax);
  }

  const fork = scanner.mayRewind && findFork(scanner, argument);
  if (fork) return rewind(scanner, fork, index);
  if (namesChild(scanner, argument)) {
    scan.roles[index] = "command";
    await enterNamedCommands(scanner, argument, true);
    return index + 1;
  }
  const hasSlot = (scan.optionsEndedBy === "--" && waitsForDashes) || !isFull(node, args.length);
  return hasSlot ? scanPositional(scanner, index) : scanSurplus(scanner, index);
}

/** What the argument at `index` would be taken for if it were read next. The scan stays as it is. */
export async function peekRole(scanner: Scanner, index: number): Promise<WordRole | undefined> {
  const { scan, rewoundNames } = scanner;
  const { args } = lastCommand(scan);
  const count = args.length;
  const copy: Scan = { ...scan, path: [...scan.path], occurrences: [], unknownOptions: [], roles: [] };
  const trial = { ...scanner, scan: copy, rewoundNames: new Map(rewoundNames) };
  let next = index;
  while (next === index) next = await scanArgument(trial, index);
  // The copy shares this list, which may be long.
  args.length = count;
  return copy.roles[index];
}

/** A scanner at the start of a line. Argument files change the part of `argv` that it has not read yet. */
export function createScanner(grammar: Grammar, argv: readonly string[], mayRewind = true): Scanner {
  const scan: Scan = {
    argv,
    path: [{ node: grammar.root, args: [] }],
    namedDepth: 0,
    scope: new LazyScope(() => scopeAt(grammar, [grammar.root])),
    occurrences: [],
    unknownOptions: [],
    roles: [],
    forks: [],
    optionsEndedBy: undefined,
    awaitingValue: undefined,
    acceptingValue: undefined,
    problem: undefined,
    unknownCommandIndex: undefined,
  };
  return { grammar, scan, mayRewind, rewoundNames: new Map() };
}

async function runScanner(grammar: Grammar, argv: readonly string[], mayRewind: boolean): Promise<Scanner> {
  const scanner = createScanner(grammar, argv, mayRewind);
  const { scan } = scanner;
  let index = 0;
  while (index < argv.length) index = await scanArgument(scanner, index);
  // What follows an unknown command of the root may be for another program.
  if (scan.unknownCommandIndex !== undefined) scan.roles.fill("verbatim", scan.unknownCommandIndex + 1);
  return scanner;
}

function takesEveryArgument({ path }: Scan): boolean {
  return path.every(
    ({ node, args }) => takesArgs(node) || args.filter((arg) => !arg.afterDashes).length <= wordCount(node, "most"),
  );
}

/**
 * Scans a line, and loads each lazy command that it names. The scan stops at the last argument, as TAB needs:
 * {@link enterDefaultCommands} adds what follows from the line ending there.
 */
export async function scanArguments(grammar: Grammar, argv: readonly string[]): Promise<Scan> {
  const { scan, rewoundNames } = await runScanner(grammar, argv, true);
  if (!scan.problem || !rewoundNames.size) return scan;
  // `--help` is answered whatever else is wrong, and is then about the sibling.
  if (scan.occurrences.some(({ depth, option }) => depth === BUILTIN && option.flag)) return scan;
  // The sibling refuses the line, so its name may be an argument of the default command: `--editor vi build`.
  const { scan: unrewound } = await runScanner(grammar, argv, false);
  return !unrewound.problem && takesEveryArgument(unrewound) ? unrewound : scan;
}

/** Adds the default commands that run because the line names no further one. */
export async function enterDefaultCommands(grammar: Grammar, scan: Scan): Promise<void> {
  for (const child of await loadDefaultChain(lastCommand(scan).node)) await enterChild(grammar, scan, child);
}
