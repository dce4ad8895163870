import type { Measure } from "@tagline/terminal";

export const ELLIPSIS = "…";

/** A number that stands by itself in a text, with its unit. A date, an address or a hash is not one. */
const NUMBER = /(?<![\w/.-]|\d:)[-+]?\.?\d[\d,]*(?:\.\d+)?(?:e[-+]?\d+)?[a-z]{0,3}(?![\w:/-]|\.\d)/gi;

let graphemes: Intl.Segmenter | undefined;

/** Returns how much of a text to keep, so that it fits `width` with an ellipsis. A part of a number is never kept. */
export function keptLength(text: string, width: number, measure: Measure): number {
  // Splitting takes time by the whole text's length, however little of it is read.
  const head = text.slice(0, width * 16);
  graphemes ??= new Intl.Segmenter();
  let length = 0;
  let used = 0;
  for (const { segment } of graphemes.segment(head)) {
    used += measure(segment);
    if (used >= width) break;
    length += segment.length;
  }
  for (const { index, 0: number } of head.matchAll(NUMBER)) {
    if (index >= length) break;
    if (index + number.length >= length) return index;
  }
  return length;
}
