import { type CommandNode, type Grammar, type Io, printable } from "@tagline/core";
import { type Page, pageOf, type Row, type Section } from "./page.js";
import { type Paint, paintFor, PLAIN } from "./paint.js";
import { type Measure, measureFor, wrap } from "./wrap.js";

const DEFAULT_WIDTH = 80;
/** Longer lines are hard to read, however wide the terminal. */
const GREATEST_WIDTH = 120;
/** Beside a longer term the text starts on the next line, so that one term does not squeeze all the rest. */
const WIDEST_TERM = 34;
const NARROWEST_TEXT = 24;

interface Layout {
  readonly width: number;
  readonly paint: Paint;
  readonly measure: Measure;
}

function clean(text: string): string {
  return printable(text.replaceAll("\r\n", "\n")).replaceAll("\t", "    ");
}

function termOf({ names, value, longOnly }: Row, indentLong: boolean, paint: Paint): string {
  const indent = longOnly && indentLong ? "    " : "";
  return indent + names.map((name) => paint.literal(name)).join(", ") + (value && paint.placeholder(clean(value)));
}

/** A row's description, then its notes, none of which is split while it fits on a line. */
function textOf({ description, notes }: Row, { width, paint, measure }: Layout): string[] {
  const lines = description ? wrap(clean(description), width, measure) : [];
  let used = lines.length ? measure(lines.at(-1)!) : Infinity;
  for (const piece of notes.flatMap((note) => wrap(`[${clean(note)}]`, width, measure))) {
    const fits = used + 1 + measure(piece) <= width;
    lines.push(fits ? `${lines.pop()} ${paint.note(piece)}` : paint.note(piece));
    used = (fits ? used + 1 : 0) + measure(piece);
  }
  return lines;
}

function renderSection({ title, rows }: Section, layout: Layout): string {
  const { width, paint, measure } = layout;
  const indentLong = rows.some((row) => row.longOnly === false);
  const sizes = rows.map((row) => measure(termOf(row, indentLong, PLAIN)));
  const limit = Math.min(WIDEST_TERM, width - NARROWEST_TEXT - 4);
  const column = 4 + (sizes.reduce((widest, size) => (size > limit ? widest : Math.max(widest, size)), 0) || 4);
  const margin = " ".repeat(column);
  const inner = { ...layout, width: Math.max(width - column, NARROWEST_TEXT / 2) };
  const lines = rows.map((row, index) => {
    const term = `  ${termOf(row, indentLong, paint)}`;
    const text = textOf(row, inner).join(`\n${margin}`);
    const gap = column - 2 - sizes[index]!;
    return text ? term + (gap < 2 ? `\n${margin}` : " ".repeat(gap)) + text : term;
  });
  return `${paint.heading(`${clean(title)}:`)}\n${lines.join("\n")}`;
}

export function renderUsage(lines: readonly string[], paint: Paint): string {
  return `${paint.heading("Usage:")} ${lines.map(clean).join("\n       ")}`;
}

function renderPage(page: Page, layout: Layout): string {
  const { width, paint, measure } = layout;
  const examples = page.examples.map(({ command, description }) => {
    const comment = description
      ? wrap(clean(description), width - 4, measure).map((line) => `  ${paint.note(`# ${line}`)}\n`)
      : [];
    return `${comment.join("")}  ${clean(command)}`;
  });
  const blocks = [
    ...[page.description, page.longDescription].map(
      (text) => text && wrap(clean(text).trimEnd(), width, measure).join("\n"),
    ),
    renderUsage(page.usage, paint),
    ...page.sections.map((section) => renderSection(section, layout)),
    examples.length && `${paint.heading("Examples:")}\n${examples.join("\n")}`,
  ];
  return `${blocks.filter(Boolean).join("\n\n").replace(/ +\n/g, "\n")}\n`;
}

/** The help of the last command on a path of loaded nodes. */
export async function renderHelp(
  grammar: Grammar,
  path: readonly CommandNode[],
  width = DEFAULT_WIDTH,
  paint = PLAIN,
): Promise<string> {
  const page = pageOf(grammar, path);
  return renderPage(page, { width, paint, measure: await measureFor(JSON.stringify(page)) });
}

/** Writes help to stdout, in the terminal's width and colours. Gives the exit code. */
export async function printHelp(grammar: Grammar, path: readonly CommandNode[], { stdout, env }: Io): Promise<number> {
  const columns = stdout.columns || Math.max(Math.floor(Number(env["COLUMNS"])), 0) || DEFAULT_WIDTH;
  stdout.write(
    await renderHelp(grammar, path, Math.min(columns, GREATEST_WIDTH), await paintFor(stdout, env, grammar.settings)),
  );
  return 0;
}
