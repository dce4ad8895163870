// The text and style of a table's headings and cells.
import { hasColor, type Painter, printableWithStyles, stylePainter, unstyled } from "@tagline/terminal";
import { type Context, printable } from "tagline";
import type { Column } from "../columns.js";
import { cellText, type Data, isNumeral, toData } from "../data.js";
import { escapeBreaks } from "../formats/tabs.js";
import type { Cell } from "./layout.js";

export interface ValueCell extends Cell {
  /** Whether the value is a number, which is never shortened: a part of it would read as another. */
  readonly isNumber: boolean;
  /** For a list of plain values, its items joined by commas. */
  readonly joined?: string | undefined;
}

export type CellMaker = (value: unknown, row: unknown, column: Column | undefined) => ValueCell;

function oneLine(text: string): string {
  return printable(escapeBreaks(text));
}

/** Returns a key's heading. In a table with the newer layout, `updatedAt` and `author.login` are split into words. */
export function headingText(key: string, column: Column | undefined, isNewLayout: boolean): string {
  if (column?.title !== undefined) return oneLine(column.title);
  if (!isNewLayout) return oneLine(key).toUpperCase();
  const words = key
    .replace(/(?<=[\p{Ll}\d])(?=\p{Lu})|(?<=\p{Lu})(?=\p{Lu}\p{Ll}{2})/gu, " ")
    .replace(/(?<=[\p{L}\d])[._-](?=[\p{L}\d])/gu, " ");
  return oneLine(words.toUpperCase());
}

function joinedList(data: Data): string | undefined {
  if (!Array.isArray(data) || data.some((item) => typeof item === "object" && item !== null)) return undefined;
  return oneLine(data.map(cellText).join(", "));
}

/** Returns a function that makes the cell of a value, by its column's `format` and `style` if it has them. */
export function cellMaker(ctx: Context): CellMaker {
  const isColored = hasColor(ctx, ctx.stdout);
  const painterFor = (value: unknown, row: unknown, column: Column | undefined): Painter | undefined => {
    const style = isColored ? column?.style?.(value, row) : undefined;
    return style ? stylePainter(style, `show: the column "${column?.key}"`) : undefined;
  };
  return (value, row, column) => {
    const paint = painterFor(value, row, column);
    if (!column?.format) {
      const data = toData(value);
      const text = oneLine(cellText(data));
      return { text, paint, isNumber: isNumeral(text), joined: joinedList(data) };
    }
    // Plain JavaScript may return a number, or nothing.
    const formatted = escapeBreaks(cellText(toData(column.format(value, row))));
    const styledText = printableWithStyles(formatted, isColored);
    const text = unstyled(styledText);
    const isNumber = isNumeral(text) || (typeof value === "number" && /\d/.test(text));
    return { text, styledText, paint, isNumber };
  };
}
