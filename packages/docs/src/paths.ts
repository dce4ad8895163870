import type { CommandNode } from "@tagline/core";

export type Path = readonly CommandNode[];

/** Returns a path and the path of each command below it that is not hidden, parents first. */
export function visiblePaths(path: Path): Path[] {
  const children = path.at(-1)!.commands.filter((child) => !child.hidden);
  return [path, ...children.flatMap((child) => visiblePaths([...path, child]))];
}

export function joinNames(path: Path, separator = " "): string {
  return path.map((node) => node.name).join(separator);
}

/** Returns a function that makes names unique, by adding `-1`, `-2` and so on to one that it has seen before. */
export function createUniqueNames(): (name: string) => string {
  const taken = new Set<string>();
  return (name) => {
    let unique = name;
    for (let count = 1; taken.has(unique); count++) unique = `${name}-${count}`;
    taken.add(unique);
    return unique;
  };
}
