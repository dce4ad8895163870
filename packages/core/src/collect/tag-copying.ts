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

/** Copies the tags that were written to a node that starts out with `defaults`. */
export function copyTags<Defaults extends object>(node: Defaults, tags: object, defaults: Defaults): void {
  // An instance of a class may have a tag as a getter, which is not among its own names.
  const isPlain = Object.getPrototypeOf(tags) === Object.prototype;
  for (const tag of isPlain ? Object.getOwnPropertyNames(tags) : Object.keys(defaults)) {
    const value = (tags as Record<string, unknown>)[tag];
    if (tag in defaults) (node as Record<string, unknown>)[tag] = value ?? defaults[tag as keyof Defaults];
  }
}
