// The names of commands and options that can come next.
import {
  type Binding,
  type CommandNode,
  defaultChild,
  entriesOf,
  type Grammar,
  isLazy,
  longPrefix,
  type OptionNode,
  picks,
  type Scope,
  sharesSet,
  type Spelled,
  visibleChildren,
} from "@tagline/core";
import { type Offer, offerOf } from "./offer.js";

/** The default child, unless it is lazy: offering what it takes would load it before its name is typed. */
export function eagerHeir(node: CommandNode): CommandNode | undefined {
  const heir = defaultChild(node);
  return heir && !isLazy(heir) ? heir : undefined;
}

export function commandOffers(grammar: Grammar, node: CommandNode): Offer[] {
  return visibleChildren(grammar, node).flatMap(({ name, aliases, title, description }) =>
    [name, ...aliases].map((each) => offerOf(each, title ?? "Commands", description)),
  );
}

/** Every visible name in a scope. With `slash`, they are spelled `/name`. */
export function optionOffers({ settings }: Grammar, scope: Scope, slash: boolean): [Offer, Binding][] {
  const spell = (names: Scope["longs"], prefix: string): [Offer, Binding][] =>
    [...names]
      .filter(([, { option }]) => !option.hidden)
      .map(([name, binding]) => [
        offerOf((slash ? "/" : prefix) + name, binding.option.title ?? "Options", binding.option.description),
        binding,
      ]);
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
