import { MOST_BYTES } from "@tagline/text";
import type { Item } from "./document.js";
import { LineError } from "./line-error.js";

export const MOST_LINES = 200_000;
export const MOST_LEVELS = 64;
export const MOST_VALUES = 100_000;
export const MOST_ALIASES = 1000;

export function tooDeep(line: number): LineError {
  return new LineError(line, `the file is nested more than ${MOST_LEVELS} levels deep`);
}

export function tooMany(line: number): LineError {
  return new LineError(line, `the file has more than ${MOST_VALUES} values`);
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
    if (item.kind === "scalar") return count(item.text, item.line);
    if (level > MOST_LEVELS) throw tooDeep(item.line);
    if (item.kind === "list") return item.items.forEach((each) => visit(each, level + 1));
    for (const { key, line, value } of item.pairs) {
      count(key, line);
      visit(value, level + 1);
    }
  };
  visit(document, 1);
}
