import { type Binding, needsValue, type OptionOccurrence, type Scan, scanArguments } from "@tagline/core";
import { type CompletionContext, fillLine, type TypedLine } from "./context.js";
import { findCompleter, suggestFieldValues } from "./field-values.js";
import type { OptionName } from "./option-names.js";
import type { Suggestion } from "./suggestion.js";
import { dottedKeyPart, lastPart, type ValuePart } from "./value-parts.js";

/** Whether TAB straight after an option's short name suggests its values. */
export function completesAttached(binding: Binding): boolean {
  const { option } = binding;
  return needsValue(binding) && Boolean(findCompleter(option, option.shape === "map" ? "key" : "value"));
}

/** An option's values, each after `prefix`. `typed` is what there is of the value so far. */
export async function suggestOptionValues(
  context: CompletionContext,
  scan: Scan,
  { option, depth, key }: OptionOccurrence,
  prefix: string,
  typed: string | ValuePart,
): Promise<Suggestion[]> {
  const part = typeof typed === "string" ? lastPart(option, typed, key !== undefined) : typed;
  // A built-in option belongs to no command, so its completer would see the root.
  const target = { field: option, depth: Math.max(depth, 0), fill: () => fillLine(context, scan) };
  const values = await suggestFieldValues(context, target, part);
  return values.map((suggestion) => ({ ...suggestion, value: prefix + suggestion.value }));
}

/** The keys for `--env.`, if the argument starts with the name of a map and a dot. */
export async function suggestDottedKeys(
  context: CompletionContext,
  { before, word }: TypedLine,
  names: readonly OptionName[],
): Promise<Suggestion[]> {
  const [name] = names
    .filter(({ binding }) => binding.option.shape === "map" && !binding.negated)
    .map(({ suggestion }) => suggestion.value)
    .filter((each) => word.startsWith(`${each}.`))
    .sort((a, b) => b.length - a.length);
  if (!name) return [];
  const scan = await scanArguments(context.host.grammar, [...before, `${name}.KEY`]);
  const occurrence = scan.awaitingValue;
  if (!occurrence) return [];
  const part = dottedKeyPart(occurrence.option, word.slice(name.length + 1));
  return suggestOptionValues(context, scan, occurrence, `${name}.`, part);
}
