import {
  BUILTIN,
  type Grammar,
  type OptionNode,
  type RawValue,
  type Scan,
  scanArguments,
  typedOptionValues,
  variablesOf,
} from "@tagline/core";
import { findEagerOption } from "./eager.js";
import { afterParse, callFallbacks, hasHook } from "./plugin-hooks.js";
import { ensurePluginOptions } from "./plugin-options.js";
import type { Invocation } from "./state.js";

/** The variable that an option reads. One that reads none gets the name that `envPrefix` would give it. */
function variableName({ root, settings }: Grammar, option: OptionNode): string {
  const prefix = settings.envPrefix?.replace(/_$/, "") || root.name;
  const name = `${prefix}_${option.longs[0] ?? option.field}`;
  return variablesOf(option, settings)[0] ?? name.toUpperCase().replace(/[^A-Z0-9]+/g, "_");
}

function itemText({ delimiter = "=" }: OptionNode, { text = "", key, file }: RawValue): string {
  const value = file === undefined ? text : `@${file}`;
  return key === undefined ? value : key + delimiter + value;
}

/** An option's values as variables, in the form that the program itself reads wherever it has one. */
function toEntries(name: string, option: OptionNode, typed: readonly RawValue[]): [string, string][] {
  if (option.shape === "counter") {
    const count = typed.reduce((sum, { text }) => (text === undefined ? sum + 1 : Number(text)), 0);
    return [[name, String(count)]];
  }
  const holdsMany = option.shape === "list" || option.shape === "map";
  const items = holdsMany ? typed : typed.slice(-1);
  const [first] = items;
  if (items.length === 1 && first?.file !== undefined && first.key === undefined) return [[`${name}_FILE`, first.file]];

  const texts = items.map((item) => (item.isBare ? "true" : itemText(option, item)));
  const separator = option.envSeparator ?? option.separator ?? (option.csv ? "," : undefined);
  const splitsBack = separator === undefined ? texts.length <= 1 : !texts.some((text) => text.includes(separator));
  if (splitsBack) return [[name, texts.join(separator)]];
  return texts.map((text, index) => [`${name}_${index + 1}`, text]);
}

/** The options before an external command. As with git, it gets them in its environment, and its arguments stay its own. */
function toVariables(grammar: Grammar, { occurrences }: Scan): Record<string, string> {
  const typed = [...typedOptionValues(occurrences)];
  return Object.fromEntries(
    typed.flatMap(([option, { items }]) => toEntries(variableName(grammar, option), option, items)),
  );
}

/** Offers an unknown command of the root to the plugins. Returns the exit code, if one of them takes it. */
export async function tryPluginFallback(invocation: Invocation, scan: Scan): Promise<number | undefined> {
  const index = scan.unknownCommandIndex;
  if (index === undefined || !hasHook(invocation, "fallback")) return undefined;
  const { progress } = invocation;
  const name = progress.argv[index]!;
  const fallbackScan = await scanArguments(invocation.run.grammar, progress.argv.slice(0, index));
  // `tool --help foo` must not run foo.
  const hasBuiltinFlag = fallbackScan.occurrences.some(({ depth, option }) => depth === BUILTIN && option.flag);
  if (hasBuiltinFlag || findEagerOption(fallbackScan)) return undefined;

  invocation.progress = { ...progress, fallbackScan };
  await ensurePluginOptions(invocation);
  await afterParse(invocation, { node: undefined, path: [name] });
  const variables = toVariables(invocation.run.grammar, fallbackScan);
  const exitCode = await callFallbacks(invocation, name, progress.argv.slice(index + 1), variables);
  if (exitCode === undefined) invocation.progress = progress;
  return exitCode;
}
