// The lists of a command's children, and of the program's topics.
import {
  type CommandNode,
  findChild,
  type Grammar,
  type ListedCommand,
  type Topic,
  visibleChildren,
} from "@tagline/core";
import { deprecationNotes } from "./notes.js";
import type { PageContext } from "./page-context.js";
import { groupByTitle, listedNames, type Row, type Section, type TitledRow } from "./rows.js";
import { commandLineTo, separatorAfter } from "./usage.js";

/** What is joined to the front of the names of a command's children: `org:`, or nothing. */
export function childPrefix(context: PageContext, path: readonly CommandNode[]): string {
  const separator = separatorAfter(context, path);
  return separator === " " ? "" : commandLineTo(context, path).split(" ").at(-1)! + separator;
}

function commandRow(context: PageContext, child: CommandNode, prefix: string): Row {
  const { translator } = context;
  const { names } = listedNames(context, child, [child.name, ...child.aliases], prefix);
  const notes: string[] = [];
  if (child.default) notes.push(translator.text("note.default-command"));
  if (child.effect === "destroy") notes.push(translator.text("note.destructive"));
  notes.push(...deprecationNotes(context, child.deprecated));
  return { names, value: "", description: translator.description(child.description ?? ""), notes, subject: child };
}

/** The text of a plugin's listed command comes from a user's files, so it is one line with no styles. */
function listedCommandRow({ translator }: PageContext, { name, description = "", title }: ListedCommand): TitledRow {
  const line = (text: string): string => text.replaceAll("\x1b", "\\u001b").replace(/\s+/g, " ");
  const row = { names: [line(name)], value: "", description: line(description), notes: [] };
  return { title: title && translator.description(title), row };
}

/** The children of the last command on a path: titled groups first, then the rest, then what plugins list. */
export function commandSections(
  context: PageContext,
  path: readonly CommandNode[],
  listedCommands: readonly ListedCommand[] = [],
): Section[] {
  const node = path.at(-1)!;
  const plainTitle = context.translator.text("heading.commands");
  const prefix = childPrefix(context, path);
  // Where `help` is there only for the topics, a list of commands would suggest that there are some.
  const children = visibleChildren(context.grammar, node).filter(({ name }) => node.commands.length || name !== "help");
  const rows = children.map((child) => ({ title: child.title, row: commandRow(context, child, prefix) }));
  const isPlain = ({ title = plainTitle }: TitledRow): boolean => title === plainTitle;
  return groupByTitle("commands", plainTitle, [
    ...rows.filter((row) => !isPlain(row)),
    ...rows.filter(isPlain),
    ...listedCommands.map((command) => listedCommandRow(context, command)),
  ]);
}

/** The topics by name, without any that a command's name hides. */
export function topicsOf(grammar: Grammar): [name: string, topic: Topic][] {
  const exact = { ...grammar, settings: { ...grammar.settings, abbreviations: false } };
  return Object.entries(grammar.settings.topics ?? {}).filter(([name]) => !findChild(exact, grammar.root, name));
}

export function topicSection({ grammar, translator }: PageContext): Section {
  const rows = topicsOf(grammar).map(([name, { description }]): Row => ({
    names: [name],
    value: "",
    description,
    notes: [],
    subject: name,
  }));
  return { id: "topics", title: translator.text("heading.topics"), rows };
}
