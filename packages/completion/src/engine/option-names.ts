// The options that can come next. The engine filters these lists, and static scripts store them.
import {
  type Binding,
  type CommandNode,
  defaultChild,
  enterChild,
  expectsCommand,
  type Grammar,
  isLazy,
  lastCommand,
  longPrefix,
  message,
  negativeNames,
  oldNameOf,
  type OptionNode,
  type Scan,
  type Scope,
} from "@tagline/core";
import { createSuggestion, type NameSuggestion, type Suggestion } from "./suggestion.js";

export interface OptionName extends NameSuggestion {
  readonly binding: Binding;
}

/** Whether TAB ever suggests this name of a command or an option. */
export function isSuggested(node: CommandNode | OptionNode, name: string): boolean {
  return !node.hidden && !node.deprecated && !oldNameOf(node, name);
}

/** A copy of a scan that has gone on into the default child. A lazy one is left alone until its name is typed. */
export async function enterLoadedDefault(grammar: Grammar, scan: Scan): Promise<Scan | undefined> {
  const child = defaultChild(lastCommand(scan).node);
  if (!child || isLazy(child)) return undefined;
  const copy = { ...scan, path: [...scan.path] };
  await enterChild(grammar, copy, child);
  return copy;
}

export function optionSuggestion(value: string, option: OptionNode): Suggestion {
  return createSuggestion(value, option.title ?? message("heading.options"), option.description);
}

function spellNames(names: Scope["longs"], prefix: string): OptionName[] {
  return [...names]
    .filter(([name, { option }]) => isSuggested(option, name))
    .map(([name, binding]) => {
      const { option } = binding;
      const isAlias = ![option.longs[0], option.shorts[0], negativeNames(option)[0]].includes(name);
      return { suggestion: optionSuggestion(prefix + name, option), isAlias, binding };
    });
}

/** The options in scope, and those of the default commands that an unknown name would go to. `slash` spells `/name`. */
export async function nextOptions(grammar: Grammar, scan: Scan, slash = false): Promise<OptionName[]> {
  const longs = spellNames(scan.scope.longs, slash ? "/" : longPrefix(grammar.settings));
  const shorts = spellNames(scan.scope.shorts, slash ? "/" : "-");
  const inDefault = expectsCommand(scan) && (await enterLoadedDefault(grammar, scan));
  const below = inDefault && !lastCommand(inDefault).node.raw ? await nextOptions(grammar, inDefault, slash) : [];
  return [...longs, ...shorts, ...below];
}
