import type { ValueTags } from "../declare/tags.js";
import { suggest } from "../suggest.js";
import type { FieldNode } from "../tree.js";
import { schemaType } from "../types/schema.js";
import { TYPES } from "../types/table.js";
import type { StandardSchema, ValueType } from "../types/value-type.js";
import { refuse } from "./tag-rules.js";

/** The type tag that each constructor stands for. By name, so that it holds across realms. */
const IMPLIED = new Map([
  ["String", "string"],
  ["Number", "number"],
  ["Boolean", "boolean"],
  ["BigInt", "bigint"],
  ["Date", "date"],
  ["URL", "url"],
  ["RegExp", "regexp"],
]);

type Named = { readonly name?: string } | undefined;

function constructorOf(value: unknown): Named {
  return value === null ? undefined : value?.constructor;
}

/** The tag that a field's emitted type, initializer or choices stand for. */
function impliedTag(emitted: Named, initial: unknown, choices: readonly unknown[] = []): unknown {
  const implied = (Class: Named): string | undefined => IMPLIED.get(Class?.name ?? "");
  const ofChoices = implied(constructorOf(choices[0]));
  if (emitted?.name === "Array" || Array.isArray(initial)) return [ofChoices ?? "string"];
  if (emitted?.name === "Map" || initial instanceof Map) return ofChoices && { map: ofChoices };
  return implied(emitted) ?? implied(constructorOf(initial)) ?? ofChoices;
}

function itemType(where: string, tag: unknown): ValueType {
  if (typeof tag === "string") {
    if (Object.hasOwn(TYPES, tag)) return TYPES[tag as keyof typeof TYPES];
    const names = Object.keys(TYPES);
    refuse(where, `there is no type "${tag}"; ${suggest(tag, names) ?? `use one of ${names.join(", ")}`}`);
  }
  const custom = Object(tag) as ValueType;
  if ("~standard" in custom) return schemaType(custom as StandardSchema);
  if (typeof custom.parse === "function" && typeof custom.name === "string") return custom;
  return refuse(
    where,
    `a type is a name such as "string", [type], { map: type }, { name, parse } or a Standard Schema`,
  );
}

/** Finds a field's type: its tag, else the emitted type, else the initializer's, else that of its choices. */
export function resolveType(
  where: string,
  tags: ValueTags,
  emitted: unknown,
  initial: unknown,
): Pick<FieldNode, "shape" | "type"> {
  const tag = tags.type ?? impliedTag(emitted as Named, initial, tags.choices);
  if (tag === undefined) {
    const other = emitted ? "" : ", or an initializer, since the compiler gave no decorator metadata";
    refuse(where, `its type is not known; add a type tag, such as { type: "string" } or { type: ["integer"] }${other}`);
  }
  const isMap = typeof tag === "object" && "map" in tag! && !("parse" in tag) && !("~standard" in tag);
  const shape = Array.isArray(tag) ? "list" : isMap ? "map" : tag === "counter" ? tag : "single";
  if (Array.isArray(tag) && tag.length !== 1) refuse(where, `a list's type holds one item, such as ["string"]`);
  const item: unknown = Array.isArray(tag) ? tag[0] : isMap ? tag.map : tag;
  if (item === "counter" && shape !== "counter") refuse(where, `a ${shape} cannot hold counters; use "integer"`);

  const type = itemType(where, item);
  if (tags.base === undefined) return { shape, type };
  if (!type.inBase) refuse(where, `"base" needs an integer type; add one, such as { type: "integer" }`);
  if (!Number.isInteger(tags.base) || tags.base < 0 || tags.base === 1 || tags.base > 36) {
    refuse(where, `"base" must be from 2 to 36, or 0 to go by the prefix`);
  }
  return { shape, type: type.inBase(tags.base) };
}
