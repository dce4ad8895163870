import { type CommandNode, load, type OptionNode, TYPES } from "@tagline/core";
import { fold, MAIN_SECTION } from "../keys.js";

/** A part of the file that a program would write for itself. */
export interface Section {
  readonly options: Map<string, OptionNode>;
  readonly sections: Map<string, Section>;
  /** The command that it is for; absent for a namespace. */
  readonly command?: CommandNode;
}

function sectionIn({ sections }: Section, name: string): Section {
  if (!sections.has(name)) sections.set(name, { options: new Map(), sections: new Map() });
  return sections.get(name)!;
}

/** Lays out every key of a tree, loading its lazy commands. `wanted` picks the options and commands to include. */
export async function outlineOf(
  command: CommandNode,
  wanted: (node: OptionNode | CommandNode) => boolean,
): Promise<Section> {
  await load(command);
  const top: Section = { options: new Map(), sections: new Map(), command };
  const commands = new Set(command.commands.flatMap(({ name, aliases }) => [name, ...aliases].map(fold)));
  const keys = new Set(command.options.flatMap(({ configKey }) => (configKey ? fold(configKey) : [])));
  for (const option of command.options) {
    const { configKey, shape, type } = option;
    if (configKey === undefined || !wanted(option)) continue;
    const parts = configKey.split(".");
    // One name cannot hold both a value and a section, so a key that shares a name steps aside.
    const isShared = parts.length === 1 || shape === "map" || type === TYPES.json;
    let section = isShared && commands.has(fold(parts[0]!)) ? sectionIn(top, MAIN_SECTION) : top;
    let size = 1;
    for (; size < parts.length; size++) {
      const name = fold(parts.slice(0, size).join("."));
      if (keys.has(name) || commands.has(name)) break;
      section = sectionIn(section, parts[size - 1]!);
    }
    section.options.set(parts.slice(size - 1).join("."), option);
  }
  for (const child of command.commands) {
    if (!wanted(child)) continue;
    top.sections.set(child.name, await outlineOf(child, wanted));
  }
  return top;
}
