// A table for a terminal.
import { allKeys, valueAt } from "../columns.js";
import { cellOf, isNumeral, isRecord } from "../data.js";
import type { Format } from "./format.js";
import { oneLine } from "./tabs.js";

type Measure = (text: string) => number;

const GAP = "  ";
/** A column is not shortened below this. If there are too many to fit then, each line is cut at the edge. */
const NARROWEST = 6;

let graphemes: Intl.Segmenter | undefined;

function shorten(text: string, width: number, measure: Measure): string {
  if (measure(text) <= width) return text;
  let kept = "";
  let used = 0;
  // Splitting takes time by the whole text's length, however little of it is read.
  for (const { segment } of (graphemes ??= new Intl.Segmenter()).segment(text.slice(0, width * 16))) {
    if ((used += measure(segment)) >= width) break;
    kept += segment;
  }
  return `${kept}…`;
}

/** Takes from the widest column until all fit. Numbers stay whole, since a part of one reads as another. */
function fit(natural: readonly number[], isNumeric: readonly boolean[], columns: number): number[] {
  const widths = natural.map((width) => Math.min(width, columns));
  for (let excess = widths.reduce((sum, width) => sum + width + GAP.length, -GAP.length) - columns; excess > 0;) {
    const shortenable = widths.map((width, at) => (isNumeric[at] ? 0 : width));
    const widest = Math.max(...shortenable);
    if (widest <= NARROWEST) break;
    widths[shortenable.lastIndexOf(widest)]!--;
    excess--;
  }
  return widths;
}

function aligned(measure: Measure): Format {
  return ({ io: { stdout }, isList, head, chosen, preferred }) => {
    const columns = chosen ?? preferred ?? allKeys(head);
    const names = columns.map((column) => oneLine(column).toUpperCase());
    // One record reads best with a line for each key.
    const isUpright = !isList && isRecord(head[0]);
    let heading = isList && head.some(isRecord) ? [names] : [];
    // The columns of a stream grow as wider cells come.
    const natural: number[] = [];
    const isNumeric = isUpright ? [] : columns.map(() => true);
    return {
      rows(rows) {
        const body = rows.map((row) => columns.map((column) => oneLine(cellOf(valueAt(row, column)))));
        for (const cells of body) cells.forEach((cell, at) => (isNumeric[at] &&= !cell || isNumeral(cell)));
        const lines = isUpright ? names.map((name, at) => [name, body[0]![at]!]) : [...heading, ...body];
        heading = [];
        for (const cells of lines)
          cells.forEach((cell, at) => (natural[at] = Math.max(natural[at] ?? 0, measure(cell))));
        const screen = stdout.columns || 80;
        const widths = fit(natural, isNumeric, screen);
        const pad = (cell: string, at: number): string => {
          const text = shorten(cell, widths[at]!, measure);
          const blanks = " ".repeat(Math.max(widths[at]! - measure(text), 0));
          return isNumeric[at] ? blanks + text : text + blanks;
        };
        return lines.map((cells) => `${shorten(cells.map(pad).join(GAP).trimEnd(), screen, measure)}\n`).join("");
      },
    };
  };
}

export async function loadAligned(): Promise<Format> {
  const { default: widthOf } = await import("fast-string-width");
  return aligned((text) => (/^[ -~]*$/.test(text) ? text.length : widthOf(text)));
}
