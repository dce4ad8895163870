// Which names fit the word after a scanned line. The engine filters these lists, and static scripts store them.
import {
  childrenOf,
  type CommandNode,
  enterChild,
  expectsCommand,
  type Grammar,
  isFull,
  lastCommand,
  loadPath,
  type Scan,
  isProblem,
} from "@tagline/core";
import { commandNames, eagerHeir, type Name, type OptionName, optionNames } from "./names.js";
import { offerOf } from "./offer.js";

/** A copy of a scan that has gone on into a default child. */
async function within(grammar: Grammar, scan: Scan, heir: CommandNode): Promise<Scan> {
  const copy = { ...scan, path: [...scan.path] };
  await enterChild(grammar, copy, heir);
  return copy;
}

export function isHelp(grammar: Grammar, node: CommandNode): boolean {
  return node.name === "help" && grammar.builtinCommands.includes(node);
}

/** The command that the words after `help` name so far. */
export async function helpSubject(grammar: Grammar, scan: Scan): Promise<CommandNode | undefined> {
  const names = lastCommand(scan).args.map(({ text }) => text);
  try {
    return (await loadPath(grammar, names)).at(-1);
  } catch (error) {
    if (isProblem(error)) return undefined;
    throw error;
  }
}

async function helpNames(grammar: Grammar, scan: Scan, word: string): Promise<Name[]> {
  const subject = await helpSubject(grammar, scan);
  if (!subject) return [];
  const topics = Object.entries(subject === grammar.root ? (grammar.settings.topics ?? {}) : {});
  const names: Name[] = await commandNames(grammar, subject, word);
  return names.concat(
    topics.map(([name, { description }]) => ({ offer: offerOf(name, "Help topics", description), isAlias: false })),
  );
}

/** The children of the last command that the next word could name. */
function nextChildren(grammar: Grammar, scan: Scan): readonly CommandNode[] {
  const { node, args } = lastCommand(scan);
  if (expectsCommand(scan)) return childrenOf(grammar, node);
  if (node !== grammar.root || args.length || scan.optionsEndedBy) return [];
  // These come before any word that the root needs. Help is worth offering there only for its topics.
  return childrenOf(grammar, node).filter(
    (child) => child.plugin || (grammar.settings.topics && isHelp(grammar, child)),
  );
}

/** Whether the next word stands where plugins can answer to commands of their own. */
export function isRootCommand({ root }: Grammar, scan: Scan): boolean {
  const { node, args } = lastCommand(scan);
  return node === root && scan.optionsEndedBy !== "--" && (expectsCommand(scan) || isFull(node, args.length));
}

/** The commands that a plain word could name, and the scan whose last command would take it as a value instead. */
export async function nextCommands(grammar: Grammar, scan: Scan, word = ""): Promise<{ names: Name[]; slots?: Scan }> {
  const { node, args } = lastCommand(scan);
  if (node.raw) return { names: [] };
  if (isHelp(grammar, node)) return { names: await helpNames(grammar, scan, word) };
  const names: Name[] = await commandNames(grammar, node, word, nextChildren(grammar, scan));
  const isAfterDashes = scan.optionsEndedBy === "--" && node.slots.at(-1)?.afterDashes;
  const heir = !isAfterDashes && isFull(node, args.length) && eagerHeir(node);
  if (!heir) return { names, slots: scan };
  const below = await nextCommands(grammar, await within(grammar, scan, heir), word);
  return { ...below, names: names.concat(below.names) };
}

/** The options in scope, with those of the default commands that an unknown name would go to. */
export async function nextOptions(grammar: Grammar, scan: Scan, slash = false): Promise<OptionName[]> {
  const names = optionNames(grammar, scan.scope, slash);
  const heir = expectsCommand(scan) && eagerHeir(lastCommand(scan).node);
  return heir && !heir.raw ? names.concat(await nextOptions(grammar, await within(grammar, scan, heir), slash)) : names;
}
