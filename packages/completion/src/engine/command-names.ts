// The commands that can come next. The engine filters these lists, and static scripts store them.
import {
  childrenOf,
  type CommandNode,
  currentNames,
  defaultChild,
  expand,
  expectsCommand,
  findChild,
  type Grammar,
  isFull,
  isLazy,
  isProblem,
  lastCommand,
  load,
  loadPath,
  message,
  type Scan,
  wordCount,
} from "@tagline/core";
import { enterLoadedDefault, isSuggested } from "./option-names.js";
import { createSuggestion, type NameSuggestion } from "./suggestion.js";

export interface CommandName extends NameSuggestion {
  /** The child that the name starts with. */
  readonly command: CommandNode;
}

export interface NextCommands {
  readonly names: NameSuggestion[];
  /** The scan whose last command would take the argument as a positional, if one would. */
  readonly slotScan?: Scan;
}

function withPrefix(prefix: string, command: CommandNode, { suggestion, isAlias }: NameSuggestion): CommandName {
  const { value, label } = suggestion;
  return { suggestion: { ...suggestion, value: prefix + value, label: prefix + label }, isAlias, command };
}

/** A command's names. With a topic separator, the whole names of those below it, such as `org:list`, stand for it. */
function wholeNames(command: CommandNode, separator: string | undefined): CommandName[] {
  const own = currentNames(command)
    .filter((name) => isSuggested(command, name))
    .map((name) => ({
      suggestion: createSuggestion(name, command.title ?? message("heading.commands"), command.description),
      isAlias: name !== command.name,
      command,
    }));
  if (!separator || !own.length || isLazy(command) || !expand(command) || wordCount(command, "least")) return own;
  const below = command.commands
    .filter(({ name }) => !name.includes(separator))
    .flatMap((child) => wholeNames(child, separator))
    .map((name) => withPrefix(command.name + separator, command, name));
  const runsAlone = !below.length || command.hooks.execute || defaultChild(command);
  return [...own.filter(({ isAlias }) => isAlias || runsAlone), ...below];
}

/** The names of some of a command's children, for an argument that may have begun to name theirs too. */
export async function commandNames(
  grammar: Grammar,
  node: CommandNode,
  word: string,
  children = childrenOf(grammar, node),
): Promise<CommandName[]> {
  const { topicSeparator: separator } = grammar.settings;
  // Looking inside a command takes time, so only those that the argument could lead into are opened.
  const leadsInto = ({ name }: CommandNode): boolean => (name + separator).toLowerCase().startsWith(word.toLowerCase());
  const names = children.flatMap((child) => wholeNames(child, leadsInto(child) ? separator : undefined));
  const end = separator ? word.indexOf(separator) : -1;
  const child = end > 0 ? findChild(grammar, node, word.slice(0, end)) : undefined;
  if (!child || !children.includes(child)) return names;
  await load(child);
  const prefix = word.slice(0, end) + separator;
  const below = await commandNames(grammar, child, word.slice(prefix.length));
  return names.concat(below.map((name) => withPrefix(prefix, child, name)));
}

export function isHelpCommand(grammar: Grammar, node: CommandNode): boolean {
  return node.name === "help" && grammar.builtinCommands.includes(node);
}

/** After `help`, the command that its arguments name so far. */
export async function helpSubject(grammar: Grammar, scan: Scan): Promise<CommandNode | undefined> {
  const { node, args } = lastCommand(scan);
  if (!isHelpCommand(grammar, node)) return undefined;
  const names = args.map(({ text }) => text);
  try {
    return (await loadPath(grammar, names)).at(-1);
  } catch (error) {
    if (isProblem(error)) return undefined;
    throw error;
  }
}

async function helpNames(grammar: Grammar, scan: Scan, word: string): Promise<NameSuggestion[]> {
  const subject = await helpSubject(grammar, scan);
  if (!subject) return [];
  const topics = subject === grammar.root ? Object.entries(grammar.settings.topics ?? {}) : [];
  const topicNames = topics.map(([name, { description }]) => ({
    suggestion: createSuggestion(name, message("heading.topics"), description),
    isAlias: false,
  }));
  return [...(await commandNames(grammar, subject, word)), ...topicNames];
}

/** The children of the last command that the next argument could name. */
function nextChildren(grammar: Grammar, scan: Scan): readonly CommandNode[] {
  const { node, args } = lastCommand(scan);
  if (expectsCommand(scan)) return childrenOf(grammar, node);
  if (node !== grammar.root || args.length || scan.optionsEndedBy) return [];
  // These come before any argument that the root needs. Help is worth suggesting there only for its topics.
  return childrenOf(grammar, node).filter(
    (child) => child.plugin || (grammar.settings.topics && isHelpCommand(grammar, child)),
  );
}

/** Whether the next argument stands where plugins can answer to commands of their own. */
export function isAtRootCommand({ root }: Grammar, scan: Scan): boolean {
  const { node, args } = lastCommand(scan);
  return node === root && scan.optionsEndedBy !== "--" && (expectsCommand(scan) || isFull(node, args.length));
}

/** The commands that the next argument could name, with those of any default commands that it would go to. */
export async function nextCommands(grammar: Grammar, scan: Scan, word = ""): Promise<NextCommands> {
  const { node, args } = lastCommand(scan);
  if (node.raw) return { names: [] };
  if (isHelpCommand(grammar, node)) return { names: await helpNames(grammar, scan, word) };
  const names = await commandNames(grammar, node, word, nextChildren(grammar, scan));
  const hasSlot = (scan.optionsEndedBy === "--" && node.slots.at(-1)?.afterDashes) || !isFull(node, args.length);
  const inDefault = hasSlot ? undefined : await enterLoadedDefault(grammar, scan);
  if (!inDefault) return { names, slotScan: scan };
  const below = await nextCommands(grammar, inDefault, word);
  return { ...below, names: [...names, ...below.names] };
}
