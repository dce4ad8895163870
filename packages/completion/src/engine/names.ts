// The names of commands and options that can come next.
import {
  type Binding,
  childrenOf,
  type CommandNode,
  defaultChild,
  entriesOf,
  type Grammar,
  isLazy,
  longPrefix,
  negativesOf,
  oldNameOf,
  type OptionNode,
  picks,
  type Scope,
  sharesSet,
  type Spelled,
} from "@tagline/core";
import { type Offer, offerOf } from "./offer.js";

/** A name to offer. An alias is offered only where no real name matches. */
export interface Name {
  readonly offer: Offer;
  readonly isAlias: boolean;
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

export function isOffered({ hidden, deprecated }: CommandNode | OptionNode): boolean {
  return !hidden && !deprecated;
}

/** The default child, unless it is lazy: offering what it takes would load it before its name is typed. */
export function eagerHeir(node: CommandNode): CommandNode | undefined {
  const heir = defaultChild(node);
  return heir && !isLazy(heir) ? heir : undefined;
}

export function commandNames(grammar: Grammar, node: CommandNode): Name[] {
  return childrenOf(grammar, node)
    .filter(isOffered)
    .flatMap((child) =>
      [child.name, ...child.aliases.filter((alias) => !oldNameOf(child, alias))].map((name) => ({
        offer: offerOf(name, child.title ?? "Commands", child.description),
        isAlias: name !== child.name,
      })),
    );
}

/** Every name in a scope that is ever offered. With `slash`, they are spelled `/name`. */
export function optionNames({ settings }: Grammar, scope: Scope, slash: boolean): OptionName[] {
  const spell = (names: Scope["longs"], prefix: string): OptionName[] =>
    [...names]
      .filter(([name, { option }]) => isOffered(option) && !oldNameOf(option, name))
      .map(([name, binding]) => {
        const { option } = binding;
        return {
          offer: offerOf((slash ? "/" : prefix) + name, option.title ?? "Options", option.description),
          isAlias: ![option.longs[0], option.shorts[0], negativesOf(option)[0]].includes(name),
          binding,
        };
      });
  return [...spell(scope.longs, longPrefix(settings)), ...spell(scope.shorts, "-")];
}

/** How many values use an option up. */
export function capacityOf(option: OptionNode): number {
  return option.callback || option.shape === "counter" ? Infinity : option.most;
}

/** Whether an option is neither used up nor ruled out by a rival in an `xor` set. */
export function isAvailable({ option, depth }: Binding, occurrences: readonly Spelled[]): boolean {
  const given = occurrences.filter((each) => each.depth === depth);
  const entries = (of: OptionNode): ReturnType<typeof entriesOf> =>
    given.filter((each) => each.option === of).flatMap(entriesOf);
  if (entries(option).length >= capacityOf(option)) return false;
  return !given.some(
    ({ option: rival }) =>
      rival !== option && sharesSet(rival, option, "xor") && picks(rival, { source: "argv", entries: entries(rival) }),
  );
}
