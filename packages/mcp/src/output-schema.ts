// A tool's `outputSchema`: its command's declared output, wrapped as the result is.
import { followReference, isSchema, type JsonSchema, outputTypes } from "@tagline/schema";

/** The key of `structuredContent` that holds what the command printed. */
export const TEXT_KEY = "_text";

const TEXT_SCHEMA = { type: "string", description: "What the command printed beside its data" };

/** An object is the result itself. A list, and any other value, is put under `result`. */
export type OutputKind = "object" | "list" | "value";

export function outputKind(declared: JsonSchema): OutputKind {
  const types = outputTypes(declared)?.join();
  if (types === "object") return "object";
  return types === "array" ? "list" : "value";
}

/** Adds the text's key to each schema that applies to the outermost object, since any of them may forbid other keys. */
function allowText(declared: JsonSchema): JsonSchema {
  const root = structuredClone(declared);
  // A set that grows while it is walked takes each schema once, even from a loop.
  const parts = new Set<unknown>([root]);
  for (const part of parts) {
    if (!isSchema(part)) continue;
    const { $ref, allOf, anyOf, oneOf, properties, propertyNames } = part;
    if (typeof $ref === "string") parts.add(followReference(root, $ref));
    for (const inner of [allOf, anyOf, oneOf].flat()) parts.add(inner);
    Object.assign(part, { properties: { [TEXT_KEY]: TEXT_SCHEMA, ...(properties as object | undefined) } });
    if (propertyNames) Object.assign(part, { propertyNames: { anyOf: [propertyNames, { const: TEXT_KEY }] } });
  }
  return { ...root, type: "object" };
}

/** Definitions stay at the root, where clients look for them. Any other reference moves along with its target. */
function moveReference(key: string, value: unknown): unknown {
  const isMoved = key === "$ref" && typeof value === "string" && /^#($|\/(?!(\$defs|definitions)\/))/.test(value);
  return isMoved ? `#/properties/result${value.slice(1)}` : value;
}

function wrap(declared: JsonSchema): JsonSchema {
  const moved = JSON.parse(JSON.stringify(declared), moveReference) as JsonSchema;
  const { $schema, $id, $defs, definitions, ...result } = moved;
  const truncated = { type: "boolean", description: "Whether rows were left out for lack of room" };
  const properties = { result, truncated, [TEXT_KEY]: TEXT_SCHEMA };
  return { $schema, $id, type: "object", properties, required: ["result"], $defs, definitions };
}

/** Older clients read each schema as draft 7, where `items` applies to a tuple's named places too. */
function widenTuple(_: string, value: unknown): unknown {
  if (!isSchema(value) || !Array.isArray(value["prefixItems"]) || value["items"] === undefined) return value;
  const places: unknown[] = value["prefixItems"];
  if (!places.length) return value;
  if (value["items"] === false) return { maxItems: places.length, ...value, items: { anyOf: places } };
  return { ...value, items: { anyOf: [...places, value["items"]] } };
}

export function wrapOutputSchema(declared: JsonSchema): JsonSchema {
  const schema = outputKind(declared) === "object" ? allowText(declared) : wrap(declared);
  // This also drops the keywords that are undefined.
  return JSON.parse(JSON.stringify(schema), widenTuple) as JsonSchema;
}
