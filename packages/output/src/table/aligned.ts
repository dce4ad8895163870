// A table for a terminal.
import { loadMeasure, type Measure } from "@tagline/terminal";
import type { Column } from "../columns.js";
import { isNumeral, isRecord, unwrap } from "../data.js";
import type { Encoder, Outline } from "../formats/format.js";
import { entries } from "../keys.js";
import { terminalWidth } from "../screen.js";
import { type CellMaker, cellMaker, headingText, type ValueCell } from "./cells.js";
import { type Cell, type ColumnSize, fitWidths, renderLine } from "./layout.js";

interface Row {
  readonly isRecord: boolean;
  readonly cells: ReadonlyMap<string, ValueCell>;
}

/** What the rows so far have shown of one key. A stream's columns grow as wider cells come. */
interface KeyStats extends ColumnSize {
  isNumeric: boolean;
}

const EMPTY: ValueCell = { text: "", isNumber: false };

class Table implements Encoder<Row> {
  readonly #outline: Outline;
  readonly #measure: Measure;
  readonly #makeCell: CellMaker;
  readonly #columns: ReadonlyMap<string, Column>;
  readonly #stats = new Map<string, KeyStats>();
  #hasRecords = false;
  /** How many columns the last heading had. A key that first comes late in a stream brings a new heading. */
  #headedCount = 0;
  /** A table with a column object or a dotted key has split headings and joined lists. Any other keeps the plain ones. */
  #isNewLayout: boolean | undefined;

  constructor(outline: Outline, measure: Measure) {
    this.#outline = outline;
    this.#measure = measure;
    this.#makeCell = cellMaker(outline.ctx);
    this.#columns = new Map(outline.columns.map((column) => [column.key, column]));
  }

  prepare(row: unknown): Row {
    const { chosen, preferred } = this.#outline;
    const top = unwrap(row);
    const selection = chosen ?? preferred;
    const values = new Map(selection ? Object.entries(selection.pick(row)) : entries(top));
    const cells = new Map<string, ValueCell>();
    for (const key of selection?.keys ?? values.keys()) {
      cells.set(key, this.#makeCell(values.get(key), row, this.#columns.get(key)));
    }
    return { isRecord: isRecord(top), cells };
  }

  survey(rows: readonly Row[]): void {
    const { chosen, preferred } = this.#outline;
    this.#isNewLayout ??= this.#columns.size > 0 || (chosen ?? preferred)?.hasDottedKey();
    for (const row of rows) {
      this.#hasRecords ||= row.isRecord;
      for (const key of row.cells.keys()) {
        const { text, isNumber, isWhole } = this.#cell(row, key);
        const stats = this.#statsFor(key);
        const width = this.#measure(text);
        stats.natural = Math.max(stats.natural, width);
        if (isNumber || isWhole) stats.minimum = Math.max(stats.minimum, width);
        stats.isNumeric &&= !text || isNumeral(text);
      }
    }
  }

  encode(rows: readonly Row[]): string {
    const { isList, chosen, preferred } = this.#outline;
    const keys = (chosen ?? preferred)?.keys ?? [...this.#stats.keys()];
    const [first] = rows;
    return !isList && first?.isRecord ? this.#upright(first, keys) : this.#across(rows, keys);
  }

  #statsFor(key: string): KeyStats {
    const stats = this.#stats.get(key) ?? { natural: 0, minimum: 0, isNumeric: true };
    this.#stats.set(key, stats);
    return stats;
  }

  #cell(row: Row, key: string): ValueCell {
    const cell = row.cells.get(key) ?? EMPTY;
    const text = this.#isNewLayout ? (cell.joined ?? cell.text) : cell.text;
    return { ...cell, text, isWhole: Boolean(this.#columns.get(key)?.whole) };
  }

  #heading(key: string): Cell {
    return { text: headingText(key, this.#columns.get(key), Boolean(this.#isNewLayout)) };
  }

  #render(lines: readonly Cell[][], sizes: readonly ColumnSize[], isRightAligned: readonly boolean[]): string {
    const { stdout, env } = this.#outline.ctx;
    const screenWidth = terminalWidth(stdout, env);
    const widths = fitWidths(sizes, screenWidth);
    const slots = widths.map((width, index) => ({ width, isRightAligned: Boolean(isRightAligned[index]) }));
    return lines.map((cells) => renderLine(cells, slots, screenWidth, this.#measure)).join("");
  }

  /** A line for each row, below a heading. */
  #across(rows: readonly Row[], keys: readonly string[]): string {
    // A number that reaches past the edge is left out, but not from the first column: nothing would be left.
    const lines: Cell[][] = rows.map((row) =>
      keys.map((key, index) => (index ? this.#cell(row, key) : withWholeNumber(this.#cell(row, key)))),
    );
    if (this.#outline.isList && this.#hasRecords && keys.length > this.#headedCount) {
      this.#headedCount = keys.length;
      lines.unshift(keys.map((key) => this.#heading(key)));
      for (const key of keys) this.#makeRoomForHeading(key);
    }
    const isRightAligned = keys.map((key) => {
      const align = this.#columns.get(key)?.align;
      return align ? align === "right" : this.#statsFor(key).isNumeric;
    });
    const sizes = keys.map((key) => this.#statsFor(key));
    return this.#render(lines, sizes, isRightAligned);
  }

  #makeRoomForHeading(key: string): void {
    const stats = this.#statsFor(key);
    stats.natural = Math.max(stats.natural, this.#measure(this.#heading(key).text));
    if (stats.isNumeric || this.#columns.get(key)?.whole) stats.minimum = stats.natural;
  }

  /** A line for each key, which is how one record reads best. */
  #upright(row: Row, keys: readonly string[]): string {
    const headings = keys.map((key) => this.#heading(key));
    const values = keys.map((key) => withWholeNumber(this.#cell(row, key)));
    const sizes = [headings, values].map((cells) => ({
      natural: cells.reduce((widest, { text }) => Math.max(widest, this.#measure(text)), 0),
      minimum: 0,
    }));
    const lines = headings.map((heading, index) => [heading, values[index] ?? EMPTY]);
    return this.#render(lines, sizes, []);
  }
}

function withWholeNumber(cell: ValueCell): Cell {
  return cell.isNumber ? { ...cell, isWhole: true } : cell;
}

export async function aligned(outline: Outline): Promise<Encoder<Row>> {
  return new Table(outline, await loadMeasure());
}
