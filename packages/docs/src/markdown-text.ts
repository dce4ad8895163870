// Writes plain text so that a Markdown renderer shows it as it was written.
import { printable } from "@tagline/core";
import { clean } from "@tagline/terminal";

/**
 * What GitHub Flavored Markdown turns into a link by itself. A backslash in such a link, or right after it, would
 * become a part of it, so these are written as explicit links.
 */
const LINK =
  /(?:(?:https?|ftp):\/\/|www\.)[\p{L}\p{N}][^\s<>"`]*|(?<![\w.+-])[\w.+-]+@[a-z\d][\w-]*(?:\.[\w-]*[a-z\d])+/giu;

const OPENING_BRACKETS: Readonly<Record<string, string>> = { ")": "(", "]": "[", "}": "{" };

function escapeMarkup(text: string): string {
  return text.replace(/[\\`*_[\]<>|&~#$]/g, "\\$&");
}

/** HTML would show a run of spaces as one. */
function escapeText(text: string): string {
  return escapeMarkup(text).replace(/(?<= ) /g, "&nbsp;");
}

function endsWithUnopenedBracket(link: string): boolean {
  const last = link.slice(-1);
  const opening = OPENING_BRACKETS[last];
  return opening !== undefined && link.split(last).length > link.split(opening).length;
}

/** Drops what belongs to the sentence around a link, such as a full stop or a closing bracket. */
function trimLink(match: string): string {
  let link = match;
  while (/[.,:;!?'*]/.test(link.slice(-1)) || endsWithUnopenedBracket(link)) link = link.slice(0, -1);
  return link;
}

function linkTarget(link: string): string {
  if (/^\w+:\/\//.test(link)) return link;
  return /^www\./i.test(link) ? `http://${link}` : `mailto:${link}`;
}

function formatLink(link: string): string {
  const target = linkTarget(link);
  // Renderers differ on these in the short form, where nothing can be escaped.
  const needsEscapes = /[|\\]|&#?\w+;/.test(link);
  if (target === link && !needsEscapes) return `<${link}>`;
  return `[${escapeMarkup(link)}](<${target.replace(/[|\\]/g, encodeURIComponent).replaceAll("&", "&amp;")}>)`;
}

/** Returns one line of Markdown that shows `text` as it stands. */
export function literal(text: string): string {
  const line = printable(text)
    .replace(/[\t\n]+/g, " ")
    .trim();
  let written = "";
  let end = 0;
  for (const match of line.matchAll(LINK)) {
    const link = trimLink(match[0]);
    // A link that follows `!` would be an image.
    written += escapeText(line.slice(end, match.index)).replace(/!$/, "\\!") + formatLink(link);
    end = match.index + link.length;
  }
  written += escapeText(line.slice(end));
  // At the start of a line, these would begin a list or underline a heading.
  return written.replace(/^[-+=]/, "\\$&").replace(/^(\d+)([.)])/, "$1\\$2");
}

/** Returns at least `least` backticks, and more than the text has in a row. */
function fenceFor(text: string, least: number): string {
  const runs = text.match(/`+/g) ?? [];
  return "`".repeat(runs.reduce((length, run) => Math.max(length, run.length + 1), least));
}

/** Returns a code span for a table's cell. */
export function codeCell(text: string): string {
  const line = clean(text).replaceAll("\n", " ");
  // Some renderers end the cell at a pipe that follows two backslashes, and in a code span none can be escaped.
  if (line.includes("\\|")) return `<code>${literal(line)}</code>`;
  const fence = fenceFor(line, 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + line.replaceAll("|", "\\|") + padding + fence;
}

export function codeBlock(language: string, lines: readonly string[]): string {
  const text = clean(lines.join("\n"));
  const fence = fenceFor(text, 3);
  return `${fence}${language}\n${text}\n${fence}`;
}
