// The other half of core's tag table: how the manifest records each tag, and how `tagline diff` compares it. It is
// kept out of core, which every run loads. Changes are listed in the order of these rows.
import type {
  CommandNode,
  CommandTags,
  FieldNode,
  OptionNode,
  OptionTags,
  PositionalTags,
  SlotNode,
  ValueTags,
} from "@tagline/core";
import type { ManifestCommand, ManifestField, ManifestOption, ManifestSlot } from "./format.js";

/** Compares the manifest's key that is named like the tag. */
export interface DiffRule {
  /** The name in `LABEL changed from 1 to 2`, or for a boolean in `is now LABEL`. */
  readonly label: string;
  /** `"added"` covers any change that leaves the tag set, and `"removed"` any change to a tag that was set. */
  readonly breaksIf: "changed" | "added" | "removed" | "never";
}

export interface TagRow<Copy = "copy", Key = string, Rule = DiffRule> {
  /** `"copy"` writes the node's member under the tag's name. A list names the keys that entries.ts works out instead. */
  readonly manifest: Copy | readonly Key[];
  /**
   * A rule, or who else compares the tag: a function of its own (`"custom"`), the comparison of `"names"` or of the
   * `"rules"` between options, or nobody (`"ignore"`).
   */
  readonly diff: Rule | "custom" | "names" | "rules" | "ignore";
}

/** One row for each tag. Only a tag that has a key in the manifest's `Entry` can be copied, or compared by a rule. */
type TagTable<Tags, Node, Entry> = {
  readonly [Tag in keyof Required<Tags>]: TagRow<
    Tag extends keyof Node & keyof Entry ? "copy" : never,
    keyof Entry,
    Tag extends keyof Entry ? DiffRule : never
  >;
};

/** The tags of a table whose rows match `Row`. */
export type TagsWith<Table, Row> = { [Tag in keyof Table]: Table[Tag] extends Row ? Tag : never }[keyof Table];

const FIELD_ROWS = {
  type: { manifest: ["type", "customType", "shape"], diff: "custom" },
  base: { manifest: ["base"], diff: "custom" },
  choices: { manifest: ["choices"], diff: "custom" },
  min: { manifest: ["min"], diff: "custom" },
  max: { manifest: ["max"], diff: "custom" },
  pattern: { manifest: ["pattern", "patternFlags"], diff: "custom" },
  delimiter: { manifest: "copy", diff: { label: "delimiter", breaksIf: "changed" } },
  csv: { manifest: "copy", diff: { label: "read as a CSV row", breaksIf: "changed" } },
  fromFile: { manifest: "copy", diff: { label: "read from a file after @", breaksIf: "changed" } },
  defaultMask: { manifest: ["default", "defaultValues"], diff: "custom" },
  env: { manifest: ["env", "variables"], diff: "custom" },
  envSeparator: { manifest: "copy", diff: "custom" },
  prompt: { manifest: ["prompt"], diff: "custom" },
  hidden: { manifest: "copy", diff: { label: "hidden", breaksIf: "never" } },
  secret: { manifest: "copy", diff: { label: "secret", breaksIf: "never" } },
  valueName: { manifest: "copy", diff: "ignore" },
  required: { manifest: ["least", "most"], diff: "custom" },
  description: { manifest: ["description"], diff: "ignore" },
  complete: { manifest: [], diff: "ignore" },
  validate: { manifest: [], diff: "ignore" },
} as const satisfies TagTable<ValueTags, FieldNode, ManifestField>;

export const OPTION_ROWS = {
  ...FIELD_ROWS,
  takes: { manifest: ["value", "takes"], diff: "custom" },
  dashValue: { manifest: "copy", diff: { label: "taking words that look like options", breaksIf: "removed" } },
  separator: { manifest: "copy", diff: { label: "separator", breaksIf: "changed" } },
  optionalValue: { manifest: ["optionalValue", "trueIfBare"], diff: "custom" },
  config: { manifest: ["config"], diff: { label: "config key", breaksIf: "removed" } },
  deprecated: { manifest: ["deprecated"], diff: "custom" },
  project: { manifest: "copy", diff: { label: "read from a project's config file", breaksIf: "removed" } },
  eager: { manifest: "copy", diff: { label: "run in place of the command", breaksIf: "changed" } },
  short: { manifest: ["shorts"], diff: "names" },
  long: { manifest: ["longs"], diff: "names" },
  aliases: { manifest: ["longs", "shorts", "oldNames"], diff: "names" },
  negatable: { manifest: ["negatable", "negatives"], diff: "names" },
  local: { manifest: "copy", diff: "names" },
  xor: { manifest: "copy", diff: "rules" },
  and: { manifest: "copy", diff: "rules" },
  requires: { manifest: ["requires"], diff: "rules" },
  conflicts: { manifest: ["conflicts"], diff: "rules" },
} as const satisfies TagTable<OptionTags, OptionNode, ManifestOption>;

export const SLOT_ROWS = {
  ...FIELD_ROWS,
  valueName: { manifest: "copy", diff: { label: "name", breaksIf: "never" } },
  skipInvalid: { manifest: "copy", diff: { label: "passing on a word that does not fit", breaksIf: "removed" } },
  when: { manifest: ["conditional"], diff: "custom" },
  afterDashes: { manifest: "copy", diff: { label: "for the words after --", breaksIf: "changed" } },
} as const satisfies TagTable<PositionalTags, SlotNode, ManifestSlot>;

export const COMMAND_ROWS = {
  raw: { manifest: "copy", diff: { label: "raw", breaksIf: "changed" } },
  extraArgs: { manifest: ["extraArgs"], diff: { label: "taking extra words", breaksIf: "removed" } },
  ignoreUnknown: { manifest: "copy", diff: "custom" },
  stopAtPositional: { manifest: "copy", diff: "custom" },
  effect: { manifest: "copy", diff: { label: "effect", breaksIf: "never" } },
  hidden: { manifest: "copy", diff: { label: "hidden", breaksIf: "never" } },
  deprecated: { manifest: ["deprecated"], diff: "custom" },
  helpIfEmpty: { manifest: "copy", diff: "custom" },
  confirm: { manifest: "copy", diff: "custom" },
  output: { manifest: ["output"], diff: "custom" },
  name: { manifest: "copy", diff: "names" },
  aliases: { manifest: ["aliases", "oldNames"], diff: "names" },
  default: { manifest: "copy", diff: "names" },
  // Its effect is recorded and compared with each slot.
  required: { manifest: [], diff: "ignore" },
  description: { manifest: ["description"], diff: "ignore" },
  longDescription: { manifest: ["longDescription"], diff: "ignore" },
  usage: { manifest: ["usage"], diff: "ignore" },
  examples: { manifest: ["examples"], diff: "ignore" },
  footer: { manifest: ["footer"], diff: "ignore" },
} as const satisfies TagTable<CommandTags, CommandNode, ManifestCommand>;
