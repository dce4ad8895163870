import { UsageError } from "tagline";
import { type Data, isRecord } from "./data.js";

/** The column of a row that is a lone value. */
const VALUE = "value";

/** A row's keys. Those of an array are its positions. */
export function keysOf(row: Data): string[] {
  return typeof row === "object" && row ? Object.keys(row) : [VALUE];
}

export function valueAt(row: Data, column: string): Data {
  if (typeof row !== "object" || !row) return column === VALUE ? row : undefined;
  return Object.hasOwn(row, column) ? (row as Record<string, Data>)[column] : undefined;
}

/** Every key of these rows, in the order in which they first come. */
export function allKeys(rows: readonly Data[]): string[] {
  const keys = new Set<string>();
  for (const row of rows) for (const key of keysOf(row)) keys.add(key);
  return [...keys];
}

/** The columns that `--columns` names. A name may be typed in capitals, as a table's heading has it. */
export function findColumns(names: readonly string[], known: readonly string[]): string[] {
  return names.map((name) => {
    const found = known.includes(name) ? name : known.find((each) => each.toUpperCase() === name.trim().toUpperCase());
    if (found !== undefined) return found;
    throw new UsageError(`unknown column ${JSON.stringify(name)} in --columns`, {
      kind: "invalid-choice",
      hint: `use any of ${[...new Set(known)].join(", ")}`,
    });
  });
}

/** A record with these keys alone. */
export function narrow(row: Data, columns: readonly string[]): Data {
  return isRecord(row) ? Object.fromEntries(columns.map((column) => [column, valueAt(row, column)])) : row;
}
