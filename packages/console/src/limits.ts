// How much one command line may hold. Each limit keeps a generated script from aborting the process.
import { getHeapStatistics } from "node:v8";

export const LONGEST_LINE_MIB = 16;
export const LONGEST_LINE = LONGEST_LINE_MIB * 1024 * 1024;

/** More than twice what a word takes, from the splitter to its field. */
const HEAP_BYTES_PER_WORD = 2048;
const ROUNDING = 100_000;

/** It follows the heap, so that no line is refused where there is room for it. */
export const MOST_WORDS =
  ROUNDING * Math.max(1, Math.floor(getHeapStatistics().heap_size_limit / HEAP_BYTES_PER_WORD / ROUNDING));

/** The limit on its quoted parts, on its references, and on the lines that it is continued over. */
export const MOST_PARTS = 4 * MOST_WORDS;
