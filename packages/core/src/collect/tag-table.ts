// Every tag, as the collector checks and copies it. Each run loads this table, so the columns that only the manifest
// and `tagline diff` read are kept apart, in the manifest workspace's file of the same name.
import type { Alias, CommandTags, GroupTags, OptionTags, PositionalTags, ValueTags } from "../declare/tags.js";
import type { CommandNode, FieldNode, OptionNode, SlotNode } from "../tree.js";

/** A tag that is copied to the node's member of the same name. */
interface CopiedRow<Value> {
  /** The kinds of value that the tag takes, worded for the error about any other kind. */
  readonly accepts: string;
  /** What the node holds when the tag is left out. */
  readonly default: Value;
}

/** A tag that the collector reads with code of its own, as it turns `required` into `least` and `most`. */
interface CustomRow {
  readonly accepts: string;
  readonly custom: true;
}

/** One row for each tag. Only a tag that has a member in the node can be copied. */
type TagTable<Tags, Node> = {
  readonly [Tag in keyof Required<Tags>]: CustomRow | (Tag extends keyof Node ? CopiedRow<Node[Tag]> : never);
};

/**
 * Joins two tables. The result has no prototype, so V8 keeps it as a hash table. With a spread, it would work out a new
 * layout for each row that is added, at every start.
 */
function joinTables<Shared extends object, Own extends object>(shared: Shared, own: Own): Shared & Own {
  return Object.assign(Object.create(null) as object, shared, own);
}

const FIELD_TAGS = {
  type: { accepts: "string, array, object or function", custom: true },
  description: { accepts: "string", default: undefined },
  required: { accepts: "boolean or string", custom: true },
  choices: { accepts: "array", default: undefined },
  valueName: { accepts: "string", custom: true },
  complete: { accepts: "array, string, object or function", default: undefined },
  validate: { accepts: "function", default: undefined },
  min: { accepts: "number, bigint, string or Date object", custom: true },
  max: { accepts: "number, bigint, string or Date object", custom: true },
  pattern: { accepts: "string or RegExp object", custom: true },
  base: { accepts: "number", custom: true },
  delimiter: { accepts: "string", default: undefined },
  csv: { accepts: "boolean", default: false },
  fromFile: { accepts: "boolean", default: false },
  env: { accepts: "string, array or false", custom: true },
  envSeparator: { accepts: "string", default: undefined },
  hidden: { accepts: "boolean", default: false },
  secret: { accepts: "boolean", default: false },
  prompt: { accepts: "boolean, string or function", default: false },
  defaultMask: { accepts: "string", default: undefined },
} satisfies TagTable<ValueTags, FieldNode>;

export const OPTION_TAGS = joinTables(FIELD_TAGS, {
  short: { accepts: "string", custom: true },
  long: { accepts: "string or false", custom: true },
  aliases: { accepts: "array", custom: true },
  optionalValue: { accepts: "string, number, bigint, boolean, array or object", custom: true },
  takes: { accepts: "string", custom: true },
  dashValue: { accepts: "boolean", default: false },
  negatable: { accepts: "boolean or string", custom: true },
  separator: { accepts: "string", default: undefined },
  local: { accepts: "boolean", default: false },
  deprecated: { accepts: "boolean or string", default: false },
  xor: { accepts: "string or array", custom: true },
  and: { accepts: "string or array", custom: true },
  requires: { accepts: "array", default: [] },
  conflicts: { accepts: "array", default: [] },
  config: { accepts: "string or false", custom: true },
  project: { accepts: "boolean", default: false },
  eager: { accepts: "boolean", default: false },
} satisfies TagTable<Omit<OptionTags, keyof typeof FIELD_TAGS>, OptionNode>);

export const SLOT_TAGS = joinTables(FIELD_TAGS, {
  skipInvalid: { accepts: "boolean", default: false },
  afterDashes: { accepts: "boolean", default: false },
  when: { accepts: "function", default: undefined },
} satisfies TagTable<Omit<PositionalTags, keyof typeof FIELD_TAGS>, SlotNode>);

export const COMMAND_TAGS = {
  name: { accepts: "string", custom: true },
  description: { accepts: "string", default: undefined },
  longDescription: { accepts: "string", default: undefined },
  usage: { accepts: "string or array", default: undefined },
  examples: { accepts: "array", default: undefined },
  footer: { accepts: "string", default: undefined },
  effect: { accepts: "string", default: undefined },
  aliases: { accepts: "array", custom: true },
  hidden: { accepts: "boolean", default: false },
  deprecated: { accepts: "boolean or string", default: undefined },
  default: { accepts: "boolean", default: false },
  required: { accepts: "boolean", custom: true },
  extraArgs: { accepts: "boolean", default: false },
  ignoreUnknown: { accepts: "boolean", default: false },
  stopAtPositional: { accepts: "boolean", default: false },
  raw: { accepts: "boolean", default: false },
  helpIfEmpty: { accepts: "boolean", default: false },
  confirm: { accepts: "boolean", default: true },
  output: { accepts: "object or function", default: undefined },
} satisfies TagTable<CommandTags, CommandNode>;

// Aliases and groups pass their tags on to other nodes, so these two tables have only the `accepts` column.

export const ALIAS_TAGS: Readonly<Record<keyof Exclude<Alias, string>, string>> = {
  name: "string",
  hidden: "boolean",
  deprecated: "boolean or string",
};

export const GROUP_TAGS: Readonly<Record<keyof GroupTags | "required", string>> = {
  title: "string",
  namespace: "string",
  envNamespace: "string",
  required: "boolean",
};
