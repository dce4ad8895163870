import { type Item, keyText, type List, type Pair, type Plain, quoted, type Span } from "@tagline/config-read";
import {
  appendMembers,
  hasText,
  indentStep,
  inlineText,
  memberTexts,
  type Notation,
  replaceInline,
  scalarText,
} from "./brackets.js";
import { blockHeaderComment, moveCommentsUp } from "./comments.js";
import { type Editor, isList, isMembers, type Members, tableAt, type Value } from "./editor.js";
import {
  compareLists,
  indentation,
  insert,
  insertLinesAfter,
  joinLines,
  removeSpans,
  replace,
  skipBlanksBack,
  type Splice,
} from "./splices.js";

/** Words that YAML 1.1 or 1.2 does not read as text. */
const RESERVED = /^(true|false|null|yes|no|on|off|y|n)$/i;

const NOTATION: Notation = {
  key: (key) => (RESERVED.test(key) ? quoted(key) : keyText(key)),
  sign: ": ",
  hasSingleQuotes: true,
};

/** A scalar outside brackets. Simple text has no quotes, unless the text that it replaces had them. */
function blockScalar(value: Plain, old = ""): string {
  const isSimple = typeof value === "string" && /^[a-z/]([\w./@-]|:\/)*$/i.test(value) && !RESERVED.test(value);
  return isSimple && !/^["']/.test(old) ? value : scalarText(value, NOTATION, old);
}

/** The lines below a key; none if the value goes on the key's own line. */
function blockLines(value: Value, step: string): string[] {
  if (isList(value)) return value.map((item) => `- ${blockScalar(item)}`);
  return isMembers(value) ? memberLines(value, step) : [];
}

function oneLine(value: Value, old?: string): string {
  return isList(value) || isMembers(value) ? inlineText(value, NOTATION) : blockScalar(value, old);
}

function memberLines(members: Members, step: string): string[] {
  return [...members].flatMap(([key, value]) => {
    const lines = blockLines(value, step);
    if (!lines.length) return `${NOTATION.key(key)}: ${oneLine(value)}`;
    return [`${NOTATION.key(key)}:`, ...lines.map((line) => step + line)];
  });
}

/** A value that is absent has an empty span, which may touch the colon before it or a comment after it. */
function replaceOnLine(text: string, old: Span, written: string): Splice {
  if (old.start < old.end) return replace(old, written + blockHeaderComment(text, old));
  return insert(skipBlanksBack(text, old.start), ` ${written}`);
}

function withDash(text: string, item: Item): Span {
  return { start: text.lastIndexOf("-", item.start - 1), end: item.end };
}

function editItems(text: string, list: List, items: readonly Plain[]): Splice[] {
  const change = compareLists(list.items, items.length, (item, index) => hasText(item, items[index]));
  const added = blockLines(items.slice(change.firstAdded), "");
  const removed = change.removed.map((item) => withDash(text, item));
  return [
    ...change.replaced.map(([old, index]) => replaceOnLine(text, old, blockScalar(items[index]!, text[old.start]))),
    ...removeSpans(text, removed),
    insertLinesAfter(text, list.end, added, indentation(text, list.start)),
  ];
}

function replaceInBlock(text: string, { keySpan, value: old }: Pair, value: Value): Splice[] {
  const isBlock = old.kind !== "scalar" && old.layout === "block" && !old.isAlias;
  if (isBlock && old.kind === "list" && isList(value) && value.length) return editItems(text, old, value);
  // This leaves the key with no value, and the next step sets one.
  if (isBlock) return [...moveCommentsUp(text, old), ...removeSpans(text, [old])];
  if (old.kind !== "scalar" && !old.isAlias && typeof value === "object") {
    return replaceInline(text, old, value, NOTATION);
  }
  const step = indentStep(text);
  const lines = blockLines(value, step);
  if (!lines.length) return [replaceOnLine(text, old, oneLine(value, text[old.start]))];
  const below = insertLinesAfter(text, old.end, lines, indentation(text, keySpan.start) + step);
  return old.start < old.end ? [...removeSpans(text, [old]), below] : [below];
}

export const yaml: Editor = {
  replace(source, { pair, parents }, value) {
    const { text } = source;
    const old = pair.value;
    if (tableAt(source, parents).layout !== "inline") return replaceInBlock(text, pair, value);
    if (old.start === old.end) return [replaceOnLine(text, old, inlineText(value, NOTATION))];
    return replaceInline(text, old, value, NOTATION);
  },

  add(source, parents, members) {
    const { text } = source;
    const table = tableAt(source, parents);
    if (table.layout === "inline") return appendMembers(text, table, memberTexts(members, NOTATION));
    const lines = memberLines(members, indentStep(text));
    if (table.layout === "implied") return [insert(text.length, joinLines(lines))];
    return [insertLinesAfter(text, table.end, lines, indentation(text, table.start))];
  },
};
