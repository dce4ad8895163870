import type { Io } from "tagline";
import type { Data } from "../data.js";

/** What a format knows of a result before it writes any. */
export interface Outline {
  readonly io: Io;
  /** Whether the result is a list, and not one value. */
  readonly isList: boolean;
  /** The first rows of a stream, or all rows of anything else. */
  readonly head: readonly Data[];
  /** The columns that the user chose, if any. */
  readonly chosen: readonly string[] | undefined;
  /** The columns that the command chose for a table, if any. */
  readonly preferred: readonly string[] | undefined;
}

/** Turns one result into text. */
export interface Encoder {
  /** The text of the next rows, of which there is at least one. */
  rows(rows: readonly Data[]): string;
  /** What follows the last row. */
  end?(): string;
}

export type Format = (outline: Outline) => Encoder;

/** Loads what a format needs. */
export type FormatLoader = (io: Io) => Format | Promise<Format>;
