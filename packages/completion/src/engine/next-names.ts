// Which names fit the word after a scanned line. The engine filters these lists, and static scripts store them.
import {
  type CommandNode,
  descend,
  expectsCommand,
  findChild,
  type Grammar,
  isFull,
  leafOf,
  load,
  type Scan,
} from "@tagline/core";
import { commandNames, eagerHeir, type Name, type OptionName, optionNames } from "./names.js";
import { offerOf } from "./offer.js";

/** A copy of a scan that has gone on into a default child. */
async function within(grammar: Grammar, scan: Scan, heir: CommandNode): Promise<Scan> {
  const copy = { ...scan, levels: [...scan.levels] };
  await descend(grammar, copy, heir, false);
  return copy;
}

export function isHelp(grammar: Grammar, node: CommandNode): boolean {
  return node.name === "help" && grammar.builtinCommands.includes(node);
}

/** The command that the words after `help` name so far. */
export async function helpSubject(grammar: Grammar, scan: Scan): Promise<CommandNode | undefined> {
  let node: CommandNode | undefined = grammar.root;
  for (const { text } of leafOf(scan).words) {
    node = findChild(grammar, node, text);
    if (!node) return undefined;
    await load(node);
  }
  return node;
}

async function helpNames(grammar: Grammar, scan: Scan): Promise<Name[]> {
  const subject = await helpSubject(grammar, scan);
  if (!subject) return [];
  const topics = Object.entries(subject === grammar.root ? (grammar.settings.topics ?? {}) : {});
  return commandNames(grammar, subject).concat(
    topics.map(([name, { description }]) => ({ offer: offerOf(name, "Help topics", description), isAlias: false })),
  );
}

/** The commands that a plain word could name, and the scan whose last command would take it as a value instead. */
export async function nextCommands(grammar: Grammar, scan: Scan): Promise<{ names: Name[]; slots?: Scan }> {
  const { node, words } = leafOf(scan);
  if (isHelp(grammar, node)) return { names: await helpNames(grammar, scan) };
  const names = expectsCommand(scan) ? commandNames(grammar, node) : [];
  const heir = isFull(node, words.length) && eagerHeir(node);
  if (!heir) return { names, slots: scan };
  const below = await nextCommands(grammar, await within(grammar, scan, heir));
  return { ...below, names: names.concat(below.names) };
}

/** The options in scope, with those of the default commands that an unknown name would go to. */
export async function nextOptions(grammar: Grammar, scan: Scan, slash = false): Promise<OptionName[]> {
  const names = optionNames(grammar, scan.scope, slash);
  const heir = expectsCommand(scan) && eagerHeir(leafOf(scan).node);
  return heir ? names.concat(await nextOptions(grammar, await within(grammar, scan, heir), slash)) : names;
}
