import type { Alias, CommandTags, GroupTags, OptionTags, PositionalTags, ValueTags } from "../declare/tags.js";
import { DefinitionError } from "../errors.js";
import { suggest } from "../suggest.js";

/** For each tag, the kinds of value that it takes, as the error for any other lists them. */
export type TagRules<Tags> = Readonly<Record<keyof Tags, string>>;

const VALUE_TAGS: TagRules<ValueTags> = {
  type: "string, array, object or function",
  description: "string",
  required: "boolean or string",
  choices: "array",
  valueName: "string",
  complete: "array, string, object or function",
  validate: "function",
  min: "number, bigint, string or Date object",
  max: "number, bigint, string or Date object",
  pattern: "string or RegExp object",
  base: "number",
  delimiter: "string",
  csv: "boolean",
  fromFile: "boolean",
  env: "string, array or false",
  envSeparator: "string",
  hidden: "boolean",
  secret: "boolean",
  prompt: "boolean, string or function",
  defaultMask: "string",
};

export const OPTION_TAGS: TagRules<OptionTags> = {
  ...VALUE_TAGS,
  short: "string",
  long: "string or false",
  aliases: "array",
  optionalValue: "string, number, bigint, boolean, array or object",
  takes: "string",
  dashValue: "boolean",
  negatable: "boolean or string",
  separator: "string",
  local: "boolean",
  deprecated: "boolean or string",
  xor: "string or array",
  and: "string or array",
  requires: "array",
  conflicts: "array",
  config: "string or false",
  project: "boolean",
  eager: "boolean",
};

export const SLOT_TAGS: TagRules<PositionalTags> = {
  ...VALUE_TAGS,
  skipInvalid: "boolean",
  afterDashes: "boolean",
  when: "function",
};

export const ALIAS_TAGS: TagRules<Exclude<Alias, string>> = {
  name: "string",
  hidden: "boolean",
  deprecated: "boolean or string",
};

export const COMMAND_TAGS: TagRules<CommandTags> = {
  name: "string",
  description: "string",
  longDescription: "string",
  usage: "string or array",
  examples: "array",
  footer: "string",
  effect: "string",
  aliases: "array",
  hidden: "boolean",
  deprecated: "boolean or string",
  default: "boolean",
  required: "boolean",
  extraArgs: "boolean",
  ignoreUnknown: "boolean",
  stopAtPositional: "boolean",
  raw: "boolean",
  helpIfEmpty: "boolean",
  confirm: "boolean",
  output: "object or function",
};

export const GROUP_TAGS: TagRules<GroupTags> = { title: "string", namespace: "string", envNamespace: "string" };

export function mistake(where: string, problem: string, cause?: unknown): DefinitionError {
  return new DefinitionError(`${where}: ${problem}`, cause === undefined ? {} : { cause });
}

export function refuse(where: string, problem: string, cause?: unknown): never {
  throw mistake(where, problem, cause);
}

function kindOf(value: unknown): string {
  return value === null ? "null" : Array.isArray(value) ? "array" : typeof value;
}

/** Does for JavaScript what the compiler does for TypeScript: refuses unknown tags and values of the wrong kind. */
export function checkTags<Tags>(where: string, tags: unknown, rules: TagRules<Tags>, noun = "tag"): Tags {
  if (tags === undefined) return {} as Tags;
  if (kindOf(tags) !== "object") refuse(where, `give the ${noun}s as an object, not as a ${kindOf(tags)}`);
  for (const tag in tags) {
    const value = (tags as Record<string, unknown>)[tag];
    const rule: unknown = rules[tag as keyof Tags];
    if (typeof rule !== "string") {
      const known = Object.keys(rules);
      refuse(where, `there is no ${noun} "${tag}" here; ${suggest(tag, known) ?? `use one of ${known.join(", ")}`}`);
    }
    if (value !== undefined && !rule.includes(kindOf(value)) && !(value === false && rule.includes("false"))) {
      refuse(where, `the ${noun} "${tag}" takes ${rule}, not ${kindOf(value)}`);
    }
  }
  return tags as Tags;
}
