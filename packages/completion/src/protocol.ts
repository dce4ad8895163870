// How a script and the program talk. The script runs `PROGRAM --tagline-complete WORDS...`, and the program prints one
// row per candidate, between two lines that hold that same flag. Whatever is outside them is noise.
import { printable } from "@tagline/core";
import type { Offer } from "./engine/offer.js";

export const REQUEST = "--tagline-complete";
/** Holds the words as JSON, for a shell that cannot pass every word intact as an argument. */
export const WORDS_VARIABLE = "TAGLINE_COMPLETION_WORDS";
export const DEBUG_VARIABLE = "TAGLINE_COMPLETION_DEBUG";
/** Shells take seconds over many more than this, and nobody reads them. */
export const MOST_ROWS = 2000;
const LONGEST_DESCRIPTION = 200;

function oneLine(text: string): string {
  return printable(text.replace(/\s+/g, " ").trim().slice(0, LONGEST_DESCRIPTION));
}

/** Value, `space` or `more`, group, label and description, with tabs between. */
export function rowOf({ value, space, group, label, description = "" }: Offer): string {
  return [value, space ? "space" : "more", oneLine(group), oneLine(label), oneLine(description)].join("\t");
}

/** Keeps the first and the last in sorted order, so that the shell inserts no more than all the offers share. */
function fewest(offers: readonly Offer[]): readonly Offer[] {
  if (offers.length <= MOST_ROWS) return offers;
  const sorted = offers.toSorted((a, b) => (a.value < b.value ? -1 : 1));
  return [...sorted.slice(0, MOST_ROWS - 1), sorted.at(-1)!];
}

export function replyOf(offers: readonly Offer[]): string {
  return ["", REQUEST, ...fewest(offers).map(rowOf), REQUEST, ""].join("\n");
}
