import {
  choiceTexts,
  type CommandNode,
  type FieldNode,
  formatValue,
  type Grammar,
  hasDefault,
  isOption,
  load,
  negativesOf,
  type OptionNode,
  type Program,
  ruleTarget,
  takesArgs,
  variablesOf,
  versionOf,
} from "@tagline/core";
import { defaultText, unstyled } from "@tagline/help";
import { grammarOf } from "@tagline/runtime";
import {
  type Manifest,
  MANIFEST_VERSION,
  type ManifestCommand,
  type ManifestField,
  type ManifestOption,
} from "./format.js";
import { keysOf } from "./keys.js";

function plain<Text extends string | boolean | undefined>(text: Text): Text {
  return (typeof text === "string" ? unstyled(text) : text) as Text;
}

function limit(most: number): number | null {
  return most === Infinity ? null : most;
}

function defaultValues(field: FieldNode): string[] | undefined {
  const { default: value, shape, type, delimiter = "=" } = field;
  if (field.secret || field.defaultMask !== undefined) return undefined;
  if (defaultText(field) === undefined) return [];
  if (shape === "map")
    return [...(value as Map<string, unknown>)].map(([key, item]) => key + delimiter + formatValue(type, item));
  return (shape === "list" ? (value as unknown[]) : [value]).map((item) => formatValue(type, item));
}

function fieldOf({ settings }: Grammar, node: FieldNode, key: string | undefined): ManifestField {
  const variables = variablesOf(node, settings);
  const { base = 10 } = node.type;
  return {
    field: node.field,
    key,
    description: plain(node.description),
    type: node.type.name,
    base: base === 10 ? undefined : base,
    shape: node.shape,
    valueName: node.valueName,
    least: node.least,
    most: limit(node.most),
    default: defaultText(node),
    defaultValues: defaultValues(node),
    hasDefault: isOption(node) && hasDefault(node),
    choices: node.choices && choiceTexts(node),
    min: node.min === undefined ? undefined : formatValue(node.type, node.min),
    max: node.max === undefined ? undefined : formatValue(node.type, node.max),
    pattern: node.pattern?.source,
    patternFlags: node.pattern?.flags || undefined,
    delimiter: node.delimiter,
    csv: node.csv,
    fromFile: node.fromFile,
    env: variables[0],
    variables,
    envSeparator: node.envSeparator,
    prompt: Boolean(node.prompt),
    hidden: node.hidden,
    secret: node.secret,
  };
}

function pluginOf({ plugins }: Grammar, { plugin }: OptionNode | CommandNode): string | undefined {
  return plugin && plugins.find(({ Class }) => Class === plugin)?.name;
}

function oldNamesOf({ oldNames }: OptionNode | CommandNode): ManifestOption["oldNames"] {
  return oldNames.map(({ name, hidden, deprecated }) => ({ name, hidden, deprecated: plain(deprecated) }));
}

/** A name in `requires` or `conflicts` as a user types it, since the tag may leave out its group's namespace. */
function typedName(path: readonly CommandNode[], option: OptionNode, name: string): string {
  const target = ruleTarget(path, option, name)?.option;
  const nested = option.namespace + name.replace(/^--?/, "");
  return option.namespace && target && [...target.longs, ...negativesOf(target)].includes(nested)
    ? `--${nested}`
    : name;
}

function optionOf(grammar: Grammar, path: readonly CommandNode[], node: OptionNode, key?: string): ManifestOption {
  return {
    longs: node.longs,
    shorts: node.shorts,
    oldNames: oldNamesOf(node),
    ...fieldOf(grammar, node, key),
    group: plain(node.title),
    value: node.flag ? "none" : node.takes.least ? "required" : "optional",
    optionalValue: node.secret ? undefined : node.optionalValue,
    takes: { least: node.takes.least, most: limit(node.takes.most) },
    dashValue: node.dashValue,
    negatable: node.negatable === true,
    negatives: negativesOf(node),
    separator: node.separator,
    local: node.local,
    deprecated: plain(node.deprecated),
    xor: node.xor,
    and: node.and,
    requires: node.requires.map((name) => typedName(path, node, name)),
    conflicts: node.conflicts.map((name) => typedName(path, node, name)),
    config: grammar.settings.config ? node.configKey : undefined,
    builtin: grammar.builtinOptions.includes(node),
    plugin: pluginOf(grammar, node),
  };
}

async function commandOf(grammar: Grammar, path: readonly CommandNode[]): Promise<ManifestCommand> {
  const { root, builtinOptions, builtinCommands } = grammar;
  const node = path.at(-1)!;
  await load(node);
  const keys = keysOf(node);
  const commands: ManifestCommand[] = [];
  for (const child of [...node.commands, ...(node === root ? builtinCommands : [])])
    commands.push(await commandOf(grammar, [...path, child]));
  return {
    name: node.name,
    aliases: node.aliases,
    oldNames: oldNamesOf(node),
    description: plain(node.description),
    longDescription: plain(node.longDescription),
    usage: node.usage === undefined ? undefined : [node.usage].flat().map(plain),
    examples: (node.examples ?? []).map((example) =>
      typeof example === "string"
        ? { command: plain(example) }
        : { command: plain(example.command), description: plain(example.description) },
    ),
    footer: plain(node.footer),
    effect: node.effect,
    group: plain(node.title),
    hidden: node.hidden,
    deprecated: plain(node.deprecated ?? false),
    default: node.default,
    runnable: Boolean(node.hooks.execute),
    extraArgs: takesArgs(node),
    ignoreUnknown: node.ignoreUnknown,
    stopAtPositional: node.stopAtPositional,
    raw: node.raw,
    builtin: builtinCommands.includes(node),
    plugin: pluginOf(grammar, node),
    options: [...node.options, ...(node === root ? builtinOptions : [])].map((option) =>
      optionOf(grammar, path, option, keys.get(option)),
    ),
    slots: node.slots.map((slot) => ({
      ...fieldOf(grammar, slot, keys.get(slot)),
      skipInvalid: slot.skipInvalid,
      conditional: Boolean(slot.when),
      afterDashes: slot.afterDashes,
    })),
    commands,
  };
}

/** The manifest of a grammar, as the text of a file. @internal */
export async function manifestText(grammar: Grammar): Promise<string> {
  const { root, settings, plugins } = grammar;
  const { optionStyle = "gnu", abbreviations = false, topicSeparator, topics = {} } = settings;
  const whole: Manifest = {
    manifestVersion: MANIFEST_VERSION,
    name: root.name,
    version: await versionOf(settings),
    optionStyle,
    abbreviations,
    topicSeparator,
    topics: Object.entries(topics).map(([name, { description, text }]) => ({
      name,
      description: plain(description),
      text: plain(text),
    })),
    plugins: plugins.map(({ name }) => name),
    command: await commandOf(grammar, [root]),
  };
  return `${JSON.stringify(whole, null, 2)}\n`;
}

/**
 * A program's whole tree as plain data, as `tagline docs --json` writes it. Loads every plugin and lazy command.
 *
 * @example
 * const { command } = await manifest(this.ctx.program);
 */
export async function manifest(program: Program): Promise<Manifest> {
  // Going through the text drops the keys with no value, and leaves nothing that the tree shares.
  return JSON.parse(await manifestText(await grammarOf(program))) as Manifest;
}
