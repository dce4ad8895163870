import { UsageError } from "../errors.js";

/** One word from a file can stand for millions of flags or items, and each of them takes memory. */
export const MOST_VALUES = 500_000;

/** Refuses a count of options or values that is past the limit. */
export function checkLimit(count: number, subject: string): void {
  if (count > MOST_VALUES) throw new UsageError(`too many ${subject}: the limit is ${MOST_VALUES}`);
}
