import type { Style } from "tagline";

/**
 * How a table on a terminal shows one key. A pipe and the data formats get the plain value.
 *
 * @example
 * const updated: Column<Issue> = { key: "updatedAt", title: "Updated", format: ago, style: () => "dim" };
 */
export interface Column<Row = unknown> {
  /** A key of the row. A dotted key, such as `author.login`, reaches into nested data. */
  readonly key: string;
  /** The heading, printed as written. By default `updatedAt` is headed `UPDATED AT`. */
  readonly title?: string;
  /** Returns the text of a cell. `value` is as the row holds it, and is `undefined` if the row lacks the key. */
  format?(value: unknown, row: Row): string;
  /** Returns the style of a cell, as in the `theme` setting: names such as `"bold.green"`, or a function. */
  style?(value: unknown, row: Row): Style | undefined;
  /** By default a column of numbers is aligned to the right, and any other to the left. */
  readonly align?: "left" | "right";
  /** Never shortens the column, even if a line is then wider than the terminal. */
  readonly whole?: boolean;
}

export function columnKey(column: string | Column): string {
  if (typeof column !== "object") return String(column);
  if (typeof column?.key === "string") return column.key;
  throw new TypeError('show: a column is a key, or an object such as { key: "id" }');
}
