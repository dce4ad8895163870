import { type Grammar, printable } from "@tagline/core";
import { type Block, blocksOf, clean, linesOf, pageOf, type Row, topicsOf } from "@tagline/help";
import { type Path, titleOf, uniquely, visiblePaths } from "./paths.js";

/** The anchor of each command's and topic's section. */
type Anchors = ReadonlyMap<unknown, string>;

/** A line that Markdown shows as it stands. */
function literal(line: string): string {
  return printable(line)
    .replace(/\s+/g, " ")
    .trim()
    .replace(/[\\`*_[\]<>|&~#$]/g, "\\$&")
    .replace(/^([-+=])|^(\d+)([.)])/, "$2\\$1$3");
}

/** More backticks than the text has in a row. */
function fenceFor(text: string, least: number): string {
  return "`".repeat((text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length + 1), least));
}

function codeCell(text: string): string {
  const fence = fenceFor(text, 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + clean(text).replaceAll("\n", " ").replaceAll("|", "\\|") + padding + fence;
}

function codeBlock(language: string, lines: readonly string[]): string {
  const text = clean(lines.join("\n"));
  return `${fenceFor(text, 3)}${language}\n${text}\n${fenceFor(text, 3)}`;
}

function blockText(block: Block): string {
  if (block.kind === "text") return block.lines.map(literal).join("\\\n");
  if (block.kind !== "item") return codeBlock("text", block.lines);
  const lead = /\d/.test(block.marker) ? `${block.marker} ` : "- ";
  return lead + blocksText(block.blocks).replace(/\n(?=.)/g, `\n${" ".repeat(lead.length)}`);
}

function blocksText(blocks: readonly Block[]): string {
  const gapBefore = ({ kind, spaced }: Block, previous: Block): string =>
    spaced || kind !== previous.kind ? "\n\n" : kind === "text" ? "\\\n" : "\n";
  return blocks.map((block, index) => (index ? gapBefore(block, blocks[index - 1]!) : "") + blockText(block)).join("");
}

function prose(text = ""): string {
  return blocksText(blocksOf(text));
}

/** A table's cell can hold no list or code block, so it gets their look: a line each, with its indent. */
function cellLines(blocks: readonly Block[]): string[] {
  const space = (count: number): string => "&nbsp;".repeat(count);
  return blocks.flatMap((block) => {
    if (block.kind === "text") return block.lines.map(literal);
    if (block.kind !== "item")
      return block.lines.map((line) => line && space(2 + line.search(/\S/)) + codeCell(line.trim()));
    const lead = /\d/.test(block.marker) ? `${block.marker} ` : "• ";
    return cellLines(block.blocks).map((line, index) => (index ? space(lead.length + 1) : lead) + line);
  });
}

function tableRow({ names, value, description, notes, subject }: Row, anchors: Anchors): string {
  const term = codeCell(names.join(", ") + value);
  const anchor = anchors.get(subject);
  const blocks = blocksOf(description);
  const parts = [cellLines(blocks).join("<br>"), literal(notes.map((note) => `[${note}]`).join(" "))];
  const text = parts.filter(Boolean).join(blocks.at(-1)?.kind === "text" ? " " : "<br>");
  return `| ${anchor ? `[${term}](#${anchor})` : term} | ${text} |`;
}

function commandSection(grammar: Grammar, path: Path, anchors: Anchors): string[] {
  const { description, longDescription, usage, facts, sections, examples, footer } = pageOf(grammar, path);
  const exampleTexts = examples.map(({ command, description: about = "" }) =>
    [...linesOf(about).map((line) => `# ${line}`.trimEnd()), ...linesOf(command)].join("\n"),
  );
  const gap = exampleTexts.some((text) => text.includes("\n")) ? "\n\n" : "\n";
  return [
    prose(description),
    prose(longDescription),
    codeBlock("text", usage),
    prose(facts.join("\n")),
    ...sections.map(({ title, rows }) =>
      [
        `| ${literal(clean(title))} | Description |`,
        "| --- | --- |",
        ...rows.map((row) => tableRow(row, anchors)),
      ].join("\n"),
    ),
    ...(examples.length ? ["Examples:", codeBlock("sh", [exampleTexts.join(gap)])] : []),
    prose(footer),
  ];
}

/** The anchor that GitHub gives a heading. */
function anchorOf(heading: string): string {
  return heading
    .toLowerCase()
    .replaceAll(" ", "-")
    .replace(/[^\p{L}\p{N}_-]/gu, "");
}

/** One page with a section for each command that is not hidden, and then for each topic. */
export function markdown(grammar: Grammar): string {
  const { root, settings } = grammar;
  const anchors = new Map<unknown, string>();
  const chapters = [
    ...visiblePaths([root]).map((path) => ({
      subject: path.at(-1),
      heading: `${root.name} ${titleOf(path.slice(1), settings.topicSeparator)}`.trim(),
      body: () => commandSection(grammar, path, anchors),
    })),
    ...topicsOf(grammar).map(([name, topic]) => ({
      subject: name,
      heading: `${root.name} help ${name}`,
      body: () => [prose(topic.description), prose(topic.text)],
    })),
  ];
  const unique = uniquely();
  for (const { subject, heading } of chapters) anchors.set(subject, unique(anchorOf(heading)));
  const parts = chapters.flatMap(({ heading, body }, index) => [
    `${index ? "##" : "#"} ${literal(heading)}`,
    ...body(),
  ]);
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
