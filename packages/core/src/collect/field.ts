// Collects what options and positionals have in common.
import type { ValueTags } from "../declare/tags.js";
import { messageOf } from "../errors.js";
import type { FieldNode } from "../tree.js";
import type { ParseContext, ValueType } from "../types/value-type.js";
import { type FieldType, resolveType } from "./field-type.js";
import { kebabCase, variableCase } from "./names.js";
import type { OPTION_DEFAULTS } from "./tag-copying.js";
import { refuse } from "./tag-rules.js";

/** What a member inherits from the groups that hold it. */
export interface Nesting {
  readonly keys: readonly string[];
  readonly title: string | undefined;
  /** `"db."`, before long names. */
  readonly namespace: string;
  /** `"DB_"`, before a variable that a tag names. */
  readonly envNamespace: string;
  /** `"DB_"`, between `envPrefix` and the option's name: each group's `envNamespace`, else its `namespace`. */
  readonly envPath: string;
}

/** Marks the tags of a built-in option whose `env` variable is replaced when the program has an `envPrefix`. */
export const TAKES_PREFIX: unique symbol = Symbol("takesPrefix");

export const UNNESTED: Nesting = { keys: [], title: undefined, namespace: "", envNamespace: "", envPath: "" };

/** A decorated field, with what its class's instance holds there. */
export interface Site {
  /** `Class.field`, for errors. */
  readonly where: string;
  readonly key: string;
  readonly nesting: Nesting;
  /** The field's type in the compiler's decorator metadata. */
  readonly emitted: unknown;
  /** The initializer's value. */
  readonly initial: unknown;
}

/** The members of a field that are worked out, and are not copies of its tags. */
export type DerivedField = Omit<FieldNode, keyof typeof OPTION_DEFAULTS>;

interface Range {
  readonly least: number;
  readonly most: number;
}

/** Reads `"1-3"`, `"2+"` or `"2"`. Returns `undefined` if the text is not a range. */
export function parseRange(text: string): Range | undefined {
  const match = /^(\d+)(?:-(\d+)|\+)?$/.exec(text);
  if (!match) return undefined;
  const least = Number(match[1]);
  const most = Number(match[2] ?? Infinity);
  return most >= Math.max(least, 1) ? { least, most } : undefined;
}

function countValues(where: string, required: ValueTags["required"], shape: FieldNode["shape"]): Range {
  const holdsMany = shape === "list" || shape === "map";
  if (typeof required !== "string") return { least: required ? 1 : 0, most: holdsMany ? Infinity : 1 };
  const range = parseRange(required);
  const tag = `required: "${required}"`;
  if (!range) refuse(where, `${tag} is not a range; write a minimum such as "2+", or a rising range such as "1-3"`);
  if (!holdsMany) refuse(where, `${tag} needs a list; write required: true, or make the field a list`);
  return range;
}

function parseBound(where: string, tag: "min" | "max", value: ValueTags["min"], type: ValueType): FieldNode["min"] {
  if (value === undefined) return undefined;
  if (type.yields && !type.ordered) refuse(where, `"${tag}" needs a number or a date; use "pattern" or "validate"`);
  if (typeof value !== "string") return value;
  if (!type.ordered) refuse(where, `give "${tag}" as a value, since only a built-in type reads it from text`);
  try {
    // No ordered type reads its context.
    return type.parse(value, {} as ParseContext) as FieldNode["min"];
  } catch {
    return refuse(where, `${tag}: "${value}" is invalid; write a value that the type ${type.name} accepts`);
  }
}

function compilePattern(where: string, pattern: ValueTags["pattern"]): RegExp | undefined {
  try {
    return pattern === undefined ? undefined : new RegExp(pattern);
  } catch (error) {
    return refuse(where, `correct the pattern: ${messageOf(error)}`);
  }
}

/** A positional's placeholder is its name. An option's is its type's name, where that says more than its own. */
function choosePlaceholder(key: string, tags: ValueTags, fieldType: FieldType, longName?: string): string {
  if (fieldType.shape === "map") return `KEY${tags.delimiter ?? "="}VALUE`;
  if (longName === undefined) return variableCase(kebabCase(key));
  return variableCase(fieldType.namesPlaceholder && !tags.choices ? fieldType.type.name : longName);
}

/** Works out the members that options and positionals share. Only an option has a `longName`. */
export function deriveField(site: Site, tags: ValueTags, longName?: string): DerivedField {
  const { where, key, nesting } = site;
  const fieldType = resolveType(where, tags, site.emitted, site.initial);
  const { shape, type, customType } = fieldType;
  const { least, most } = countValues(where, tags.required, shape);
  const keys = [...nesting.keys, key];
  const takesPrefix = longName !== undefined && (tags.env === undefined || TAKES_PREFIX in tags);
  return {
    field: keys.join("."),
    keys,
    shape,
    type,
    customType,
    default: site.initial,
    least,
    most,
    valueName: tags.valueName ?? choosePlaceholder(key, tags, fieldType, longName),
    min: parseBound(where, "min", tags.min, type),
    max: parseBound(where, "max", tags.max, type),
    pattern: compilePattern(where, tags.pattern),
    env: tags.env ? [tags.env].flat().map((name) => nesting.envNamespace + name) : undefined,
    envSuffix: takesPrefix ? nesting.envPath + variableCase(longName) : undefined,
  };
}
