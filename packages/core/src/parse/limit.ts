import { message } from "../message.js";
import { problem } from "../problem.js";

/** One argument from a file can stand for millions of flags or items, and each of them takes memory. */
export const MOST_ITEMS = 500_000;

/** Refuses too many values for the field with this name. Without a name, the count is of the line's options. */
export function checkLimit(count: number, name?: string): void {
  if (count <= MOST_ITEMS) return;
  throw problem(message("invalid-value.too-many", { name: name && { oneLine: name }, limit: MOST_ITEMS }));
}
