// Decides what the argument under the cursor can be, by where the scanner stands before it.
import {
  forkedNodes,
  type Grammar,
  isLazy,
  lastCommand,
  looksLikeOption,
  message,
  readOptions,
  type Scan,
  scanArguments,
} from "@tagline/core";
import { commandNames, isAtRootCommand, nextCommands } from "./command-names.js";
import { type CompletionContext, orNothing, type TypedLine } from "./context.js";
import { suggestArgumentFiles } from "./file-paths.js";
import { createAvailability } from "./option-availability.js";
import { isSuggested, nextOptions, optionSuggestion } from "./option-names.js";
import { completesAttached, suggestDottedKeys, suggestOptionValues } from "./option-values.js";
import { callPlugins, pluginsWith, readsArgumentFiles } from "./plugin-hooks.js";
import { suggestPositionalValues } from "./positional-values.js";
import { chooseNames, createSuggestion, type NameSuggestion, type Suggestion } from "./suggestion.js";

/** Whether a value can stand as an argument of its own, without the scanner taking it for an option. */
export function fitsDetached({ settings }: Grammar, scan: Scan, { value }: Suggestion): boolean {
  if (scan.optionsEndedBy || scan.awaitingValue?.option.dashValue) return true;
  return value[0] !== "-" || !looksLikeOption(value, scan.scope, settings);
}

async function suggestOptionNames(context: CompletionContext, line: TypedLine): Promise<Suggestion[]> {
  const { scan, word } = line;
  const isAvailable = createAvailability(scan);
  const all = await nextOptions(context.host.grammar, scan, word[0] === "/");
  const names = all.filter(({ binding }) => isAvailable(binding));
  return chooseNames(names, word, context.matches).concat(await suggestDottedKeys(context, line, names));
}

/** For an argument that starts as an option does: a name, or a cluster or a name with a value attached. */
async function suggestForOption(context: CompletionContext, line: TypedLine): Promise<Suggestion[]> {
  const { before, word, scan } = line;
  const { grammar } = context.host;
  const isCluster = /^-[^-]/.test(word) && grammar.settings.optionStyle !== "go";
  const hasValue = word[0] === "/" ? /[:=]/.test(word) : word.includes("=");
  if (!isCluster && !hasValue) return suggestOptionNames(context, line);

  // The argument itself may lead into a default command.
  const whole = await scanArguments(grammar, [...before, word]);
  if (lastCommand(whole).node.raw) return [];
  const syntax = readOptions(word, whole.scope, grammar.settings);
  const last = syntax.kind === "known" ? syntax.occurrences.at(-1) : undefined;
  if (!last || last.negated) return [];
  if (last.text === undefined && !completesAttached(last)) {
    const isComplete = isSuggested(last.option, last.name.slice(1)) && createAvailability(scan)(last);
    return isComplete ? [optionSuggestion(word, last.option)] : [];
  }
  // The value is not finished, so the command that a completer sees must not have it.
  if (last.text !== undefined) whole.occurrences.pop();
  const { text = "" } = last;
  return suggestOptionValues(context, whole, last, word.slice(0, word.length - text.length), text);
}

/** The siblings of a default command that an option has led into, if they take the options so far too. */
async function siblingNames({ host, matches }: CompletionContext, line: TypedLine): Promise<NameSuggestion[]> {
  const { before, word, scan } = line;
  const takesOptions = async (name: string): Promise<boolean> => {
    const { problem, roles } = await scanArguments(host.grammar, [...before, name]);
    return !problem && roles.at(-1) === "command";
  };
  const names: NameSuggestion[] = [];
  for (const parent of forkedNodes(scan)) {
    for (const name of await commandNames(host.grammar, parent, word, parent.commands)) {
      const { value } = name.suggestion;
      if (!matches(value, word)) continue;
      // To find out about a lazy command would load it before its name is typed.
      if (scan.problem || isLazy(name.command) || (await takesOptions(value))) names.push(name);
    }
  }
  return names;
}

/** The names that plugins answer to, such as aliases and external commands. */
async function listedNames(context: CompletionContext, scan: Scan): Promise<NameSuggestion[]> {
  const { host } = context;
  // An option that would take one more value gives way only to a command that the scanner knows.
  if (scan.acceptingValue || !isAtRootCommand(host.grammar, scan)) return [];
  const listed = await callPlugins(context, () => host.listCommands(), []);
  return listed.map(({ name, title, description }) => ({
    suggestion: createSuggestion(name, title ?? message("heading.commands"), description),
    isAlias: false,
  }));
}

async function namesArgumentFile({ host: { grammar } }: CompletionContext, line: TypedLine): Promise<boolean> {
  if (!/^@(?!@)/.test(line.word) || !readsArgumentFiles(grammar)) return false;
  const { roles } = await scanArguments(grammar, [...line.before, line.word]);
  return roles.at(-1) === "word";
}

/** For any other argument: a command, a positional, one more value of an option, or an argument file. */
async function suggestForPlainArgument(context: CompletionContext, line: TypedLine): Promise<Suggestion[]> {
  const { scan, word } = line;
  const { names, slotScan } = await nextCommands(context.host.grammar, scan, word);
  const allNames = [...names, ...(await siblingNames(context, line)), ...(await listedNames(context, scan))];
  const commands = chooseNames(allNames, word, context.matches);
  if (scan.acceptingValue) {
    return commands.concat(await suggestOptionValues(context, scan, scan.acceptingValue, "", word));
  }
  if (await namesArgumentFile(context, line)) return commands.concat(suggestArgumentFiles(context, word));
  if (!slotScan) return commands;
  return commands.concat(await orNothing(context, suggestPositionalValues(context, slotScan, word)));
}

export async function suggestForArgument(context: CompletionContext, line: TypedLine): Promise<Suggestion[]> {
  const { word, scan } = line;
  const { grammar } = context.host;
  const { settings } = grammar;
  const isExternal = scan.unknownCommandIndex !== undefined && pluginsWith(grammar, "fallback").length > 0;
  if (isExternal || lastCommand(scan).node.raw) return [];

  const detached = (all: Suggestion[]): Suggestion[] => all.filter((each) => fitsDetached(grammar, scan, each));
  const isWindows = settings.optionStyle === "windows";
  if (scan.awaitingValue) {
    // In the Windows style, `/name:` may be the next option and not a value.
    const isOption = isWindows && /^\/.*[:=]/.test(word) && readOptions(word, scan.scope, settings).kind === "known";
    return isOption ? [] : detached(await suggestOptionValues(context, scan, scan.awaitingValue, "", word));
  }

  const isOption = word === "-" || (word === "/" && isWindows) || looksLikeOption(word, scan.scope, settings);
  if (scan.optionsEndedBy || !(isOption || word[0] === "-"))
    return detached(await suggestForPlainArgument(context, line));
  const options = await suggestForOption(context, line);
  // Until it looks like an option, an argument with a dash may also become a value such as -5.
  return isOption ? options : options.concat(detached(await suggestForPlainArgument(context, line)));
}
