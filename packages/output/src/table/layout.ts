// Fits cells into lines of a terminal's width.
import type { Measure, Painter } from "@tagline/terminal";
import { ELLIPSIS, keptLength } from "./shorten.js";

export interface Cell {
  /** One line, with no control character. */
  readonly text: string;
  /** The same text with the styles that a column's `format` put in it, if any. */
  readonly styledText?: string | undefined;
  readonly paint?: Painter | undefined;
  /** Whether it is printed in full even past the edge of the terminal. */
  readonly isWhole?: boolean;
}

/** What the cells of one column need. */
export interface ColumnSize {
  /** The width of its widest cell. */
  natural: number;
  /** The width of its widest cell that must not be shortened. */
  minimum: number;
}

/** The room that a column gets. */
export interface Slot {
  readonly width: number;
  readonly isRightAligned: boolean;
}

const GAP = "  ";
/** A column is not shortened below this. If there are too many to fit then, each line is cut at the edge. */
const NARROWEST = 6;

/** Returns the width of each column. The widest ones are shortened until all fit. */
export function fitWidths(sizes: readonly ColumnSize[], screenWidth: number): number[] {
  const capped = (cap: number): number[] =>
    sizes.map(({ natural, minimum }) => Math.min(natural, Math.max(cap, minimum)));
  const spareRoom = (widths: readonly number[]): number =>
    widths.reduce((room, width) => room - width - GAP.length, screenWidth + GAP.length);

  let cap = screenWidth;
  while (cap > NARROWEST && spareRoom(capped(cap)) < 0) cap--;
  const widths = capped(cap);
  // Not every shortened column can have one more, so those to the left get it.
  let spare = spareRoom(widths);
  return widths.map((width, index) => {
    if (spare <= 0 || width !== cap || width === sizes[index]?.natural) return width;
    spare--;
    return width + 1;
  });
}

function shortenCell(cell: Cell, width: number, measure: Measure): Cell {
  if (cell.isWhole || measure(cell.text) <= width) return cell;
  return { text: cell.text.slice(0, keptLength(cell.text, width, measure)) + ELLIPSIS, paint: cell.paint };
}

/** Cuts a line that is wider than the terminal, unless that would lose a part of a whole cell. */
function cutAtEdge(pieces: readonly Cell[], screenWidth: number, measure: Measure): readonly Cell[] {
  const line = pieces.map(({ text }) => text).join("");
  if (measure(line.trimEnd()) <= screenWidth) return pieces;
  let remaining = keptLength(line, screenWidth, measure);
  const kept: Cell[] = [];
  for (const piece of pieces) {
    const { text, paint, isWhole } = piece;
    if (text.length <= remaining) kept.push(piece);
    else if (isWhole && text) return pieces;
    else if (remaining > 0) kept.push({ text: text.slice(0, remaining), paint });
    remaining -= text.length;
  }
  return [...kept, { text: ELLIPSIS }];
}

function styledCell({ text, styledText = text, paint }: Cell): string {
  return paint && text ? paint(styledText) : styledText;
}

/** Returns one line of a table. */
export function renderLine(
  cells: readonly Cell[],
  slots: readonly Slot[],
  screenWidth: number,
  measure: Measure,
): string {
  const pieces = slots.flatMap(({ width, isRightAligned }, index): Cell[] => {
    const cell = shortenCell(cells[index] ?? { text: "" }, width, measure);
    const padding = " ".repeat(Math.max(width - measure(cell.text), 0));
    return isRightAligned ? [{ text: padding }, cell, { text: GAP }] : [cell, { text: padding + GAP }];
  });
  return `${cutAtEdge(pieces, screenWidth, measure).map(styledCell).join("").trimEnd()}\n`;
}
