import { printable } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import type { Edit } from "./source.js";

const MOST_SHOWN = 100;
const GAP = 2;

const oneLine = (text: string): string => printable(text.replace(/[\t\r\n]+/g, " "));

/** Lays out candidates: one a row where they have descriptions, else in columns. */
export function formatListing(listing: Edit["listing"], columns: number, translator: Translator): string {
  const shown = listing
    .slice(0, MOST_SHOWN)
    .map(({ value, description = "" }) => [oneLine(value), oneLine(description)]);
  const width = Math.max(...shown.map(([value]) => value!.length)) + GAP;
  const room = Math.max(columns - width - 1, 20);
  const perRow = shown.some(([, description]) => description) ? 1 : Math.max(1, Math.floor(columns / width));
  const cells = shown.map(([value, description]) => {
    const characters = [...description!];
    return (
      value!.padEnd(width) + (characters.length > room ? `${characters.slice(0, room - 1).join("")}…` : description)
    );
  });
  const rows: string[] = [];
  while (cells.length) rows.push(cells.splice(0, perRow).join("").trimEnd());
  if (listing.length > MOST_SHOWN) rows.push(translator.text("console.more", { count: listing.length - MOST_SHOWN }));
  return `${rows.join("\n")}\n`;
}
