import { message, MOST_ITEMS } from "@tagline/core";
import { MOST_BYTES } from "@tagline/text";
import type { Item } from "./document.js";
import { LineError } from "./line-error.js";

/** `items` are the values that options get, once each text is split at its separator. */
export const LIMITS = {
  bytes: MOST_BYTES,
  lines: 200_000,
  values: 100_000,
  items: MOST_ITEMS,
  levels: 64,
  aliases: 1000,
};

/** Throws if `count` is past a limit. */
export function checkLimit(unit: keyof typeof LIMITS, count: number, line: number): void {
  if (count > LIMITS[unit]) throw new LineError(line, message("config.limit", { unit, most: LIMITS[unit] }));
}

/** The JSON and YAML libraries build some texts a character at a time, and each character then costs this much. */
const BYTES_FOR_A_CHARACTER = 32;

/** Any heap has room for this many such characters. */
export const FEW_CHARACTERS = 3_000_000;

/** Throws if a library would run out of memory on so many characters. Node would abort, with no word of the file. */
export function checkMemory(characters: number, line: number): void {
  if (characters <= FEW_CHARACTERS) return;
  const heapSize = process.getBuiltinModule("node:v8").getHeapStatistics().heap_size_limit;
  if (characters * BYTES_FOR_A_CHARACTER > heapSize / 2) throw new LineError(line, message("config.memory"));
}

/**
 * Throws if a document is past a limit. What a YAML alias stands for counts each time that it is used.
 * `checkText` is called with every key and value.
 */
export function checkDocument(document: Item, checkText: (text: string, line: number) => void): void {
  // The top of the file is not a value.
  let values = -1;
  let size = 0;

  function visitText(text: string, line: number): void {
    size += text.length;
    checkLimit("bytes", size, line);
    checkText(text, line);
  }

  function visit(item: Item, level: number): void {
    values++;
    checkLimit("values", values, item.line);
    if (item.kind === "scalar") {
      for (const { text, line } of [item, ...(item.continuations ?? [])]) visitText(text, line);
      return;
    }
    checkLimit("levels", level, item.line);
    if (item.kind === "list") {
      for (const each of item.items) visit(each, level + 1);
      return;
    }
    for (const { key, line, value } of item.pairs) {
      visitText(key, line);
      visit(value, level + 1);
    }
  }

  visit(document, 1);
}
