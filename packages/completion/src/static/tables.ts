// A program's command lines as a state machine that a shell can follow by looking arguments up. Each step is found by
// giving the scanner a line that takes it, so the scripts hold no rules of their own. What does not fit is left out,
// and there they ask the program.
import {
  type Binding,
  childrenOf,
  type CommandNode,
  defaultChain,
  expectsCommand,
  findChild,
  findRuleTarget,
  forkedNodes,
  type Grammar,
  isPluginClass,
  lastCommand,
  load,
  namesIn,
  type OptionNode,
  type OptionOccurrence,
  pathNodes,
  readOptions,
  type Scan,
  scanArguments,
} from "@tagline/core";
import { createTranslator } from "@tagline/terminal";
import { helpSubject, isAtRootCommand, nextCommands } from "../engine/command-names.js";
import { fitsDetached } from "../engine/current-argument.js";
import { FILES_HEADING } from "../engine/file-paths.js";
import { mostValues } from "../engine/option-availability.js";
import { nextOptions } from "../engine/option-names.js";
import { pluginsWith, readsArgumentFiles } from "../engine/plugin-hooks.js";
import { oneLine } from "../protocol.js";
import { knownSlots } from "./known-slots.js";
import { ASK, OPTION, STATE, UNSURE } from "./records.js";
import { askSources, type Choices, storeSources } from "./sources.js";
import { type Cell, createStore, type Store } from "./store.js";

export interface Tables extends Pick<Store, "rows"> {
  /** The first state. */
  readonly start: Cell;
  /** Whether `-ab` can mean `-a -b`. */
  readonly clusters: boolean;
  /** Matches the arguments that only the program can read, unless a table has them. POSIX and PCRE both read it. */
  readonly unusual: string;
  /** The heading to list paths under. */
  readonly filesHeading: string;
}

/** A line, and what the scanner makes of it. */
interface Point {
  readonly argv: readonly string[];
  readonly scan: Scan;
}

type OptionCells = Record<"options" | "dashed", Cell>;

/** An argument that is neither an option nor a command's name. */
const PLAIN = " ";

/** Loads the last command of a path and all below it, and returns the path of each. */
async function loadAll(grammar: Grammar, path: readonly CommandNode[]): Promise<(readonly CommandNode[])[]> {
  const node = path.at(-1)!;
  await load(node);
  const paths = [path];
  for (const child of childrenOf(grammar, node)) paths.push(...(await loadAll(grammar, [...path, child])));
  return paths;
}

/** The options that the `conflicts` tags of a path's last command name. */
function findConflictTargets(path: readonly CommandNode[]): OptionNode[] {
  const { options } = path.at(-1)!;
  return options.flatMap((option) =>
    option.conflicts.flatMap((name) => findRuleTarget(path, option, name)?.option ?? []),
  );
}

function unusualPattern(grammar: Grammar): string {
  const { optionStyle, topicSeparator } = grammar.settings;
  const patterns = ["[[:cntrl:]]"];
  if (optionStyle === "windows") patterns.push("^/");
  if (readsArgumentFiles(grammar)) patterns.push("^@");
  if (topicSeparator) patterns.push(topicSeparator.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&"));
  return patterns.join("|");
}

/** The default commands that an option which is unknown at this point would go to. */
function reachableDefaults(scan: Scan): CommandNode[] {
  return expectsCommand(scan) ? defaultChain(lastCommand(scan).node) : [];
}

/** The row `takes` of an option's record. */
function describeTakes({ option, negated }: Binding, hasDefaultCommand: boolean): string {
  const { least, most } = option.takes;
  if (negated) return "bare";
  if (most) return least === 1 && most === 1 ? "next" : ASK;
  if (!option.flag) return "attached";
  // A later letter could send the whole cluster to the default command.
  return hasDefaultCommand ? "bare" : "flag";
}

/** The commands' names that could mean something next, and under `abbreviations` every start of one. */
async function listCommandWords(grammar: Grammar, scan: Scan): Promise<Set<string>> {
  const { abbreviations, topicSeparator } = grammar.settings;
  const subject = await helpSubject(grammar, scan);
  const parents = [...pathNodes(scan).slice(scan.namedDepth), ...defaultChain(lastCommand(scan).node)];
  const starts = (name: string): string[] => [...name].map((_, end, all) => all.slice(0, end + 1).join(""));
  const names = (subject ? [subject] : parents).flatMap((parent) => {
    const own = childrenOf(grammar, parent).flatMap((child) => [child.name, ...child.aliases]);
    if (!abbreviations) return own;
    return [...new Set(own.flatMap(starts))].filter((start) => findChild(grammar, parent, start));
  });
  const wholeNames = topicSeparator ? (await nextCommands(grammar, scan)).names : [];
  return new Set([...names, ...wholeNames.map(({ suggestion }) => suggestion.value)]);
}

/**
 * Whether an argument names a sibling of the default command that an option has led into. It is then that sibling if
 * the sibling takes the options so far, and else an argument of the default command. No state knows those options.
 */
function namesSibling(grammar: Grammar, scan: Scan, word: string): boolean {
  return forkedNodes(scan).some((parent) => findChild(grammar, parent, namesIn(grammar, parent, word)[0]!));
}

export async function compileTables(grammar: Grammar): Promise<Tables> {
  const { settings } = grammar;
  const store = createStore();
  // A script is made once for all users, so no variable chooses its language.
  const translator = createTranslator(settings, {});
  const paths = await loadAll(grammar, [grammar.root]);
  const nodes = paths.map((path) => path.at(-1)!);
  const hasListed = pluginsWith(grammar, "listCommands").length > 0;
  const hasRewrite = pluginsWith(grammar, "rewrite").length > 0;
  const hasFallback = pluginsWith(grammar, "fallback").length > 0;
  const nodeNumbers = new Map(nodes.map((node, number) => [node, number]));
  const optionLists = [grammar.builtinOptions, ...nodes.map((node) => node.options)];
  const optionNumbers = new Map(optionLists.flatMap((list) => list.map((option, number) => [option, number] as const)));
  const conflictTargets = new Set(paths.flatMap(findConflictTargets));
  const states = new Map<string, number>();
  const optionTables = new Map<string, OptionCells>();

  const sources = (choices: Choices): number => storeSources(store, translator, choices);

  async function advance({ argv }: Pick<Point, "argv">, ...words: string[]): Promise<Point> {
    const line = [...argv, ...words];
    return { argv: line, scan: await scanArguments(grammar, line) };
  }

  function scopeKey({ path, namedDepth }: Scan): string {
    return `${path.map(({ node }) => nodeNumbers.get(node))} ${namedDepth}`;
  }

  /** The same for two points only if every way to go on from them is the same. */
  async function stateKey(scan: Scan): Promise<string> {
    const { node, args } = lastCommand(scan);
    // One more argument than this changes nothing.
    const enough = node.slots.reduce((sum, { least, most }) => sum + (most === Infinity ? least : most), 1);
    const subject = await helpSubject(grammar, scan);
    const position = subject ? `help ${nodeNumbers.get(subject)}` : Math.min(args.length, enough);
    return `${scopeKey(scan)} ${scan.optionsEndedBy} ${scan.forks.length} ${position}`;
  }

  /** The state after some more arguments. It is empty if that is the same state. */
  async function step(from: Point, ...words: string[]): Promise<Cell> {
    if (namesSibling(grammar, from.scan, words[0]!)) return ASK;
    const to = await advance(from, ...words);
    if (to.scan.optionsEndedBy && lastCommand(to.scan).node.slots.at(-1)?.afterDashes) return ASK;
    return (await stateKey(from.scan)) === (await stateKey(to.scan)) ? "" : storeState(to);
  }

  /** What marks the rows that an option uses up. */
  function optionKey({ option, depth }: Binding): string {
    const rulesOutOthers = option.xor.length || option.alternatives?.length || option.conflicts.length;
    if (rulesOutOthers || conflictTargets.has(option)) return UNSURE;
    if (mostValues(option) === Infinity) return "";
    return option.shape === "single" ? `${depth + 1}_${optionNumbers.get(option)}` : UNSURE;
  }

  /** The option that an argument names at a point, and a scan that has its scope. */
  async function readOptionAt(from: Point, word: string): Promise<[OptionOccurrence | undefined, Scan]> {
    if (!reachableDefaults(from.scan).length) {
      // A scan builds the whole scope, which for each of thousands of options would take long.
      const syntax = readOptions(word, from.scan.scope, settings);
      return [syntax.kind === "known" ? syntax.occurrences[0] : undefined, from.scan];
    }
    const { scan } = await advance(from, word);
    return [scan.awaitingValue ?? scan.acceptingValue ?? scan.occurrences[from.scan.occurrences.length], scan];
  }

  async function storeOption(from: Point, spelling: string): Promise<number | undefined> {
    const [occurrence, scan] = await readOptionAt(from, spelling);
    if (!occurrence) return undefined;
    const { option, negated } = occurrence;
    const hasDefaultCommand = reachableDefaults(from.scan).length > 0;
    const takes = describeTakes(occurrence, hasDefaultCommand);
    const fields = negated ? [] : [option];
    const values = Array<string>(negated ? 0 : option.takes.least).fill(PLAIN);
    const awaiting = { ...scan, awaitingValue: occurrence };
    return store.record(OPTION, {
      takes,
      key: optionKey(occurrence),
      next: hasDefaultCommand ? await step(from, spelling, ...values) : "",
      detached: takes === "next" ? sources({ fields, fits: (each) => fitsDetached(grammar, awaiting, each) }) : "",
      attached: sources({ fields }),
    });
  }

  async function storeSpellings(point: Point): Promise<number> {
    const { scope } = point.scan;
    const below = reachableDefaults(point.scan).flatMap((node) => node.options);
    const longs = [...scope.longs.keys(), ...below.flatMap((option) => option.longs)];
    const shorts = [...scope.shorts.keys(), ...below.flatMap((option) => option.shorts)];
    const oneDash = settings.optionStyle === "go" ? [...longs, ...shorts] : shorts;
    const rows: string[] = [];
    for (const spelling of new Set([...longs.map((long) => `--${long}`), ...oneDash.map((name) => `-${name}`)])) {
      const option = await storeOption(point, spelling);
      if (option !== undefined) rows.push(`${spelling}\t${option}`);
    }
    return store.list(rows);
  }

  async function storeOptionNames(scan: Scan): Promise<number> {
    const names = (await nextOptions(grammar, scan)).map((name) => ({
      ...name,
      key: optionKey(name.binding),
      mark: name.binding.option.shape === "map" ? `${name.suggestion.value}.` : undefined,
    }));
    // A default command's option of the same name stands in for one that is used up, which the tables cannot say.
    const keys = new Map(names.map(({ suggestion, key }) => [suggestion.value, key]));
    const hasOneKeyEach = names.every(({ suggestion, key }) => keys.get(suggestion.value) === key);
    return hasOneKeyEach ? sources({ names }) : askSources(store);
  }

  async function storeOptions(point: Point): Promise<OptionCells> {
    const { scan } = point;
    if (scan.optionsEndedBy || lastCommand(scan).node.raw) return { options: "", dashed: "" };
    const key = reachableDefaults(scan).length ? await stateKey(scan) : scopeKey(scan);
    const known = optionTables.get(key);
    if (known) return known;
    const cells = { dashed: await storeOptionNames(scan), options: await storeSpellings(point) };
    optionTables.set(key, cells);
    return cells;
  }

  async function storePlainSources({ scan }: Point): Promise<number> {
    const { names, slotScan } = await nextCommands(grammar, scan);
    const taker = slotScan && lastCommand(slotScan);
    const isAfterDashes = slotScan?.optionsEndedBy && taker?.node.slots.at(-1)?.afterDashes;
    if (isAfterDashes || scan.forks.length || (hasListed && isAtRootCommand(grammar, scan))) return askSources(store);
    const fields = taker ? await knownSlots(taker.node, taker.args.length, settings) : [];
    return fields ? sources({ names, fields, fits: (each) => fitsDetached(grammar, scan, each) }) : askSources(store);
  }

  async function storeState(point: Point): Promise<number> {
    const key = await stateKey(point.scan);
    const known = states.get(key);
    if (known !== undefined) return known;
    // A plugin may make something else of an argument that is not a name.
    const isAtRoot = lastCommand(point.scan).node === grammar.root;
    const other = hasRewrite || (isAtRoot && (hasListed || hasFallback)) ? ASK : await step(point, PLAIN);
    const words: string[] = [];
    for (const word of ["--", ...(await listCommandWords(grammar, point.scan))]) {
      const next = await step(point, word);
      if (next !== other || word[0] === "-") words.push(`${word}\t${next}`);
    }
    const plain = await storePlainSources(point);
    const state = store.record(STATE, { words: store.list(words), other, plain, ...(await storeOptions(point)) });
    states.set(key, state);
    return state;
  }

  // Plugins that are found at run time can add to any part of a line.
  const hasAllPlugins = (settings.plugins ?? []).every(isPluginClass);
  const start = hasAllPlugins ? await storeState(await advance({ argv: [] })) : ASK;
  return {
    rows: store.rows,
    start,
    clusters: settings.optionStyle !== "go",
    unusual: unusualPattern(grammar),
    filesHeading: oneLine(translator.render(FILES_HEADING)),
  };
}
