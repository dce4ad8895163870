// The names of commands and options that can come next.
import {
  type Binding,
  childrenOf,
  type CommandNode,
  currentNames,
  defaultChild,
  expand,
  findChild,
  type Grammar,
  isLazy,
  load,
  longPrefix,
  negativeNames,
  oldNameOf,
  type OptionNode,
  type Scope,
  wordCount,
} from "@tagline/core";
import { type Offer, offerOf } from "./offer.js";

/** A name to offer. An alias is offered only where no real name matches. */
export interface Name {
  readonly offer: Offer;
  readonly isAlias: boolean;
}

export interface CommandName extends Name {
  /** The child that the name starts with. */
  readonly command: CommandNode;
}

export interface OptionName extends Name {
  readonly binding: Binding;
}

/** The real names that match, or else the aliases that do. */
export function chooseNames(names: readonly Name[], matches: (value: string) => boolean): Offer[] {
  const found = names.filter(({ offer }) => matches(offer.value));
  const real = found.filter(({ isAlias }) => !isAlias);
  return (real.length ? real : found).map(({ offer }) => offer);
}

/** Whether TAB ever offers this name of a command or an option. */
export function isOffered(node: CommandNode | OptionNode, name: string): boolean {
  return !node.hidden && !node.deprecated && !oldNameOf(node, name);
}

/** The default child, unless it is lazy: offering what it takes would load it before its name is typed. */
export function eagerHeir(node: CommandNode): CommandNode | undefined {
  const heir = defaultChild(node);
  return heir && !isLazy(heir) ? heir : undefined;
}

function behind(stem: string, command: CommandNode, { offer, isAlias }: Name): CommandName {
  return { offer: { ...offer, value: stem + offer.value, label: stem + offer.label }, isAlias, command };
}

/** A command's names. With a topic separator, the whole names of those below it, such as `org:list`, stand for it. */
function namesOf(command: CommandNode, separator: string | undefined): CommandName[] {
  const own = currentNames(command)
    .filter((name) => isOffered(command, name))
    .map((name) => ({
      offer: offerOf(name, command.title ?? "Commands", command.description),
      isAlias: name !== command.name,
      command,
    }));
  if (!separator || !own.length || isLazy(command) || !expand(command) || wordCount(command, "least")) return own;
  const below = command.commands
    .filter(({ name }) => !name.includes(separator))
    .flatMap((child) => namesOf(child, separator))
    .map((name) => behind(command.name + separator, command, name));
  const runs = !below.length || command.hooks.execute || defaultChild(command);
  return [...own.filter(({ isAlias }) => isAlias || runs), ...below];
}

/** The names of some of a command's children, for a word that may have begun to name theirs too. */
export async function commandNames(
  grammar: Grammar,
  node: CommandNode,
  word: string,
  children = childrenOf(grammar, node),
): Promise<CommandName[]> {
  const { topicSeparator: separator } = grammar.settings;
  // Looking inside a command takes time, so only those that the word could lead into are opened.
  const leadsInto = ({ name }: CommandNode): boolean => (name + separator).toLowerCase().startsWith(word.toLowerCase());
  const names = children.flatMap((child) => namesOf(child, leadsInto(child) ? separator : undefined));
  const end = separator ? word.indexOf(separator) : -1;
  const child = end > 0 ? findChild(grammar, node, word.slice(0, end)) : undefined;
  if (!child || !children.includes(child)) return names;
  await load(child);
  const stem = word.slice(0, end) + separator!;
  const below = await commandNames(grammar, child, word.slice(stem.length));
  return names.concat(below.map((name) => behind(stem, child, name)));
}

/** Every name in a scope that is ever offered. With `slash`, they are spelled `/name`. */
export function optionNames({ settings }: Grammar, scope: Scope, slash: boolean): OptionName[] {
  const spell = (names: Scope["longs"], prefix: string): OptionName[] =>
    [...names]
      .filter(([name, { option }]) => isOffered(option, name))
      .map(([name, binding]) => {
        const { option } = binding;
        return {
          offer: offerOf((slash ? "/" : prefix) + name, option.title ?? "Options", option.description),
          isAlias: ![option.longs[0], option.shorts[0], negativeNames(option)[0]].includes(name),
          binding,
        };
      });
  return [...spell(scope.longs, longPrefix(settings)), ...spell(scope.shorts, "-")];
}
