// The keys that a command's declared output has.
import type { JsonSchema } from "./json-schema.js";
import { isOpen, resolveShape, type Shape } from "./shape.js";

export interface OutputKey {
  /** Such as `id` or `author.login`. `labels[]` stands for the items of a list, and `labels[].name` for a key of theirs. */
  readonly key: string;
  /** The key that holds this one; `""` for the row. */
  readonly parent: string;
  /** The JSON types of its value, sorted. Undefined if it can have any. */
  readonly types: readonly string[] | undefined;
  /** Whether the object that holds it always has it. */
  readonly required: boolean;
  /** Whether it is inside a nested list, where a dotted key does not reach. */
  readonly inList: boolean;
  readonly description: string | undefined;
}

/** Schemas that refer to each other can have more paths than could be listed. The shallowest are kept. */
const MOST_KEYS = 5000;

function sortedTypes({ types }: Shape): string[] | undefined {
  return types && [...new Set(types)].filter((type) => type !== "integer" || !types.includes("number")).sort();
}

/** The shape of one row: an item if the output is a list, and else the output itself. */
function rowShape(schema: JsonSchema): Shape {
  const top = resolveShape(schema, schema);
  if (!top.types?.includes("array")) return top;
  const item = top.items ?? true;
  // A command may show either one object or a list of them.
  return resolveShape(top.types.includes("object") ? { anyOf: [schema, item] } : item, schema);
}

/** The JSON types of the whole output, sorted. Undefined if it can have any. */
export function outputTypes(schema: JsonSchema): readonly string[] | undefined {
  return sortedTypes(resolveShape(schema, schema));
}

/** The keys of one row, the shallowest first. A schema that contains itself is listed to its first repeat. */
export function outputKeys(schema: JsonSchema): OutputKey[] {
  const keys: OutputKey[] = [];
  const queue = [{ parent: "", shape: rowShape(schema), inList: false, above: [] as string[] }];
  for (const { parent, shape, inList, above } of queue) {
    if (keys.length >= MOST_KEYS) break;
    const members = [...shape.properties].map(([name, inner]) => ({
      key: parent ? `${parent}.${name}` : name,
      inner,
      required: shape.required.includes(name),
      inList,
    }));
    if (shape.items) members.push({ key: `${parent}[]`, inner: shape.items, required: true, inList: true });
    // Merging makes new objects, so a repeat is known by its text.
    const text = JSON.stringify([[...shape.properties], shape.items]);
    if (above.includes(text)) continue;
    for (const { inner, ...member } of members) {
      const innerShape = resolveShape(inner, schema);
      const { description } = Object(inner) as { description?: string };
      keys.push({ ...member, parent, types: sortedTypes(innerShape), description });
      queue.push({ parent: member.key, shape: innerShape, inList: member.inList, above: [...above, text] });
    }
  }
  return keys;
}

function reaches(shape: Shape, key: string, root: JsonSchema): boolean {
  if (shape.properties.has(key)) return true;
  const holders = [...shape.properties].filter(([name]) => key.startsWith(`${name}.`));
  if (!holders.length) return isOpen(shape);
  return holders.some(([name, inner]) => reaches(resolveShape(inner, root), key.slice(name.length + 1), root));
}

/** Whether a row may have a key, which may be dotted. Unlike {@link outputKeys}, this knows that a map has any key. */
export function allowsKey(schema: JsonSchema, key: string): boolean {
  return reaches(rowShape(schema), key, schema);
}
