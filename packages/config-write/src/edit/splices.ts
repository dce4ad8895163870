// Edits of lines and of lists between brackets, which all four formats share.
import { endOfLine, type Span } from "@tagline/config-read";

/** Replaces a span with a text. */
export interface Splice extends Span {
  readonly text: string;
}

export function replace({ start, end }: Span, text: string): Splice {
  return { start, end, text };
}

export function insert(offset: number, text: string): Splice {
  return { start: offset, end: offset, text };
}

export function startOfLine(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The blanks at the start of the line that holds `offset`. */
export function indentation(text: string, offset: number): string {
  const start = startOfLine(text, offset);
  return text.slice(start, skipBlanks(text, start));
}

function isBlank(character: string | undefined): boolean {
  return character === " " || character === "\t";
}

function skipBlanks(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text[at])) at++;
  return at;
}

export function skipBlanksBack(text: string, offset: number): number {
  let at = offset;
  while (isBlank(text[at - 1])) at--;
  return at;
}

export function startsLine(text: string, offset: number): boolean {
  const before = skipBlanksBack(text, offset);
  return before === 0 || text[before - 1] === "\n";
}

export function joinLines(lines: readonly string[], indent = ""): string {
  return lines.map((line) => `${line && indent}${line}\n`).join("");
}

/** Adds lines below the one that holds `offset`. */
export function insertLinesAfter(text: string, offset: number, lines: readonly string[], indent: string): Splice {
  return insert(endOfLine(text, offset) + 1, joinLines(lines, indent));
}

/** Removes spans with the blanks beside them, and any line that this leaves empty. A comment on such a line stays. */
export function removeSpans(text: string, spans: readonly Span[]): Splice[] {
  const joined: Span[] = [];
  for (const span of spans.toSorted((a, b) => a.start - b.start)) {
    const last = joined.at(-1);
    if (last && skipBlanks(text, last.end) >= span.start) joined[joined.length - 1] = { ...last, end: span.end };
    else joined.push(span);
  }
  return joined.map(({ start, end }) => {
    const before = skipBlanksBack(text, start);
    const after = skipBlanks(text, end);
    const isFirst = startsLine(text, start);
    const isLast = text[after] === "\n";
    if (isFirst && isLast) return replace({ start: before, end: after + 1 }, "");
    const hasFollower = isFirst || (text[end - 1] === "," && end - start > 1 && !isLast);
    return replace(hasFollower ? { start, end: after } : { start: before, end }, "");
  });
}

/** The offset after the white space and comments, of any format, at `offset`. */
function skipComments(text: string, offset: number): number {
  let at = offset;
  for (;;) {
    if (/\s/.test(text.charAt(at))) at++;
    else if (text[at] === "#" || text.startsWith("//", at)) at = endOfLine(text, at);
    else if (text.startsWith("/*", at)) at = text.indexOf("*/", at + 2) + 2;
    else return at;
  }
}

function commaAfter(text: string, member: Span): Span | undefined {
  const start = skipComments(text, member.end);
  return text[start] === "," ? { start, end: start + 1 } : undefined;
}

/** Removes members from between brackets. A comma follows the last one only if one did before. */
export function removeMembers(text: string, members: readonly Span[], removed: readonly Span[]): Splice[] {
  const spans = removed.flatMap((member) => [member, commaAfter(text, member) ?? []].flat());
  const starts = new Set(removed.map(({ start }) => start));
  const last = members.at(-1);
  const lastKept = members.findLast(({ start }) => !starts.has(start));
  const spareComma = last && lastKept && !commaAfter(text, last) && commaAfter(text, lastKept);
  return removeSpans(text, spareComma ? [...spans, spareComma] : spans);
}

/** Whether members that are added between these brackets each get a line. */
export function isMultiLine(text: string, brackets: Span, members: readonly Span[]): boolean {
  const last = members.at(-1);
  return last ? startsLine(text, last.start) : text.slice(brackets.start, brackets.end).includes("\n");
}

/** The offset after any block comments that start on the same line, which describe what is before them. */
function skipBlockComments(text: string, offset: number): number {
  const next = skipBlanks(text, offset);
  return text.startsWith("/*", next) ? skipBlockComments(text, text.indexOf("*/", next + 2) + 2) : offset;
}

/** Adds members on the line of the last one. */
export function appendOnOneLine(
  text: string,
  brackets: Span,
  members: readonly Span[],
  added: readonly string[],
): Splice[] {
  const last = members.at(-1);
  if (!last) return [insert(brackets.start + 1, added.join(", "))];
  return [insert(skipBlockComments(text, last.end), `, ${added.join(", ")}`)];
}

/** Adds members on lines of their own, below any comment on the line of the last one. `step` is one indentation. */
export function appendOnNewLines(
  text: string,
  brackets: Span,
  members: readonly Span[],
  added: readonly string[],
  step: string,
): Splice[] {
  const last = members.at(-1);
  const outer = indentation(text, brackets.start);
  const indent = last ? indentation(text, last.start) : outer + step;
  const comma = last && commaAfter(text, last);
  const body = (added.join(",\n") + (comma ? "," : "")).replaceAll("\n", `\n${indent}`);
  const closing = brackets.end - 1;
  if (!last) {
    if (startsLine(text, closing)) return [insert(startOfLine(text, closing), `${indent}${body}\n`)];
    return [insert(closing, `\n${indent}${body}\n${outer}`)];
  }
  const end = skipBlockComments(text, (comma ?? last).end);
  const lineEnd = endOfLine(text, end);
  const lines = lineEnd < closing ? insert(lineEnd + 1, `${indent}${body}\n`) : insert(end, `\n${indent}${body}`);
  return [insert(last.end, comma ? "" : ","), lines];
}

export interface ListChange<Old> {
  readonly replaced: readonly (readonly [old: Old, index: number])[];
  /** The new items from this index on are to be added at the end. */
  readonly firstAdded: number;
  readonly removed: readonly Old[];
}

/** How to turn one list into another, so that items that stay keep their lines and comments. */
export function compareLists<Old>(
  old: readonly Old[],
  length: number,
  isSame: (item: Old, index: number) => boolean,
): ListChange<Old> {
  if (old.length === length) {
    const replaced = old.flatMap((item, index) => (isSame(item, index) ? [] : [[item, index] as const]));
    return { replaced, firstAdded: length, removed: [] };
  }
  const removed: Old[] = [];
  let kept = 0;
  for (const item of old) {
    if (kept < length && isSame(item, kept)) kept++;
    else removed.push(item);
  }
  return { replaced: [], firstAdded: kept, removed };
}
