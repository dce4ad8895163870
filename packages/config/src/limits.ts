import { MOST_BYTES } from "@tagline/text";
import type { Item } from "./document.js";
import { LineError } from "./line-error.js";

export const MOST_LINES = 200_000;
export const MOST_LEVELS = 64;
export const MOST_VALUES = 100_000;
export const MOST_ALIASES = 1000;
export const MOST_DOTS = 400_000;
export const LONGEST_KEY = 1024;

export function tooDeep(line: number): LineError {
  return new LineError(line, `the file is nested more than ${MOST_LEVELS} levels deep`);
}

export function tooMany(line: number): LineError {
  return new LineError(line, `the file has more than ${MOST_VALUES} values`);
}

export function tooManyDots(line: number): LineError {
  return new LineError(line, `the file's keys have more than ${MOST_DOTS} dots`);
}

/** Refuses a text that would split into too many values, without making them all. */
export function checkSplit(text: string, separator: string | undefined, line: number): void {
  if (separator && text.split(separator, MOST_VALUES + 1).length > MOST_VALUES) throw tooMany(line);
}

/**
 * Refuses a document past a limit, counting what a YAML alias stands for each time that it is used.
 * `checkText` sees every key and value on the way.
 */
export function checkLimits(document: Item, checkText: (text: string, line: number) => void): void {
  let values = -1;
  let size = 0;
  const count = (text: string, line: number): void => {
    size += text.length;
    if (size > MOST_BYTES) throw new LineError(line, "the file is larger than 10 MB once its aliases are written out");
    checkText(text, line);
  };
  const visit = (item: Item, level: number): void => {
    if (++values > MOST_VALUES) throw tooMany(item.line);
    if (item.kind === "scalar") return [item, ...(item.more ?? [])].forEach(({ text, line }) => count(text, line));
    if (level > MOST_LEVELS) throw tooDeep(item.line);
    if (item.kind === "list") return item.items.forEach((each) => visit(each, level + 1));
    for (const { key, line, value } of item.pairs) {
      count(key, line);
      visit(value, level + 1);
    }
  };
  visit(document, 1);
}
