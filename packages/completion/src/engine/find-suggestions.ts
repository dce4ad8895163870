// One TAB, from the typed arguments to the suggestions. Start here to read the engine:
//
//   current-argument.ts    decides, from the scan of the earlier arguments, what the last one can be
//   command-names.ts       the commands that can come next
//   option-names.ts        the options in scope, of which option-availability.ts keeps those that can still be given
//   option-values.ts       the values of an option
//   positional-values.ts   the values of the slots that slot-choice.ts picks
//   field-values.ts        a field's own list, file-paths.ts, or completer-function.ts
import { scanArguments } from "@tagline/core";
import { createTranslator } from "@tagline/terminal";
import { type CompletionContext, type CompletionOptions, createContext, orNothing } from "./context.js";
import { suggestForArgument } from "./current-argument.js";
import type { CompletionHost } from "./host.js";
import { callPlugins } from "./plugin-hooks.js";
import { distinctAndTypable, type Suggestion, type TranslatedSuggestion, translateSuggestion } from "./suggestion.js";

/** All that one TAB finds. */
export interface CompletionReply {
  readonly suggestions: TranslatedSuggestion[];
  /** Whether a list should show the suggestions in this order. */
  readonly keepOrder?: boolean;
  /** A line to show, and never to insert. */
  readonly hint?: string;
}

async function suggestForLine(context: CompletionContext, argv: readonly string[]): Promise<Suggestion[]> {
  const { host } = context;
  const typed = argv.slice(0, -1);
  const before = await callPlugins<readonly string[]>(context, () => host.rewrite(typed), typed);
  const scan = await scanArguments(host.grammar, before);
  context.scans.add(scan);
  return suggestForArgument(context, { before, word: argv.at(-1) ?? "", scan });
}

/** Whole arguments to put in the place of the last one. It never rejects, and runs no command's hook, callback or prompt. */
export async function findSuggestions(
  host: CompletionHost,
  argv: readonly string[],
  options: CompletionOptions = {},
): Promise<CompletionReply> {
  const context = createContext(host, options);
  const found = await orNothing(context, suggestForLine(context, argv));
  context.clearDeadline();
  const translator = createTranslator(host.grammar.settings, host.io.env);
  const suggestions = distinctAndTypable(found).map((suggestion) => translateSuggestion(suggestion, translator));
  return { suggestions, ...context.notes };
}
