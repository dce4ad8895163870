import type { Context } from "tagline";
import type { Column } from "../columns.js";
import { type Data, isRecord, toData, unwrap } from "../data.js";
import type { Selection } from "../selection.js";

/** What a format knows of a result before it sees any row. */
export interface Outline {
  readonly ctx: Context;
  /** Whether the result is a list, and not one value. */
  readonly isList: boolean;
  /** The keys that the user chose with `--columns`, if any. */
  readonly chosen: Selection | undefined;
  /** The keys that the command chose for a table, if any. */
  readonly preferred: Selection | undefined;
  /** Those of the command's columns that are objects. */
  readonly columns: readonly Column[];
}

/** Turns one result into text. Each row goes through `prepare`, `survey` and `encode`, in that order. */
export interface Encoder<Row = unknown> {
  /** Copies what is needed of a row, since its source may change it afterwards. */
  prepare(value: unknown): Row;
  /** Learns keys and widths. It sees all the rows of an array before any is encoded, but a stream batch by batch. */
  survey?(rows: readonly Row[]): void;
  /** How many milliseconds the first row of a stream waits for others, if the encoder has `survey`. */
  readonly lookahead?: number;
  /** Returns the text of the next rows, of which there is at least one. */
  encode(rows: readonly Row[]): string;
  /** Yields the text of a result that is not a list in pieces, in place of the three steps. It may hold a long list. */
  encodeValue?(value: unknown): Iterable<string>;
  /** Returns what follows the last row. */
  end?(): string;
}

export type Format = (outline: Outline) => Encoder | Promise<Encoder>;

/** Returns a record with the chosen keys alone. Any other row stays as it is. */
export function narrow(row: unknown, chosen: Selection | undefined): unknown {
  if (!chosen) return row;
  const picked = chosen.pick(row);
  return isRecord(unwrap(row)) ? picked : row;
}

/** Returns a row as JSON data, in which a row cannot be `undefined`. */
export function rowData(row: unknown): Data {
  return toData(row) ?? null;
}
