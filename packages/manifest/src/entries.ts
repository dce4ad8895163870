// Turns the nodes of a tree into the entries of a manifest. A tag that the tag table marks "copy" needs no code here.
import {
  choiceTexts,
  type CommandNode,
  DefinitionError,
  type FieldNode,
  findRuleTarget,
  formatValue,
  type Grammar,
  hasDefault,
  isOption,
  load,
  messageOf,
  negativeNames,
  type OptionNode,
  type SlotNode,
  takesArgs,
  variablesOf,
} from "@tagline/core";
import { defaultText } from "@tagline/help";
import { outputSchema } from "@tagline/schema";
import { unstyled } from "@tagline/terminal";
import type { ManifestCommand, ManifestField, ManifestOldName, ManifestOption, ManifestSlot } from "./format.js";
import { COMMAND_ORDER, OPTION_ORDER, SLOT_ORDER, sortKeys } from "./key-order.js";
import { fieldKeys } from "./keys.js";
import { COMMAND_ROWS, OPTION_ROWS, SLOT_ROWS, type TagRow, type TagsWith } from "./tag-table.js";

type Path = readonly CommandNode[];
type CopiedTags<Rows> = TagsWith<Rows, { manifest: "copy" }>;

/** The keys of an entry that are not copied. Even an optional one must be listed, so that none is forgotten. */
type Derived<Entry, Rows> = { [Key in Exclude<keyof Entry, CopiedTags<Rows>>]: Entry[Key] };

function copyTags<Node, Rows extends Record<string, TagRow>>(
  node: Node,
  rows: Rows,
): Pick<Node, keyof Node & CopiedTags<Rows>> {
  const tags = Object.keys(rows).filter((tag) => rows[tag]?.manifest === "copy");
  return Object.fromEntries(tags.map((tag) => [tag, node[tag as keyof Node]])) as Node;
}

function withoutStyles<Text extends string | boolean | undefined>(text: Text): Text {
  return (typeof text === "string" ? unstyled(text) : text) as Text;
}

/** JSON has no `Infinity`. */
function upperLimit(most: number): number | null {
  return most === Infinity ? null : most;
}

function defaultValues(field: FieldNode): string[] | undefined {
  const { default: value, shape, type, delimiter = "=" } = field;
  if (field.secret || field.defaultMask !== undefined) return undefined;
  if (defaultText(field) === undefined) return [];
  if (shape === "map") {
    return [...(value as Map<string, unknown>)].map(([key, item]) => key + delimiter + formatValue(type, item));
  }
  const items = shape === "list" ? (value as unknown[]) : [value];
  return items.map((item) => formatValue(type, item));
}

function deriveField(grammar: Grammar, node: FieldNode, key?: string): Derived<ManifestField, typeof OPTION_ROWS> {
  const variables = variablesOf(node, grammar.settings);
  return {
    field: node.field,
    key,
    description: withoutStyles(node.description),
    type: node.type.name,
    customType: node.customType,
    base: node.type.base === 10 ? undefined : node.type.base,
    shape: node.shape,
    least: node.least,
    most: upperLimit(node.most),
    default: defaultText(node),
    defaultValues: defaultValues(node),
    hasDefault: isOption(node) && hasDefault(node),
    choices: node.choices && choiceTexts(node),
    min: node.min === undefined ? undefined : formatValue(node.type, node.min),
    max: node.max === undefined ? undefined : formatValue(node.type, node.max),
    pattern: node.pattern?.source,
    patternFlags: node.pattern?.flags || undefined,
    env: variables[0],
    variables,
    prompt: Boolean(node.prompt),
  };
}

function pluginName({ plugins }: Grammar, { plugin }: OptionNode | CommandNode): string | undefined {
  return plugin && plugins.find(({ Class }) => Class === plugin)?.name;
}

function oldNames(node: OptionNode | CommandNode): ManifestOldName[] {
  return node.oldNames.map(({ name, hidden, deprecated }) => ({ name, hidden, deprecated: withoutStyles(deprecated) }));
}

/** Returns a name in `requires` or `conflicts` as a user types it, since the tag may leave out its group's namespace. */
function qualifyRuleName(path: Path, option: OptionNode, name: string): string {
  const target = findRuleTarget(path, option, name)?.option;
  if (!option.namespace || !target) return name;
  const qualified = option.namespace + name.replace(/^--?/, "");
  return [...target.longs, ...negativeNames(target)].includes(qualified) ? `--${qualified}` : name;
}

function valueNeed({ flag, takes }: OptionNode): ManifestOption["value"] {
  if (flag) return "none";
  return takes.least ? "required" : "optional";
}

function optionEntry(grammar: Grammar, path: Path, node: OptionNode, key?: string): ManifestOption {
  const derived: Derived<ManifestOption, typeof OPTION_ROWS> = {
    ...deriveField(grammar, node, key),
    longs: node.longs,
    shorts: node.shorts,
    oldNames: oldNames(node),
    group: withoutStyles(node.title),
    value: valueNeed(node),
    optionalValue: node.secret ? undefined : node.optionalValue,
    trueIfBare: node.trueIfBare,
    takes: { least: node.takes.least, most: upperLimit(node.takes.most) },
    negatable: node.negatable === true,
    negatives: negativeNames(node),
    deprecated: withoutStyles(node.deprecated),
    requires: node.requires.map((name) => qualifyRuleName(path, node, name)),
    conflicts: node.conflicts.map((name) => qualifyRuleName(path, node, name)),
    alternatives: node.alternatives?.map(({ keys, classes, Class, required }) => ({
      field: keys.join("."),
      index: classes.indexOf(Class),
      required,
    })),
    config: grammar.settings.config ? node.configKey : undefined,
    builtin: grammar.builtinOptions.includes(node),
    plugin: pluginName(grammar, node),
  };
  return sortKeys({ ...derived, ...copyTags(node, OPTION_ROWS) }, OPTION_ORDER);
}

function slotEntry(grammar: Grammar, node: SlotNode, key?: string): ManifestSlot {
  const derived: Derived<ManifestSlot, typeof SLOT_ROWS> = {
    ...deriveField(grammar, node, key),
    conditional: Boolean(node.when),
  };
  return sortKeys({ ...derived, ...copyTags(node, SLOT_ROWS) }, SLOT_ORDER);
}

function examples(node: CommandNode): ManifestCommand["examples"] {
  return (node.examples ?? []).map((example) => {
    if (typeof example === "string") return { command: withoutStyles(example) };
    return { command: withoutStyles(example.command), description: withoutStyles(example.description) };
  });
}

function declaredOutput({ output, Class, origin }: CommandNode): ManifestCommand["output"] {
  try {
    return output && outputSchema(output, Class?.name || origin.where);
  } catch (cause) {
    throw new DefinitionError(messageOf(cause), { cause });
  }
}

/** Returns the entry of the last command on `path`, after loading it and every command below it. */
export async function commandEntry(grammar: Grammar, path: Path): Promise<ManifestCommand> {
  const node = path.at(-1)!;
  await load(node);
  const derived: Derived<Omit<ManifestCommand, "options" | "slots" | "commands">, typeof COMMAND_ROWS> = {
    aliases: node.aliases,
    oldNames: oldNames(node),
    description: withoutStyles(node.description),
    longDescription: withoutStyles(node.longDescription),
    usage: node.usage === undefined ? undefined : [node.usage].flat().map(withoutStyles),
    examples: examples(node),
    footer: withoutStyles(node.footer),
    group: withoutStyles(node.title),
    deprecated: withoutStyles(node.deprecated ?? false),
    runnable: Boolean(node.hooks.execute),
    extraArgs: takesArgs(node),
    builtin: grammar.builtinCommands.includes(node),
    plugin: pluginName(grammar, node),
    output: declaredOutput(node),
  };
  const isRoot = node === grammar.root;
  const options = isRoot ? [...node.options, ...grammar.builtinOptions] : node.options;
  const children = isRoot ? [...node.commands, ...grammar.builtinCommands] : node.commands;
  const keys = fieldKeys(node);
  const commands: ManifestCommand[] = [];
  for (const child of children) commands.push(await commandEntry(grammar, [...path, child]));
  return {
    ...sortKeys({ ...derived, ...copyTags(node, COMMAND_ROWS) }, COMMAND_ORDER),
    options: options.map((option) => optionEntry(grammar, path, option, keys.get(option))),
    slots: node.slots.map((slot) => slotEntry(grammar, slot, keys.get(slot))),
    commands,
  };
}
