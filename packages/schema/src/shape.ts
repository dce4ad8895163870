// One level of a schema, with its references followed and its `allOf`, `anyOf` and `oneOf` merged.
import { isSchema, type JsonSchema } from "./json-schema.js";

export interface Shape {
  /** The JSON types that a value can have; undefined if it can have any. */
  readonly types: readonly string[] | undefined;
  readonly properties: ReadonlyMap<string, unknown>;
  /** The properties that an object always has. */
  readonly required: readonly string[];
  /** Whether the schema provides for properties that it does not name, as that of a map does. */
  readonly hasOtherKeys: boolean;
  /** The schema of an array's items. */
  readonly items: unknown;
  /** The schema of the properties that it does not name, such as a map's values. */
  readonly otherValues: unknown;
}

const ANYTHING: Shape = {
  types: undefined,
  properties: new Map(),
  required: [],
  hasOtherKeys: false,
  items: undefined,
  otherValues: undefined,
};

function list(value: unknown): unknown[] {
  return Array.isArray(value) ? value : [];
}

function jsonType(value: unknown): string {
  if (value === null) return "null";
  if (Array.isArray(value)) return "array";
  return Number.isInteger(value) ? "integer" : typeof value;
}

function ownTypes(schema: JsonSchema): string[] | undefined {
  if (schema["type"] !== undefined) return [schema["type"]].flat().map(String);
  if ("const" in schema) return [jsonType(schema["const"])];
  if (schema["enum"]) return list(schema["enum"]).map(jsonType);
  // Hand-written schemas often leave out the type that their other keywords imply.
  if (schema["properties"]) return ["object"];
  return schema["items"] ? ["array"] : undefined;
}

function ownShape(schema: JsonSchema): Shape {
  const { properties, required, additionalProperties, patternProperties, items, prefixItems } = schema;
  const itemSchemas = [prefixItems, items].flat().filter(Boolean);
  return {
    types: ownTypes(schema),
    properties: new Map(isSchema(properties) ? Object.entries(properties) : []),
    required: list(required).map(String),
    hasOtherKeys: Boolean(additionalProperties || patternProperties),
    items: combine("anyOf", itemSchemas),
    otherValues: combine("anyOf", [additionalProperties, ...Object.values(patternProperties ?? {})].filter(Boolean)),
  };
}

/** Flattens and drops repeats, or else a union that contains itself would double at each level. */
function combine(keyword: "allOf" | "anyOf", schemas: readonly unknown[]): unknown {
  const isNested = (schema: unknown): schema is JsonSchema =>
    isSchema(schema) && Object.keys(schema).join() === keyword;
  const parts = schemas.flatMap((schema) => (isNested(schema) ? list(schema[keyword]) : [schema]));
  const present = [...new Set(parts)].filter((schema) => schema !== undefined);
  return present.length > 1 ? { [keyword]: present } : present[0];
}

function mergeMembers(
  keyword: "allOf" | "anyOf",
  shapes: readonly Shape[],
): Pick<Shape, "properties" | "items" | "otherValues"> {
  const names = new Set(shapes.flatMap(({ properties }) => [...properties.keys()]));
  const merge = (pick: (shape: Shape) => unknown): unknown => combine(keyword, shapes.map(pick));
  return {
    properties: new Map([...names].map((name) => [name, merge(({ properties }) => properties.get(name))])),
    items: merge(({ items }) => items),
    otherValues: merge(({ otherValues }) => otherValues),
  };
}

export function canBe({ types }: Shape, type: string): boolean {
  return !types || types.includes(type) || (type === "integer" && types.includes("number"));
}

/** Whether an object of this shape may have a key that is not among its properties. */
export function isOpen(shape: Shape): boolean {
  return canBe(shape, "object") && (shape.hasOtherKeys || shape.properties.size === 0);
}

function intersection(shapes: readonly Shape[]): Shape {
  const named = shapes.flatMap(({ types = [] }) => types);
  const isTyped = shapes.some(({ types }) => types);
  return {
    ...mergeMembers("allOf", shapes),
    types: isTyped ? named.filter((type) => shapes.every((shape) => canBe(shape, type))) : undefined,
    required: shapes.flatMap(({ required }) => required),
    hasOtherKeys: shapes.some(({ hasOtherKeys }) => hasOtherKeys),
  };
}

function union(shapes: readonly Shape[]): Shape {
  const objects = shapes.filter((shape) => canBe(shape, "object"));
  const requiredByAny = objects.flatMap(({ required }) => required);
  return {
    ...mergeMembers("anyOf", shapes),
    types: shapes.every(({ types }) => types) ? shapes.flatMap(({ types = [] }) => types) : undefined,
    required: requiredByAny.filter((name) => objects.every(({ required }) => required.includes(name))),
    hasOtherKeys: objects.some((shape) => shape.types && isOpen(shape)),
  };
}

/** What a reference such as `#/$defs/user` points to. Other documents are never fetched. */
export function followReference(root: JsonSchema, reference: string): unknown {
  if (!/^#(\/|$)/.test(reference)) return undefined;
  let target: unknown = root;
  for (const step of reference.split("/").slice(1)) {
    const name = decodePointer(step);
    target = Object.hasOwn(Object(target) as object, name) ? (target as JsonSchema)[name] : undefined;
  }
  return target;
}

function decodePointer(step: string): string {
  const unescaped = step.replaceAll("~1", "/").replaceAll("~0", "~");
  try {
    return decodeURIComponent(unescaped);
  } catch {
    return unescaped;
  }
}

/** `pending` holds the schemas that are being resolved, so that one that contains itself ends. */
export function resolveShape(schema: unknown, root: JsonSchema, pending: readonly unknown[] = []): Shape {
  if (schema === false) return { ...ANYTHING, types: [] };
  if (!isSchema(schema) || pending.includes(schema)) return ANYTHING;
  const resolve = (inner: unknown): Shape => resolveShape(inner, root, [...pending, schema]);
  const parts = [ownShape(schema), ...list(schema["allOf"]).map(resolve)];
  if (typeof schema["$ref"] === "string") parts.push(resolve(followReference(root, schema["$ref"])));
  for (const alternatives of [list(schema["anyOf"]), list(schema["oneOf"])]) {
    if (alternatives.length) parts.push(union(alternatives.map(resolve)));
  }
  return intersection(parts);
}
