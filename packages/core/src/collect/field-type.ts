// Works out a field's type and shape from its tags, its decorator metadata and its initializer.
import type { ValueTags } from "../declare/tags.js";
import { suggest } from "../suggest.js";
import type { FieldNode } from "../tree.js";
import { schemaType } from "../types/schema.js";
import { TYPES } from "../types/table.js";
import type { StandardSchema, ValueType } from "../types/value-type.js";
import { refuse } from "./tag-rules.js";

/** The `type` tag that each constructor stands for. Names are compared, since each realm has its own constructors. */
const TAG_BY_CONSTRUCTOR = new Map([
  ["String", "string"],
  ["Number", "number"],
  ["Boolean", "boolean"],
  ["BigInt", "bigint"],
  ["Date", "date"],
  ["URL", "url"],
  ["RegExp", "regexp"],
]);

type Constructor = { readonly name?: string } | undefined;

export interface FieldType extends Pick<FieldNode, "shape" | "type" | "customType"> {
  /** Whether the type's name makes a useful placeholder, as `<DURATION>` does and `<STRING>` does not. */
  readonly namesPlaceholder: boolean;
}

function tagForConstructor(Class: Constructor): string | undefined {
  return TAG_BY_CONSTRUCTOR.get(Class?.name ?? "");
}

function tagForValue(value: unknown): string | undefined {
  return value === null ? undefined : tagForConstructor(value?.constructor);
}

/** Returns the `type` tag that a field's decorator metadata, initializer or choices stand for, if any does. */
export function inferTypeTag(emitted: unknown, initial: unknown, choices: readonly unknown[] = []): unknown {
  const Class = emitted as Constructor;
  const choiceTag = tagForValue(choices[0]);
  if (Class?.name === "Array" || Array.isArray(initial)) return [choiceTag ?? "string"];
  if (Class?.name === "Map" || initial instanceof Map) return choiceTag && { map: choiceTag };
  return tagForConstructor(Class) ?? tagForValue(initial) ?? choiceTag;
}

/** Splits a `type` tag into the field's shape and the tag of one value. */
function splitTypeTag(where: string, tag: unknown): { shape: FieldNode["shape"]; itemTag: unknown } {
  if (Array.isArray(tag)) {
    if (tag.length !== 1) refuse(where, `a list's type holds one item, such as ["string"]`);
    return { shape: "list", itemTag: tag[0] };
  }
  if (typeof tag === "object" && tag !== null && "map" in tag && !("parse" in tag) && !("~standard" in tag)) {
    return { shape: "map", itemTag: tag.map };
  }
  return { shape: tag === "counter" ? "counter" : "single", itemTag: tag };
}

function findBuiltinType(where: string, name: string): ValueType {
  if (Object.hasOwn(TYPES, name)) return TYPES[name as keyof typeof TYPES];
  const names = Object.keys(TYPES);
  return refuse(where, `there is no type "${name}"; ${suggest(name, names) ?? `use one of ${names.join(", ")}`}`);
}

function resolveItemType(where: string, tag: unknown): Omit<FieldType, "shape"> {
  if (typeof tag === "string") {
    const type = findBuiltinType(where, tag);
    const isInteger = type.inBase !== undefined;
    const isPrimitive = isInteger || type === TYPES.string || type === TYPES.number || type === TYPES.boolean;
    return { type, customType: false, namesPlaceholder: !isPrimitive };
  }
  const custom = Object(tag) as ValueType;
  if ("~standard" in custom) {
    return { type: schemaType(custom as StandardSchema), customType: true, namesPlaceholder: false };
  }
  if (typeof custom.parse !== "function" || typeof custom.name !== "string") {
    refuse(where, `a type is a name such as "string", [type], { map: type }, { name, parse } or a Standard Schema`);
  }
  return { type: custom, customType: true, namesPlaceholder: true };
}

function applyBase(where: string, type: ValueType, base: number | undefined): ValueType {
  if (base === undefined) return type;
  if (!type.inBase) refuse(where, `"base" needs an integer type; add one, such as { type: "integer" }`);
  if (!Number.isInteger(base) || base < 0 || base === 1 || base > 36) {
    refuse(where, `"base" must be from 2 to 36, or 0 to go by the prefix`);
  }
  return type.inBase(base);
}

/** Finds a field's type: its tag, else the emitted type, else the initializer's, else that of its choices. */
export function resolveType(where: string, tags: ValueTags, emitted: unknown, initial: unknown): FieldType {
  const tag = tags.type ?? inferTypeTag(emitted, initial, tags.choices);
  if (tag === undefined) {
    const other = emitted ? "" : ", or an initializer, since the compiler gave no decorator metadata";
    refuse(where, `its type is not known; add a type tag, such as { type: "string" } or { type: ["integer"] }${other}`);
  }
  const { shape, itemTag } = splitTypeTag(where, tag);
  if (itemTag === "counter" && shape !== "counter") refuse(where, `a ${shape} cannot hold counters; use "integer"`);
  const { type, customType, namesPlaceholder } = resolveItemType(where, itemTag);
  return { shape, type: applyBase(where, type, tags.base), customType, namesPlaceholder };
}
