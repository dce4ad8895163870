import { type CommandNode, type Grammar, printable } from "@tagline/core";
import { pageOf, type Row } from "@tagline/help";
import { type Path, titleOf, uniquely, visiblePaths } from "./paths.js";

function clean(text: string): string {
  return printable(text.replaceAll("\r\n", "\n"));
}

/** Text that Markdown shows as it stands. */
function literal(text: string): string {
  return clean(text)
    .replace(/[\\`*_[\]<>|&~#$]/g, "\\$&")
    .replace(/^[ \t]+/gm, (indent) => "&nbsp;".repeat(indent.length))
    .replace(/^(\d*)([-+=.)])/gm, "$1\\$2");
}

function oneLine(text: string): string {
  return literal(text.trim()).replace(/\n+/g, "<br>");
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

function commandSection(grammar: Grammar, path: Path, anchors: ReadonlyMap<CommandNode, string>): string[] {
  const { description, longDescription, usage, sections, examples } = pageOf(grammar, path);
  const children = new Map(path.at(-1)!.commands.map((child) => [child.name, anchors.get(child)]));
  const tableRow = ({ names, value, description: text, notes }: Row): string => {
    const term = codeCell(names.join(", ") + value);
    const anchor = children.get(names[0]!);
    return `| ${anchor ? `[${term}](#${anchor})` : term} | ${oneLine([text, ...notes.map((note) => `[${note}]`)].join(" "))} |`;
  };
  const exampleLines = examples.flatMap(({ command, description: about }) => [
    ...(about?.split("\n").map((line) => `# ${line}`) ?? []),
    command,
  ]);
  return [
    `${path.length > 1 ? "##" : "#"} ${literal(titleOf(path))}`,
    ...[description, longDescription].flatMap((text) =>
      text?.trim() ? literal(text.trim()).replace(/(?<=.)\n(?=.)/g, "\\\n") : [],
    ),
    codeBlock("text", usage),
    ...sections.map(({ title, rows }) =>
      [`| ${oneLine(title)} | Description |`, "| --- | --- |", ...rows.map(tableRow)].join("\n"),
    ),
    ...(examples.length ? ["Examples:", codeBlock("sh", exampleLines)] : []),
  ];
}

/** One page with a section for each command that is not hidden. */
export function markdown(grammar: Grammar): string {
  const paths = visiblePaths([grammar.root]);
  const unique = uniquely();
  // The anchor that GitHub gives a heading.
  const anchors = new Map(
    paths.map((path) => [
      path.at(-1)!,
      unique(
        titleOf(path, "-")
          .toLowerCase()
          .replace(/[^\p{L}\p{N}_-]/gu, ""),
      ),
    ]),
  );
  return `${paths.flatMap((path) => commandSection(grammar, path, anchors)).join("\n\n")}\n`;
}
