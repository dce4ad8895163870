// Lays a page out in columns of a given width.
import { type HelpPage, type HelpSection, printable } from "@tagline/core";
import { clean, confineStyles, type Paint, PLAIN, type Translator } from "@tagline/terminal";
import { type Block, blocksOf, linesOf } from "./blocks.js";
import type { Row as FullRow } from "./rows.js";
import { type Ruler, wrap } from "./wrap.js";

/** Beside a longer term the text starts on the next line, so that one term does not squeeze all the rest. */
const WIDEST_TERM = 34;
const NARROWEST_TEXT = 24;
/** Most descriptions are one line with no shape or style, and need no parsing. */
const PLAIN_LINE = /^[A-Za-z][ -~]*[!-~]$/;

/** A row as we make it, or as `layoutHelp` returns it. */
type Row = HelpSection["rows"][number] & Pick<FullRow, "longOnly">;

export interface Layout {
  readonly width: number;
  readonly paint: Paint;
  readonly translator: Translator;
  readonly ruler: Ruler;
}

function indented(lines: readonly string[], margin: string, first = margin): string[] {
  return lines.map((line, index) => line && (index ? margin : first) + line);
}

function narrowed(layout: Layout, by: number): Layout {
  return { ...layout, width: Math.max(layout.width - by, NARROWEST_TEXT / 2) };
}

/** Text wraps, an item's lines hang from its marker, and code stands as it is. */
function blockLines(blocks: readonly Block[], layout: Layout): string[] {
  return blocks.flatMap((block) => {
    const margin = " ".repeat(block.indent);
    const gap = block.spaced ? [""] : [];
    if (block.kind === "code") return [...gap, ...indented(block.lines, margin)];
    if (block.kind !== "item")
      return [...gap, ...block.lines.flatMap((line) => wrap(line, layout.width, layout.ruler))];
    const lead = `${margin}${block.marker} `;
    return [
      ...gap,
      ...indented(blockLines(block.blocks, narrowed(layout, lead.length)), " ".repeat(lead.length), lead),
    ];
  });
}

/** An author's text as lines. Its styles stay wherever the page has colour. */
export function proseLines(text: string, layout: Layout): string[] {
  if (!text) return [];
  if (PLAIN_LINE.test(text)) return wrap(text, layout.width, layout.ruler);
  return confineStyles(blockLines(blocksOf(text, layout.paint !== PLAIN), layout));
}

/** The left column of a row. With `alignsLongNames`, a long name stands where it would after a short one. */
function renderTerm({ names, value = "", longOnly }: Row, alignsLongNames: boolean, paint: Paint): string {
  const indent = longOnly && alignsLongNames ? "    " : "";
  const painted = names.map((name) => paint.literal(clean(name)));
  return indent + painted.join(", ") + (value && paint.placeholder(clean(value)));
}

/** A row's description, then its notes, none of which is split while it fits on a line. */
function descriptionLines({ description = "", notes = [] }: Row, layout: Layout): string[] {
  const { width, paint, ruler } = layout;
  const lines = proseLines(description, layout);
  if (!notes.length) return lines;
  // After a list or code, a note would seem to be part of the last line.
  const endsInText = PLAIN_LINE.test(description) || (lines.length && blocksOf(description).at(-1)!.kind === "text");
  let used = endsInText ? ruler.measure(lines.at(-1)!) : Infinity;
  for (const piece of notes.flatMap((note) => wrap(`[${printable(note).replace(/[\t\n]/g, " ")}]`, width, ruler))) {
    const fits = used + 1 + ruler.measure(piece) <= width;
    lines.push(fits ? `${lines.pop()} ${paint.note(piece)}` : paint.note(piece));
    used = (fits ? used + 1 : 0) + ruler.measure(piece);
  }
  return lines;
}

function hasShortNames(rows: readonly Row[]): boolean {
  return rows.some((row) => row.longOnly === false);
}

function termSizes({ rows }: HelpSection, { ruler }: Layout): number[] {
  const alignsLongNames = hasShortNames(rows);
  return rows.map((row) => ruler.measure(renderTerm(row, alignsLongNames, PLAIN)));
}

/** Whether a section lists commands or topics. */
function isIndex({ id }: HelpSection): boolean {
  return id === "commands" || id === "topics";
}

/** Where the descriptions start beside terms of these sizes. */
function columnFor(sizes: readonly number[], { width }: Layout): number {
  const limit = Math.min(WIDEST_TERM, width - NARROWEST_TEXT - 4);
  return 4 + (sizes.reduce((widest, size) => (size > limit ? widest : Math.max(widest, size)), 0) || 4);
}

/** Each section as text. All the lists of commands and topics share one column, since they are read as one. */
export function renderSections(sections: readonly HelpSection[], layout: Layout): string[] {
  const sizes = sections.map((section) => termSizes(section, layout));
  const indexColumn = columnFor(sizes.filter((_, at) => isIndex(sections[at]!)).flat(), layout);
  return sections.map((section, at) => {
    const { title, rows } = section;
    const column = isIndex(section) ? indexColumn : columnFor(sizes[at]!, layout);
    const margin = " ".repeat(column);
    const inner = narrowed(layout, column);
    const alignsLongNames = hasShortNames(rows);
    const lines = rows.flatMap((row, index) => {
      const term = `  ${renderTerm(row, alignsLongNames, layout.paint)}`;
      const text = descriptionLines(row, inner);
      const gap = column - 2 - sizes[at]![index]!;
      return text.length && gap >= 2
        ? indented(text, margin, term + " ".repeat(gap))
        : [term, ...indented(text, margin)];
    });
    return `${layout.paint.heading(`${clean(title)}:`)}\n${lines.join("\n")}`;
  });
}

function usageHeading({ translator }: Pick<Layout, "translator">): string {
  return `${clean(translator.text("heading.usage"))}:`;
}

/** `Usage:` and its lines, in the colours that the same terms have in the lists. */
export function renderUsage(lines: readonly string[], layout: Omit<Layout, "width">): string {
  const { paint, ruler } = layout;
  const paintTerm = (term: string): string =>
    /^[<[]|[>\]](\.\.\.)?\)?$/.test(term) ? paint.placeholder(term) : paint.literal(term);
  const heading = usageHeading(layout);
  const margin = " ".repeat(ruler.measure(heading) + 1);
  const painted = lines.map((line) => clean(line).replace(/\S+/g, paintTerm));
  return `${paint.heading(heading)} ${painted.join(`\n${margin}`)}`;
}

/** A long usage line goes on further in, and never parts an option from its value. */
function wrapUsage(line: string, layout: Layout): string[] {
  const margin = layout.ruler.measure(usageHeading(layout)) + 1;
  if (layout.ruler.measure(line) <= layout.width - margin) return [line];
  const { width, ruler } = narrowed(layout, margin + 4);
  const lines = wrap(line, width, { ...ruler, split: (word) => [word] }, /(?<![ [(]-\S*) | (?![<[])/);
  return indented(lines, "    ", "");
}

function renderExamples({ examples }: HelpPage, layout: Layout): string {
  const { paint } = layout;
  const each = examples.map(({ command, description = "" }) => [
    ...proseLines(description, narrowed(layout, 4)).map((line) => paint.note(`# ${line}`.trimEnd())),
    ...confineStyles(linesOf(command, paint !== PLAIN)),
  ]);
  // Once an example takes several lines, only a blank line shows where the next begins.
  const gap = each.some((lines) => lines.length > 1) ? "\n\n" : "\n";
  const heading = paint.heading(`${clean(layout.translator.text("heading.examples"))}:`);
  return `${heading}\n${each.map((lines) => indented(lines, "  ").join("\n")).join(gap)}`;
}

export function renderPage(page: HelpPage, layout: Layout): string {
  const prose = (text = ""): string => proseLines(text, layout).join("\n");
  const usage = page.usage.flatMap((line) => wrapUsage(line, layout));
  const sections = page.sections.filter(({ rows }) => rows.length);
  const parts = [
    prose(page.description),
    prose(page.longDescription),
    usage.length ? renderUsage(usage, layout) : "",
    prose(page.facts.join("\n")),
    ...renderSections(sections, layout),
    page.examples.length ? renderExamples(page, layout) : "",
    prose(page.advice.join("\n")),
    prose(page.footer),
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
