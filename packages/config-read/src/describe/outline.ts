// Where each key goes in a file that the program writes for itself.
import { type CommandNode, load, type OptionNode, TYPES } from "@tagline/core";
import { fold, MAIN_SECTION } from "../keys.js";

export interface Section {
  readonly options: Map<string, OptionNode>;
  readonly sections: Map<string, Section>;
  /** The command that it is for; absent for a namespace. */
  readonly command?: CommandNode;
}

/** Returns a function that finds the sections of an option's key, and then its name, below a command's own section. */
export function keyPlacer(command: CommandNode): (option: OptionNode) => string[] {
  const commands = new Set(command.commands.flatMap(({ name, aliases }) => [name, ...aliases].map(fold)));
  const keys = new Set(command.options.flatMap(({ configKey }) => (configKey ? fold(configKey) : [])));
  return ({ configKey = "", shape, type }) => {
    const parts = configKey.split(".");
    // One name cannot hold both a value and a section, so a key that shares a name steps aside.
    const mayClash = parts.length === 1 || shape === "map" || type === TYPES.json;
    const sections = mayClash && commands.has(fold(parts[0] ?? "")) ? [MAIN_SECTION] : [];
    let size = 0;
    for (; size < parts.length - 1; size++) {
      const name = fold(parts.slice(0, size + 1).join("."));
      if (keys.has(name) || commands.has(name)) break;
    }
    return [...sections, ...parts.slice(0, size), parts.slice(size).join(".")];
  };
}

function enter({ sections }: Section, name: string): Section {
  const section = sections.get(name) ?? { options: new Map(), sections: new Map() };
  sections.set(name, section);
  return section;
}

/** Lays out every key of a tree, loading its lazy commands. `isWanted` picks the options and commands to include. */
export async function outline(
  command: CommandNode,
  isWanted: (node: OptionNode | CommandNode) => boolean,
): Promise<Section> {
  await load(command);
  const top: Section = { options: new Map(), sections: new Map(), command };
  const placeKey = keyPlacer(command);
  for (const option of command.options) {
    if (option.configKey === undefined || !isWanted(option)) continue;
    const parts = placeKey(option);
    const name = parts.pop() ?? "";
    parts.reduce(enter, top).options.set(name, option);
  }
  for (const child of command.commands) {
    if (isWanted(child)) top.sections.set(child.name, await outline(child, isWanted));
  }
  return top;
}
