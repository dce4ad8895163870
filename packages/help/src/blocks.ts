// The shape of an author's text, which the terminal, the man page and the Markdown reference each keep.
import { clean, STYLE, unstyled } from "@tagline/terminal";

/** A paragraph, a piece of code or a list item. */
export type Block = {
  /** Whether a blank line comes before it. */
  readonly spaced: boolean;
  readonly indent: number;
} & (
  | { readonly kind: "text" | "code"; readonly lines: readonly string[] }
  | { readonly kind: "item"; readonly marker: string; readonly blocks: readonly Block[] }
);

const MARKER = "(?:[-*+•]|\\d{1,3}[.)])";
const ITEM = new RegExp(`^ *(${MARKER}) +(?=\\S)`);
const LEADING_STYLES = new RegExp(`^((?:${STYLE})+)( *(?:${MARKER} +)?)`);
const FENCE = /^```[^`]*$/;
const CODE_INDENT = 2;
/** From this far in, as in Markdown, a line is code even if it starts like a list item. */
const ALWAYS_CODE = 4;

function indentOf(line: string): number {
  return Math.max(line.search(/[^ ]/), 0);
}

function leastIndent(lines: readonly string[]): number {
  return lines.reduce((least, line) => (line ? Math.min(least, indentOf(line)) : least), Infinity);
}

/**
 * The clean lines of a text, with no blank ones at either end. A text that starts with a line break, as a template
 * literal in indented source does, loses the indent that all its lines share.
 */
export function linesOf(text: string, keepStyles = false): string[] {
  const lines = clean(text, keepStyles)
    .split("\n")
    .map((line) => line.replaceAll("\t", "    ").replace(LEADING_STYLES, "$2$1").trimEnd())
    .map((line) => (unstyled(line).trim() ? line : ""));
  const shared = lines[0] ? 0 : leastIndent(lines);
  return lines.slice(lines.findIndex(Boolean), lines.findLastIndex(Boolean) + 1).map((line) => line.slice(shared));
}

function parse(lines: readonly string[]): Block[] {
  const blocks: Block[] = [];
  let at = 0;
  /** Takes lines for as long as they pass, and blank ones between them. */
  const take = (passes: (line: string) => boolean): string[] => {
    const start = at;
    for (let next = at; next < lines.length && (!lines[next] || passes(lines[next]!)); next++)
      if (lines[next]) at = next + 1;
    return lines.slice(start, at);
  };
  while (at < lines.length) {
    const spaced = at > 0 && !lines[at - 1];
    const line = lines[at++]!;
    if (!line) continue;
    const indent = indentOf(line);
    const item = indent < ALWAYS_CODE && ITEM.exec(line);
    const last = blocks.at(-1);
    if (FENCE.test(line)) {
      const code = take((next) => !FENCE.test(next));
      while (lines[at++] === "");
      if (code.length) blocks.push({ kind: "code", spaced, indent: CODE_INDENT, lines: code });
    } else if (item) {
      const hang = item[0].length;
      const rest = take((next) => indentOf(next) > indent).map((next) => next.slice(Math.min(hang, indentOf(next))));
      // A second marker on the same line is text, so that nesting is no deeper than the indents.
      const first: Block = { kind: "text", spaced: false, indent: 0, lines: [line.slice(hang)] };
      blocks.push({ kind: "item", spaced, indent, marker: item[1]!, blocks: [first, ...parse(rest)] });
    } else if (indent >= CODE_INDENT) {
      const code = [line, ...take((next) => indentOf(next) >= CODE_INDENT)];
      const least = leastIndent(code);
      blocks.push({ kind: "code", spaced, indent: least, lines: code.map((each) => each.slice(least)) });
    } else if (last?.kind === "text" && !spaced) (last.lines as string[]).push(line);
    else blocks.push({ kind: "text", spaced, indent: 0, lines: [line] });
  }
  return blocks;
}

/** A text as paragraphs, list items and code. The author's line breaks stay. */
export function blocksOf(text: string, keepStyles = false): Block[] {
  return parse(linesOf(text, keepStyles));
}
