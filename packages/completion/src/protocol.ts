// How a script and the program talk. The script runs `PROGRAM --tagline-complete WORDS...`, and the program prints one
// row per candidate, between two lines that hold that same flag. Whatever is outside them is noise.
// Installed scripts outlive the program that wrote them, so a reply changes only for a script that asks for it.
import { stripVTControlCharacters } from "node:util";
import { COMPLETION_REQUEST, printable } from "@tagline/core";
import type { CompletionReply } from "./engine/find-suggestions.js";
import type { TranslatedSuggestion } from "./engine/suggestion.js";

export const REQUEST = COMPLETION_REQUEST;
/** Holds the words as JSON, for a shell that cannot pass every word intact as an argument. */
export const WORDS_VARIABLE = "TAGLINE_COMPLETION_WORDS";
export const DEBUG_VARIABLE = "TAGLINE_COMPLETION_DEBUG";
/**
 * Set to 2, it asks for two things more: the candidates that match in another case, which the shell's own settings
 * then keep or drop, and where needed a first row with no value, which holds `ordered` or nothing, and the hint.
 */
export const PROTOCOL_VARIABLE = "TAGLINE_COMPLETION_PROTOCOL";
/** Shells take seconds over many more than this, and nobody reads them. */
export const MOST_ROWS = 2000;
const LONGEST_DESCRIPTION = 200;

export function oneLine(text: string): string {
  return printable(stripVTControlCharacters(text).replace(/\s+/g, " ").trim().slice(0, LONGEST_DESCRIPTION));
}

/** Value, `space` or `more`, group, label and description, with tabs between. */
export function formatRow({ value, space, group, label, description = "" }: TranslatedSuggestion): string {
  return [value, space ? "space" : "more", oneLine(group), oneLine(label), oneLine(description)].join("\t");
}

/** Keeps the first and the last in sorted order, so that the shell inserts no more than all the suggestions share. */
function limitRows(suggestions: readonly TranslatedSuggestion[], word: string): readonly TranslatedSuggestion[] {
  if (suggestions.length <= MOST_ROWS) return suggestions;
  // The shell may drop those of another case, so they must not crowd out the rest.
  const exact = suggestions.filter(({ value }) => value.startsWith(word));
  if (exact.length && exact.length < suggestions.length) return limitRows(exact, word);
  const sorted = suggestions.toSorted((a, b) => (a.value < b.value ? -1 : 1));
  const ends = new Set([sorted[0]!, sorted.at(-1)!]);
  const others = suggestions.filter((suggestion) => !ends.has(suggestion));
  const kept = new Set([...ends, ...others.slice(0, MOST_ROWS - ends.size)]);
  return suggestions.filter((suggestion) => kept.has(suggestion));
}

export function formatReply(
  { suggestions, keepOrder, hint = "" }: CompletionReply,
  word: string,
  version: number,
): string {
  const order = keepOrder ? "ordered" : "";
  const notes = version > 1 && (order || hint) ? [`\t${order}\t${oneLine(hint)}`] : [];
  return ["", REQUEST, ...notes, ...limitRows(suggestions, word).map(formatRow), REQUEST, ""].join("\n");
}
