// The commands that run when none is named. A default child may have a default child of its own.
import { load } from "./collect/collector.js";
import { defaultChild } from "./nodes.js";
import type { CommandNode } from "./tree.js";

/** The default commands below a command, outermost first. The list ends at one that is not loaded yet. */
export function defaultChain<Node extends { readonly default: boolean; readonly commands: readonly Node[] }>(
  node: Node,
): Node[] {
  const child = defaultChild(node);
  return child ? [child, ...defaultChain(child)] : [];
}

/** Loads the default commands below a command, and returns them, outermost first. */
export async function loadDefaultChain(node: CommandNode): Promise<CommandNode[]> {
  const child = defaultChild(node);
  if (!child) return [];
  await load(child);
  return [child, ...(await loadDefaultChain(child))];
}
