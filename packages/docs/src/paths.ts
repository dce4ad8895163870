import type { CommandNode } from "@tagline/core";

export type Path = readonly CommandNode[];

/** A path and the path of each command below it that is not hidden, parents first. */
export function visiblePaths(path: Path): Path[] {
  const children = path.at(-1)!.commands.filter((child) => !child.hidden);
  return [path, ...children.flatMap((child) => visiblePaths([...path, child]))];
}

export function titleOf(path: Path, separator = " "): string {
  return path.map((node) => node.name).join(separator);
}

/** Gives each name, or for one that was given before, the name with `-1`, `-2` and so on after it. */
export function uniquely(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let count = 1; taken.has(unique); count++) unique = `${name}-${count}`;
    taken.add(unique);
    return unique;
  };
}
