// A comment is never lost, even if the list or the table that it stands in is removed.
import type { Item, Span } from "@tagline/config-read";
import { indentation, insert, joinLines, type Splice, startOfLine } from "./splices.js";

const COMMENT = /(?:#|\/\/).*|\/\*[^]*?\*\//g;

/** The keys and scalars of an item. A comment mark in one of them is only text. */
function textSpans(item: Item): Span[] {
  if (item.kind === "scalar" || item.isAlias) return [item];
  if (item.kind === "list") return item.items.flatMap(textSpans);
  return item.pairs.flatMap(({ keySpan, value, isMerged }) => (isMerged ? [] : [keySpan, ...textSpans(value)]));
}

/** The comment after the `|` or `>` of a YAML block. */
export function blockHeaderComment(text: string, { start, end }: Span): string {
  return /^[|>][\d+-]*([ \t]+#.*)/.exec(text.slice(start, end))?.[1] ?? "";
}

function findComments(text: string, item: Item, start: number): string[] {
  const spans = textSpans(item).filter((span) => span.start >= start);
  spans.sort((a, b) => a.start - b.start);
  const gaps: string[] = [];
  let offset = start;
  for (const span of spans) {
    gaps.push(text.slice(offset, span.start), blockHeaderComment(text, span));
    offset = span.end;
  }
  gaps.push(text.slice(offset, item.end));
  return gaps.flatMap((gap) => gap.match(COMMENT) ?? []);
}

/** Copies the comments between `start` and the end of an item to the lines above `start`. */
export function moveCommentsUp(text: string, item: Item, start = item.start): Splice[] {
  const comments = findComments(text, item, start);
  return comments.length ? [insert(startOfLine(text, start), joinLines(comments, indentation(text, start)))] : [];
}
