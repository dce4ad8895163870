// The rows of help, and the sections that hold them.
import { type CommandNode, type HelpRow, type HelpSection, oldNameOf, type OptionNode } from "@tagline/core";
import { deprecationNotes } from "./notes.js";
import type { PageContext } from "./page-context.js";

export interface Row extends Required<HelpRow> {
  /** For an option: whether it has no short name. Help indents it if another option has one. */
  readonly longOnly?: boolean;
  /** The command, or the name of the topic, that has a page of its own. */
  readonly subject?: CommandNode | string;
}

export interface Section extends HelpSection {
  readonly rows: readonly Row[];
}

/** A row, with the title of its group if it is in one. */
export interface TitledRow {
  readonly title: string | undefined;
  readonly row: Row;
}

/** A node's names as help lists them, and a note for each deprecated one that is not hidden. */
export function listedNames(
  context: PageContext,
  node: OptionNode | CommandNode,
  names: readonly string[],
  prefix: string,
): { names: string[]; notes: string[] } {
  const oldNames = names.flatMap((name) => oldNameOf(node, name) ?? []).filter(({ hidden }) => !hidden);
  return {
    names: names.filter((name) => !oldNameOf(node, name)).map((name) => prefix + name),
    notes: oldNames.flatMap(({ name, deprecated }) => deprecationNotes(context, deprecated, prefix + name)),
  };
}

/** One section for each title, in the order that the titles first appear. A row with none goes under `plainTitle`. */
export function groupByTitle(id: string, plainTitle: string, rows: readonly TitledRow[]): Section[] {
  const byTitle = new Map<string, Row[]>();
  for (const { title = plainTitle, row } of rows) {
    if (!byTitle.has(title)) byTitle.set(title, []);
    byTitle.get(title)!.push(row);
  }
  return [...byTitle].map(([title, members]) => ({ id, title, rows: members }));
}
