// Writes a program's Markdown reference from the same data as its help.
import type { Grammar } from "@tagline/core";
import { type Block, blocksOf, linesOf, pageOf, type Row, topicsOf } from "@tagline/help";
import { clean } from "@tagline/terminal";
import { codeBlock, codeCell, literal } from "./markdown-text.js";
import { createUniqueNames, joinNames, type Path, visiblePaths } from "./paths.js";

/** The anchor of each command's and topic's section. */
type Anchors = ReadonlyMap<unknown, string>;

function blockText(block: Block): string {
  if (block.kind === "text") return block.lines.map(literal).join("\\\n");
  if (block.kind !== "item") return codeBlock("text", block.lines);
  const lead = /\d/.test(block.marker) ? `${block.marker} ` : "- ";
  return lead + blocksText(block.blocks).replace(/\n(?=.)/g, `\n${" ".repeat(lead.length)}`);
}

function gapBefore({ kind, spaced }: Block, previous: Block | undefined): string {
  if (!previous) return "";
  if (spaced || kind !== previous.kind) return "\n\n";
  return kind === "text" ? "\\\n" : "\n";
}

function blocksText(blocks: readonly Block[]): string {
  return blocks.map((block, index) => gapBefore(block, blocks[index - 1]) + blockText(block)).join("");
}

function prose(text = ""): string {
  return blocksText(blocksOf(text));
}

/** A table's cell can hold no list or code block, so it gets their look: a line each, with its indent. */
function cellLines(blocks: readonly Block[]): string[] {
  const space = (count: number): string => "&nbsp;".repeat(count);
  return blocks.flatMap((block) => {
    if (block.kind === "text") return block.lines.map(literal);
    if (block.kind !== "item") {
      return block.lines.map((line) => line && space(2 + line.search(/\S/)) + codeCell(line.trim()));
    }
    const lead = /\d/.test(block.marker) ? `${block.marker} ` : "• ";
    return cellLines(block.blocks).map((line, index) => (index ? space(lead.length + 1) : lead) + line);
  });
}

/** A value with a run of spaces is written as code, where a reader can count and copy them. */
function noteText(note: string): string {
  return note.includes("  ") ? codeCell(`[${note}]`) : literal(`[${note}]`);
}

function tableRow({ names, value, description, notes, subject }: Row, anchors: Anchors): string {
  const term = codeCell(names.join(", ") + value);
  const anchor = anchors.get(subject);
  const blocks = blocksOf(description);
  const parts = [cellLines(blocks).join("<br>"), notes.map(noteText).join(" ")];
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

/** Returns the anchor that GitHub gives a heading. */
function headingAnchor(heading: string): string {
  return heading
    .toLowerCase()
    .replaceAll(" ", "-")
    .replace(/[^\p{L}\p{N}_-]/gu, "");
}

/** Returns one page with a section for each command that is not hidden, and then for each topic. */
export function markdown(grammar: Grammar): string {
  const { root, settings } = grammar;
  const anchors = new Map<unknown, string>();
  const chapters = [
    ...visiblePaths([root]).map((path) => ({
      subject: path.at(-1),
      heading: `${root.name} ${joinNames(path.slice(1), settings.topicSeparator)}`.trim(),
      body: () => commandSection(grammar, path, anchors),
    })),
    ...topicsOf(grammar).map(([name, topic]) => ({
      subject: name,
      heading: `${root.name} help ${name}`,
      body: () => [prose(topic.description), prose(topic.text)],
    })),
  ];
  const unique = createUniqueNames();
  for (const { subject, heading } of chapters) anchors.set(subject, unique(headingAnchor(heading)));
  const parts = chapters.flatMap(({ heading, body }, index) => [
    `${index ? "##" : "#"} ${literal(heading)}`,
    ...body(),
  ]);
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}
