// Lists and tables between brackets, as JSON, TOML and YAML all have them.
import { type Item, type List, type Plain, quoted, type Table } from "@tagline/config-read";
import { moveCommentsUp } from "./comments.js";
import { isList, isMembers, memberSpans, type Members, type Value } from "./editor.js";
import {
  appendOnNewLines,
  appendOnOneLine,
  compareLists,
  isMultiLine,
  removeMembers,
  replace,
  type Splice,
} from "./splices.js";

/** How a format writes values on one line. */
export interface Notation {
  readonly key: (key: string) => string;
  /** What stands between a key and its value. */
  readonly sign: string;
  readonly hasSingleQuotes: boolean;
}

/** The file's unit of indentation. */
export function indentStep(text: string): string {
  return /^[ \t]+(?=[^\s#/*])/m.exec(text)?.[0] ?? "  ";
}

/** `old` is the text that it replaces, whose kind of quotes is kept where that is possible. */
export function scalarText(value: Plain, { hasSingleQuotes }: Notation, old = ""): string {
  if (typeof value !== "string") return String(value);
  const needsNoEscape = quoted(value.replace(/["\\]/g, "")) === `"${value.replace(/["\\]/g, "")}"`;
  return hasSingleQuotes && old.startsWith("'") && needsNoEscape && !value.includes("'") ? `'${value}'` : quoted(value);
}

export function memberTexts(members: Members, notation: Notation): string[] {
  return [...members].map(([key, value]) => notation.key(key) + notation.sign + inlineText(value, notation));
}

export function inlineText(value: Value, notation: Notation, old?: string): string {
  if (isList(value)) return `[${value.map((item) => scalarText(item, notation)).join(", ")}]`;
  if (!isMembers(value)) return scalarText(value, notation, old);
  return value.size ? `{ ${memberTexts(value, notation).join(", ")} }` : "{}";
}

export function appendMembers(text: string, brackets: Table | List, added: readonly string[]): Splice[] {
  const members = memberSpans(brackets);
  if (isMultiLine(text, brackets, members)) return appendOnNewLines(text, brackets, members, added, indentStep(text));
  return appendOnOneLine(text, brackets, members, added);
}

export function hasText(item: Item, value: Plain | undefined): boolean {
  return item.kind === "scalar" && item.form !== "null" && item.text === String(value);
}

/** A list with a line for each item is changed item by item, so that the comments between them stay. */
function editItems(text: string, list: List, items: readonly Plain[], notation: Notation): Splice[] {
  const change = compareLists(list.items, items.length, (item, index) => hasText(item, items[index]));
  const added = items.slice(change.firstAdded).map((item) => scalarText(item, notation));
  if (added.length) return appendMembers(text, list, added);
  if (change.removed.length) return removeMembers(text, list.items, change.removed);
  return change.replaced.map(([old, index]) => replace(old, scalarText(items[index]!, notation, text[old.start])));
}

/** Replaces a value that is a scalar or stands between brackets. */
export function replaceInline(text: string, old: Item, value: Value, notation: Notation): Splice[] {
  if (old.kind === "list" && !old.isAlias && isList(value) && text.slice(old.start, old.end).includes("\n")) {
    return editItems(text, old, value, notation);
  }
  return [...moveCommentsUp(text, old), replace(old, inlineText(value, notation, text[old.start]))];
}
