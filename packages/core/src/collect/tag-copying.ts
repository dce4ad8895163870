// Copies tags to nodes, by the rows of the tag table that have a `default`.
import type { CommandNode, OptionNode, SlotNode } from "../tree.js";
import { COMMAND_TAGS, OPTION_TAGS, SLOT_TAGS } from "./tag-table.js";

/** The members of `Node` that are copies of tags. */
type Copied<Table, Node> = Pick<
  Node,
  keyof Node & { [Tag in keyof Table]: Table[Tag] extends { default: unknown } ? Tag : never }[keyof Table]
>;

function findDefaults<Table extends Record<string, object>, Node>(table: Table): Copied<Table, Node> {
  const defaults = Object.create(null) as Record<string, unknown>;
  for (const tag in table) {
    const row: { default?: unknown } = table[tag]!;
    if ("default" in row) defaults[tag] = row.default;
  }
  return defaults as Copied<Table, Node>;
}

export const OPTION_DEFAULTS = findDefaults<typeof OPTION_TAGS, OptionNode>(OPTION_TAGS);
export const SLOT_DEFAULTS = findDefaults<typeof SLOT_TAGS, SlotNode>(SLOT_TAGS);
export const COMMAND_DEFAULTS = findDefaults<typeof COMMAND_TAGS, CommandNode>(COMMAND_TAGS);

/**
 * Sets a member of `node` for each of `defaults`: the tag of that name, or else the default. Each tag is read by its
 * name, since one that is a class's getter would not show in a loop over `tags`.
 */
export function copyTags<Node extends object, Defaults extends object>(
  node: Node,
  tags: object,
  defaults: Defaults,
): Node & Defaults {
  for (const tag in defaults) {
    (node as Record<string, unknown>)[tag] = (tags as Record<string, unknown>)[tag] ?? defaults[tag];
  }
  return node as Node & Defaults;
}
