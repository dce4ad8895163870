// Files of `[section]` headers and `key = value` lines: TOML and INI.
import type { Item, Pair, Table } from "@tagline/config-read";
import { isMembers, isWrittenInPlace, type Members, type Source, statements, tableAt, type Value } from "./editor.js";
import { indentation, insert, insertLinesAfter, joinLines, type Splice, startOfLine } from "./splices.js";

/** How a format writes headers and lines. */
export interface SectionNotation {
  header(path: readonly string[]): string;
  lines(key: string, value: Value, sign: string): string[];
}

/** `=`, with spaces unless this pair has none. */
export function signLike(text: string, pair: Pair | undefined): string {
  const isTight = pair && text[pair.keySpan.end] === "=" && !/[ \t]/.test(text.charAt(pair.keySpan.end + 1));
  return isTight ? "=" : " = ";
}

/** Adds lines below a pair, with its indentation. */
export function insertBelow(text: string, { keySpan, value }: Pair, lines: readonly string[]): Splice {
  const last = (value.kind === "scalar" && value.continuations?.at(-1)) || value;
  return insertLinesAfter(text, last.end, lines, indentation(text, keySpan.start));
}

function firstHeader(item: Item): number {
  if (item.kind === "scalar" || isWrittenInPlace(item)) return Infinity;
  const inner = item.kind === "list" ? item.items : item.pairs.map(({ value }) => value);
  const own = item.layout === "section" ? item.start : Infinity;
  return inner.reduce((first, each) => Math.min(first, firstHeader(each)), own);
}

/** Where the first key of a file goes: above the first header and its comments, but below a line such as `#:schema`. */
function topOffset({ text, top }: Source): number {
  const header = firstHeader(top);
  if (header === Infinity) return text.length;
  let offset = startOfLine(text, header);
  while (offset > 0) {
    const above = startOfLine(text, offset - 1);
    if (!/^\s*[#;](?![:!])/.test(text.slice(above, offset))) break;
    offset = above;
  }
  return offset;
}

/** Splits members into the lines of one section, and the sections that go below it. */
function layOut(
  path: readonly string[],
  members: Members,
  sign: string,
  notation: SectionNotation,
): { lines: string[]; sections: string[] } {
  const lines: string[][] = [];
  const sections: string[][] = [];
  for (const [key, value] of members) {
    if (isMembers(value) && value.size) sections.push(newSection([...path, key], value, sign, notation));
    else lines.push(notation.lines(key, value, sign));
  }
  return { lines: lines.flat(), sections: sections.flat() };
}

function newSection(path: readonly string[], members: Members, sign: string, notation: SectionNotation): string[] {
  const { lines, sections } = layOut(path, members, sign, notation);
  return lines.length ? ["", notation.header(path), ...lines, ...sections] : sections;
}

function appendSections(text: string, lines: readonly string[]): Splice {
  const endsInBlankLine = text === "" || text.endsWith("\n\n");
  return insert(text.length, joinLines(endsInBlankLine ? lines.slice(1) : lines));
}

function insertLines(source: Source, table: Table, lines: readonly string[]): Splice {
  const { text } = source;
  const last = statements(table).at(-1);
  if (last) return insertBelow(text, last, lines);
  if (table === source.top) return insert(topOffset(source), joinLines(lines));
  return insertLinesAfter(text, table.end, lines, indentation(text, table.start));
}

/** Adds keys below the last one of their section, and new sections at the end of the file. */
export function addToSection(
  source: Source,
  parents: readonly Pair[],
  members: Members,
  notation: SectionNotation,
): Splice[] {
  const { text, top } = source;
  const table = tableAt(source, parents);
  const path = parents.map(({ key }) => key);
  const sign = signLike(text, statements(table).at(-1));
  if (table !== top && table.layout === "implied") {
    return [appendSections(text, newSection(path, members, sign, notation))];
  }
  const { lines, sections } = layOut(path, members, sign, notation);
  return [insertLines(source, table, lines), appendSections(text, sections)];
}
