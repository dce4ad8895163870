// What each format must be able to do to a file, and the parts of that which do not depend on the format.
import type { Item, List, Pair, Plain, Span, Table } from "@tagline/config-read";
import { moveCommentsUp } from "./comments.js";
import { removeMembers, removeSpans, type Splice } from "./splices.js";

/** A value to write. A map stands for a table. */
export type Value = Plain | readonly Plain[] | ReadonlyMap<string, Value>;

export type Members = ReadonlyMap<string, Value>;

/** A file as it stands. */
export interface Source {
  readonly text: string;
  readonly top: Table;
}

/** A pair, with the pairs of the tables around it, the outermost first. */
export interface Position {
  readonly pair: Pair;
  readonly parents: readonly Pair[];
}

export interface Editor {
  /** Changes the value of a pair. It may take one step only, since it is called again until the value is right. */
  replace(source: Source, position: Position, value: Value): Splice[];
  /** Adds pairs to the table that `parents` lead to. */
  add(source: Source, parents: readonly Pair[], members: Members): Splice[];
}

export function isList(value: Value): value is readonly Plain[] {
  return Array.isArray(value);
}

export function isMembers(value: Value): value is Members {
  return value instanceof Map;
}

export function tableAt({ top }: Source, parents: readonly Pair[]): Table {
  return (parents.at(-1)?.value as Table | undefined) ?? top;
}

/** Whether an item is written as `key = value`, and not through headers or dotted keys. */
export function isWrittenInPlace(item: Item): boolean {
  return item.kind === "scalar" || item.layout === "inline" || item.layout === "block";
}

/** The `key = value` pairs under a table's own header or between its own braces, in the file's order. */
export function statements(table: Table): Pair[] {
  const pairs = table.pairs.flatMap((pair) => {
    const { value, isMerged } = pair;
    if (value.kind === "table" && value.layout === "dotted") return statements(value);
    return isWrittenInPlace(value) && !isMerged ? pair : [];
  });
  return pairs.sort((a, b) => a.keySpan.start - b.keySpan.start);
}

export function pairSpan({ keySpan, value }: Pair): Span {
  return { start: keySpan.start, end: value.end };
}

/** The spans of a table's or a list's members. */
export function memberSpans(item: Table | List): Span[] {
  return item.kind === "list" ? item.items : statements(item).map(pairSpan);
}

function innerSpans(item: Item): Span[] {
  if (item.kind === "scalar") return [];
  const inner = item.kind === "list" ? item.items.flatMap(innerSpans) : item.pairs.flatMap(writtenSpans);
  return item.layout === "section" ? [item, ...inner] : inner;
}

/** Each part of the file that belongs to a pair, but not the comments between them. */
function writtenSpans(pair: Pair): Span[] {
  const { value } = pair;
  if (!isWrittenInPlace(value)) return innerSpans(value);
  return [pairSpan(pair), ...((value.kind === "scalar" && value.continuations) || [])];
}

/** A pair if it is written as `key = value`, or else those that are written so under its headers or dotted keys. */
function writtenPairs(pair: Pair): Pair[] {
  const { value } = pair;
  if (isWrittenInPlace(value)) return [pair];
  const tables = value.kind === "list" ? value.items : [value];
  return tables.flatMap((table) => (table as Table).pairs.flatMap(writtenPairs));
}

export function removePairs(source: Source, positions: readonly Position[]): Splice[] {
  const spansByTable = new Map<Table, Span[]>();
  for (const { pair, parents } of positions) {
    // A dotted key stands in the nearest table that is written out.
    const written = parents.findLastIndex(({ value }) => (value as Table).layout !== "dotted");
    const table = tableAt(source, parents.slice(0, written + 1));
    const spans = spansByTable.get(table) ?? [];
    for (const span of writtenSpans(pair)) spans.push(span);
    spansByTable.set(table, spans);
  }
  const comments = positions
    .flatMap(({ pair }) => writtenPairs(pair))
    .flatMap(({ keySpan, value }) => moveCommentsUp(source.text, value, keySpan.end));
  const removals = [...spansByTable].flatMap(([table, spans]) =>
    table.layout === "inline" ? removeMembers(source.text, memberSpans(table), spans) : removeSpans(source.text, spans),
  );
  return [...comments, ...removals];
}
