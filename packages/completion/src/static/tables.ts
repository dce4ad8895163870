// A program's command lines as a state machine that a shell can follow by looking words up. Each step is found by
// giving the scanner a line that takes it, so the scripts hold no rules of their own. What does not fit is left out,
// and there they ask the program.
import {
  type Binding,
  childrenOf,
  type CommandNode,
  defaultChild,
  expectsCommand,
  findChild,
  type Grammar,
  isPluginClass,
  lastCommand,
  load,
  type OptionNode,
  readOptions,
  findRuleTarget,
  type Scan,
  scanArguments,
  type OptionOccurrence,
} from "@tagline/core";
import { capacityOf } from "../engine/availability.js";
import { helpSubject, isHelp, isRootCommand, nextCommands, nextOptions } from "../engine/next-names.js";
import { fitsDetached } from "../engine/next-words.js";
import { pluginsWith } from "../engine/plugins.js";
import { knownSlots } from "./known-slots.js";
import { ASK, OPTION, STATE, UNSURE } from "./records.js";
import { askSources, sourcesOf } from "./sources.js";
import { type Cell, createStore, type Store } from "./store.js";

export interface Tables extends Pick<Store, "rows"> {
  /** The first state. */
  readonly start: Cell;
  /** Whether `-ab` can mean `-a -b`. */
  readonly clusters: boolean;
  /** Matches the words that only the program can read, unless a table has them. POSIX and PCRE both read it. */
  readonly unusual: string;
}

/** A line, and what the scanner makes of it. */
interface Point {
  readonly argv: readonly string[];
  readonly scan: Scan;
}

/** A word that is neither an option nor a command's name. */
const PLAIN = " ";

/** Loads the last command of a path and all below it, and gives the path of each. */
async function loadAll(grammar: Grammar, path: readonly CommandNode[]): Promise<(readonly CommandNode[])[]> {
  const node = path.at(-1)!;
  await load(node);
  const paths = [path];
  for (const child of childrenOf(grammar, node)) paths.push(...(await loadAll(grammar, [...path, child])));
  return paths;
}

/** The options that another's `conflicts` tag names. */
function contestedIn(path: readonly CommandNode[]): OptionNode[] {
  const { options } = path.at(-1)!;
  return options.flatMap((option) =>
    option.conflicts.flatMap((name) => findRuleTarget(path, option, name)?.option ?? []),
  );
}

function unusualWords({ settings: { optionStyle, topicSeparator } }: Grammar): string {
  const separator = topicSeparator?.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&");
  return ["[[:cntrl:]]", optionStyle === "windows" && "^/", separator].filter(Boolean).join("|");
}

export async function compileTables(grammar: Grammar): Promise<Tables> {
  const { settings } = grammar;
  const store = createStore();
  const { list, record } = store;
  const paths = await loadAll(grammar, [grammar.root]);
  const nodes = paths.map((path) => path.at(-1)!);
  const hasListed = pluginsWith(grammar, "listCommands").length > 0;
  const hasRewrite = pluginsWith(grammar, "rewrite").length > 0;
  const hasStrays = hasListed || pluginsWith(grammar, "fallback").length > 0;
  const numbers = new Map(nodes.map((node, number) => [node, number]));
  const contested = new Set(paths.flatMap(contestedIn));

  const after = async ({ argv }: Pick<Point, "argv">, ...words: string[]): Promise<Point> => {
    const line = [...argv, ...words];
    return { argv: line, scan: await scanArguments(grammar, line) };
  };

  const scopeKey = ({ path, namedDepth }: Scan): string => `${path.map(({ node }) => numbers.get(node))} ${namedDepth}`;

  /** The same for two points only if every way to go on from them is the same. */
  async function stateKey(scan: Scan): Promise<string> {
    const { node, args: words } = lastCommand(scan);
    // One more word than this changes nothing.
    const last = node.slots.reduce((sum, { least, most }) => sum + (most === Infinity ? least : most), 1);
    const subject = isHelp(grammar, node) && (await helpSubject(grammar, scan));
    const place = subject ? `help ${numbers.get(subject)}` : Math.min(words.length, last);
    return `${scopeKey(scan)} ${scan.optionsEndedBy} ${scan.forks.length} ${place}`;
  }

  /** The state at `to`, as a step from `from`. */
  async function step(from: Point, to: Point): Promise<Cell> {
    // A sibling's name undoes the choice of a default child, and the earlier words are then read anew.
    if (from.scan.path.some(({ node }, depth) => to.scan.path[depth]?.node !== node)) return ASK;
    if (to.scan.optionsEndedBy && lastCommand(to.scan).node.slots.at(-1)?.afterDashes) return ASK;
    return (await stateKey(from.scan)) === (await stateKey(to.scan)) ? "" : state(to);
  }

  /** The commands' names that could mean something next, and under `abbreviations` every start of one. */
  async function commandWords({ scan }: Point): Promise<Set<string>> {
    const { node } = lastCommand(scan);
    const parents = scan.path.slice(scan.namedDepth).map((level) => level.node);
    for (let heir = defaultChild(node); heir; heir = defaultChild(heir)) parents.push(heir);
    const subject = isHelp(grammar, node) && (await helpSubject(grammar, scan));
    const starts = (name: string): string[] => [...name].map((_, end, all) => all.slice(0, end + 1).join(""));
    const names = (subject ? [subject] : parents).flatMap((parent) => {
      const own = childrenOf(grammar, parent).flatMap((child) => [child.name, ...child.aliases]);
      if (!settings.abbreviations) return own;
      return [...new Set(own.flatMap(starts))].filter((start) => findChild(grammar, parent, start));
    });
    const whole = settings.topicSeparator ? (await nextCommands(grammar, scan)).names : [];
    return new Set([...names, ...whole.map(({ offer }) => offer.value)]);
  }

  function keyOf({ option, depth }: Binding): string {
    if (option.xor.length || option.conflicts.length || contested.has(option)) return UNSURE;
    if (capacityOf(option) === Infinity) return "";
    return option.shape === "single" ? `${depth + 1}_${indexOf(option)}` : UNSURE;
  }

  const indexes = new Map<OptionNode, number>();
  for (const options of [grammar.builtinOptions, ...nodes.map((node) => node.options)])
    options.forEach((option, index) => indexes.set(option, index));
  const indexOf = (option: OptionNode): number => indexes.get(option)!;

  /** The option that a word spells at a point, and a scan that has its scope. */
  async function spelledAt(from: Point, word: string, hasHeir: boolean): Promise<[OptionOccurrence | undefined, Scan]> {
    if (!hasHeir) {
      // A scan builds the whole scope, which for each of thousands of options would take long.
      const read = readOptions(word, from.scan.scope, settings);
      return [read.kind === "known" ? read.occurrences[0] : undefined, from.scan];
    }
    const { scan } = await after(from, word);
    return [scan.awaitingValue ?? scan.acceptingValue ?? scan.occurrences[from.scan.occurrences.length], scan];
  }

  async function optionRecord(from: Point, spelling: string, hasHeir: boolean): Promise<number | undefined> {
    const [given, scan] = await spelledAt(from, spelling, hasHeir);
    if (!given) return undefined;
    const { option, negated } = given;
    const { least, most } = option.takes;
    // Where there is a default child, a later letter could send the whole cluster to it.
    const alone = negated || (option.flag && hasHeir) ? "bare" : option.flag ? "flag" : "attached";
    const takes = negated || !most ? alone : least === 1 && most === 1 ? "next" : ASK;
    const values = (keeps?: Parameters<typeof sourcesOf>[3]): number =>
      negated ? list([]) : sourcesOf(store, [], [option], keeps);
    return record(OPTION, {
      takes,
      key: keyOf(given),
      next: hasHeir
        ? await step(from, await after(from, spelling, ...Array<string>(negated ? 0 : least).fill(PLAIN)))
        : "",
      detached:
        takes === "next" ? values((offer) => fitsDetached(grammar, { ...scan, awaitingValue: given }, offer)) : "",
      attached: values(),
    });
  }

  async function spellings(point: Point, hasHeir: boolean): Promise<number> {
    const { scope } = point.scan;
    const [longs, shorts] = [[...scope.longs.keys()], [...scope.shorts.keys()]];
    for (let heir = hasHeir && defaultChild(lastCommand(point.scan).node); heir; heir = defaultChild(heir)) {
      longs.push(...heir.options.flatMap((option) => option.longs));
      shorts.push(...heir.options.flatMap((option) => option.shorts));
    }
    const single = settings.optionStyle === "go" ? [...longs, ...shorts] : shorts;
    const rows: string[] = [];
    for (const spelling of new Set([...longs.map((long) => `--${long}`), ...single.map((name) => `-${name}`)])) {
      const option = await optionRecord(point, spelling, hasHeir);
      if (option !== undefined) rows.push(`${spelling}\t${option}`);
    }
    return list(rows);
  }

  const optionTables = new Map<string, Record<"options" | "dashed", Cell>>();

  async function optionsAt(point: Point): Promise<Record<"options" | "dashed", Cell>> {
    const { scan } = point;
    if (scan.optionsEndedBy || lastCommand(scan).node.raw) return { options: "", dashed: "" };
    const hasHeir = expectsCommand(scan) && Boolean(defaultChild(lastCommand(scan).node));
    const key = hasHeir ? await stateKey(scan) : scopeKey(scan);
    if (!optionTables.has(key)) {
      const names = (await nextOptions(grammar, scan)).map((name) => ({
        ...name,
        key: keyOf(name.binding),
        mark: name.binding.option.shape === "map" ? `${name.offer.value}.` : undefined,
      }));
      // A default child's option of the same name stands in for one that is used up, which the tables cannot say.
      const keys = new Map(names.map(({ offer, key }) => [offer.value, key]));
      const isPlain = names.every(({ offer, key }) => keys.get(offer.value) === key);
      const dashed = isPlain ? sourcesOf(store, names) : askSources(store);
      optionTables.set(key, { options: await spellings(point, hasHeir), dashed });
    }
    return optionTables.get(key)!;
  }

  async function plainSources({ scan }: Point): Promise<number> {
    const { names, slots } = await nextCommands(grammar, scan);
    const isSplit = slots?.optionsEndedBy && lastCommand(slots).node.slots.at(-1)?.afterDashes;
    if (isSplit || scan.forks.length || (hasListed && isRootCommand(grammar, scan))) return askSources(store);
    const fields = slots ? await knownSlots(lastCommand(slots).node, lastCommand(slots).args.length, settings) : [];
    return fields ? sourcesOf(store, names, fields, (offer) => fitsDetached(grammar, scan, offer)) : askSources(store);
  }

  const states = new Map<string, number>();

  async function state(point: Point): Promise<number> {
    const key = await stateKey(point.scan);
    if (states.has(key)) return states.get(key)!;
    // A plugin may make something else of a word that is no name.
    const isOpen = hasRewrite || (hasStrays && lastCommand(point.scan).node === grammar.root);
    const other = isOpen ? ASK : await step(point, await after(point, PLAIN));
    const words: string[] = [];
    for (const word of ["--", ...(await commandWords(point))]) {
      const next = await step(point, await after(point, word));
      if (next !== other || word[0] === "-") words.push(`${word}\t${next}`);
    }
    const cells = { words: list(words), other, plain: await plainSources(point), ...(await optionsAt(point)) };
    states.set(key, record(STATE, cells));
    return states.get(key)!;
  }

  // Plugins that are found at run time can add to any part of a line.
  const isKnown = (settings.plugins ?? []).every(isPluginClass);
  const start = isKnown ? await state(await after({ argv: [] })) : ASK;
  return { rows: store.rows, start, clusters: settings.optionStyle !== "go", unusual: unusualWords(grammar) };
}
