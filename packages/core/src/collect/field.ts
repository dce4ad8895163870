import type { ValueTags } from "../declare/tags.js";
import { messageOf } from "../errors.js";
import type { FieldNode } from "../tree.js";
import type { ParseContext, ValueType } from "../types/value-type.js";
import { resolveType } from "./field-type.js";
import { kebabCase, variableCase } from "./names.js";
import { refuse } from "./tag-rules.js";

/** What the groups around a member give it. */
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

/** A key among the tags of tagline's own options: the variable that `env` names gives way to `envPrefix`. */
export const TAKES_PREFIX: unique symbol = Symbol("takesPrefix");

export const UNNESTED: Nesting = { keys: [], title: undefined, namespace: "", envNamespace: "", envPath: "" };

const PLAIN_TYPES = ["string", "number", "boolean", "counter", "bigint", "value"];

/** A decorated field, with what its class's instance holds there. */
export interface Site {
  /** `Class.field`, for errors. */
  readonly where: string;
  readonly key: string;
  readonly nesting: Nesting;
  readonly emitted: unknown;
  readonly initial: unknown;
}

/** The two ends of `"1-3"`, `"2+"` or `"2"`, if they make a range. */
export function rangeOf(text: string): [least: number, most: number] | undefined {
  const [, least, most = Infinity] = /^(\d+)(?:-(\d+)|\+)?$/.exec(text) ?? [];
  return least && +most >= Math.max(+least, 1) ? [+least, +most] : undefined;
}

function counts(where: string, required: ValueTags["required"], many: boolean): [least: number, most: number] {
  if (typeof required !== "string") return [required ? 1 : 0, many ? Infinity : 1];
  const range = rangeOf(required);
  if (!range) {
    refuse(where, `required: "${required}" is no range; write a minimum such as "2+", or a rising range such as "1-3"`);
  }
  if (!many) refuse(where, `required: "${required}" needs a list; write required: true, or make the field a list`);
  return range;
}

function bound(where: string, tag: "min" | "max", value: ValueTags["min"], type: ValueType): FieldNode["min"] {
  if (value === undefined) return undefined;
  if (type.yields && !type.ordered) refuse(where, `"${tag}" needs a number or a date; use "pattern" or "validate"`);
  if (typeof value !== "string") return value;
  if (!type.ordered) refuse(where, `give "${tag}" as a value, since only a built-in type reads it from text`);
  try {
    // No ordered type reads its context.
    return type.parse(value, {} as ParseContext) as FieldNode["min"];
  } catch (error) {
    return refuse(where, `${tag}: "${value}" is invalid; ${messageOf(error)}`);
  }
}

function patternOf(where: string, pattern: ValueTags["pattern"]): RegExp | undefined {
  try {
    return pattern === undefined ? undefined : new RegExp(pattern);
  } catch (error) {
    return refuse(where, `correct the pattern: ${messageOf(error)}`);
  }
}

function checkValues({ where, initial }: Site, { shape, type, choices }: FieldNode): void {
  const misfit = (value: unknown): boolean => Boolean(type.yields) && typeof value !== type.yields;
  if (choices?.length === 0) refuse(where, `"choices" is empty; list a value or remove the tag`);
  if (choices?.some(misfit)) refuse(where, `a choice is no ${type.name}; correct the choices or the type tag`);
  if (initial === undefined || initial === null) return;
  const fits =
    shape === "list"
      ? Array.isArray(initial) && !initial.some(misfit)
      : shape === "map"
        ? initial instanceof Map
        : !misfit(initial);
  const what = shape === "list" || shape === "map" ? `${shape} of ${type.name}` : type.name;
  if (!fits) refuse(where, `its initializer is no ${what}; correct the initializer or the type tag`);
}

function checkCompleter(where: string, complete: ValueTags["complete"]): void {
  if (complete === undefined || complete === "file" || complete === "directory") return;
  if (typeof complete === "function" || Array.isArray(complete)) return;
  if (Array.isArray((complete as { extensions?: unknown }).extensions)) return;
  refuse(where, `"complete" takes a list, "file", "directory", { extensions } or a function`);
}

export function checkSeparator(where: string, tag: string, separator: string | undefined, shape: string): void {
  if (separator === "") refuse(where, `"${tag}" is empty; give the text to split at`);
  if (separator && shape !== "list" && shape !== "map") {
    refuse(where, `"${tag}" needs a list or a map; remove it, or use a type such as ["string"]`);
  }
}

function checkText(where: string, { delimiter, csv, env }: ValueTags, shape: string): void {
  if (delimiter === "") refuse(where, `"delimiter" is empty; give the mark between a key and its value`);
  if (delimiter && shape !== "map")
    refuse(where, `"delimiter" needs a map; remove it, or use a type such as { map: "string" }`);
  if (csv) checkSeparator(where, "csv", ",", shape);
  const variables: unknown[] = env === undefined || env === false ? ["none"] : [env].flat();
  if (!variables.length || !variables.every((name) => name && typeof name === "string")) {
    refuse(where, `"env" is empty; name a variable or remove the tag`);
  }
}

/** Whether a type's name would say too little as a placeholder. */
function isPlain(name: string): boolean {
  return PLAIN_TYPES.includes(name) || name.startsWith("int") || name.startsWith("uint");
}

/** Collects what options and slots share. A slot's placeholder is its name, and an option's is its type's. */
export function collectField(site: Site, tags: ValueTags, longName?: string): FieldNode {
  const { where, key, nesting } = site;
  const { shape, type } = resolveType(where, tags, site.emitted, site.initial);
  const [least, most] = counts(where, tags.required, shape === "list" || shape === "map");
  const keys = [...nesting.keys, key];
  const plain = tags.choices || isPlain(type.name);
  const placeholder = variableCase(longName === undefined ? kebabCase(key) : plain ? longName : type.name);
  const field: FieldNode = {
    field: keys.join("."),
    keys,
    shape,
    type,
    default: site.initial,
    least,
    most,
    choices: tags.choices,
    description: tags.description,
    valueName: tags.valueName ?? (shape === "map" ? `KEY${tags.delimiter ?? "="}VALUE` : placeholder),
    complete: tags.complete,
    hidden: tags.hidden ?? false,
    secret: tags.secret ?? false,
    defaultMask: tags.defaultMask,
    validate: tags.validate,
    min: bound(where, "min", tags.min, type),
    max: bound(where, "max", tags.max, type),
    pattern: patternOf(where, tags.pattern),
    delimiter: tags.delimiter,
    csv: tags.csv ?? false,
    fromFile: tags.fromFile ?? false,
    env: tags.env ? [tags.env].flat().map((name) => nesting.envNamespace + name) : undefined,
    envSuffix:
      longName !== undefined && (tags.env === undefined || TAKES_PREFIX in tags)
        ? nesting.envPath + variableCase(longName)
        : undefined,
    envSeparator: tags.envSeparator,
    prompt: tags.prompt ?? false,
  };
  if (field.min! > field.max!) refuse(where, `"min" is above "max"; swap them`);
  checkText(where, tags, shape);
  checkSeparator(where, "envSeparator", tags.envSeparator, shape);
  checkCompleter(where, tags.complete);
  checkValues(site, field);
  return field;
}
