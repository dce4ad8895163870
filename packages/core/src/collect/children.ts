// A command's children, of which those from a built program's tables become nodes only when they are asked for.
import { type Mount, type MountTable, readRow, rowNamed } from "../declare/mount-table.js";
import { isNamed } from "../nodes.js";
import type { CommandNode } from "../tree.js";

export interface TableNodes {
  find(word: string): CommandNode | undefined;
  all(): CommandNode[];
}

export type Child = CommandNode | TableNodes;

export function isNode(child: Child): child is CommandNode {
  return "origin" in child;
}

export function tableNodes(table: MountTable, nodeOf: (mount: Mount) => CommandNode): TableNodes {
  const lines = table.rows.split("\n");
  const nodes = new Map<number, CommandNode>();
  const at = (row: number): CommandNode =>
    nodes.get(row) ?? nodes.set(row, nodeOf(readRow(table, lines[row]!))).get(row)!;
  return {
    find(word) {
      const row = rowNamed(table, word);
      return row === undefined ? undefined : at(row);
    },
    all: () => lines.map((_, row) => at(row)),
  };
}

/** Gives a node its `commands`. While any are still in a table, reading the list is what makes them all. */
export function setChildren(node: CommandNode, children: readonly Child[]): void {
  const plain = children.filter(isNode);
  node.commands = plain;
  if (plain.length === children.length) return;
  const settle = (value: readonly CommandNode[]): readonly CommandNode[] => {
    node.unlisted = undefined;
    return Object.defineProperty(node, "commands", { value, writable: true }).commands;
  };
  const find = (word: string): CommandNode | undefined =>
    children.map((child) => (isNode(child) ? child : child.find(word))).find((child) => child && isNamed(child, word));
  node.unlisted = { plain, find };
  Object.defineProperty(node, "commands", {
    get: () => settle(children.flatMap((child) => (isNode(child) ? child : child.all()))),
    set: settle,
  });
}
