// The keys that name fields among the values of `toArgv`.
import { type CommandNode, type FieldNode, kebabCase, type OptionNode } from "@tagline/core";

function hasName({ longs, shorts }: OptionNode): boolean {
  return longs.length + shorts.length > 0;
}

/** Returns the key of each of a command's own fields: a long name, or else the field's name in kebab case. */
export function fieldKeys({ options, slots }: CommandNode): Map<FieldNode, string> {
  const keys = new Map<FieldNode, string>();
  const taken = new Set(options.flatMap(({ longs }) => longs));
  const claim = (field: FieldNode, suffix: string): void => {
    let key = field.keys.map(kebabCase).join(".");
    while (taken.has(key)) key += suffix;
    taken.add(key);
    keys.set(field, key);
  };
  for (const slot of slots) claim(slot, "-argument");
  for (const option of options.filter(hasName)) {
    const [long] = option.longs;
    if (long === undefined) claim(option, "-option");
    else keys.set(option, long);
  }
  return keys;
}

/** Returns the fields on a path, by key. A nearer command's key wins, and `remote.name` still reaches the `name` of `remote`. */
export function fieldsByKey(path: readonly CommandNode[]): Map<string, FieldNode> {
  const named = path.flatMap((node) => [
    ...node.options.flatMap((option) => option.longs.slice(1).map((key) => ({ node, key, field: option }))),
    ...[...fieldKeys(node)].map(([field, key]) => ({ node, key, field })),
  ]);
  return new Map([
    ...named.map(({ node, key, field }) => [`${node.name}.${key}`, field] as const),
    ...named.map(({ key, field }) => [key, field] as const),
  ]);
}
