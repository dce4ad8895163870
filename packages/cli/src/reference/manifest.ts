import {
  choiceTexts,
  type CommandNode,
  type FieldNode,
  formatValue,
  type Grammar,
  type OptionNode,
  takesArgs,
  variableOf,
} from "@tagline/core";
import { defaultText } from "@tagline/help";

/** Rises only when a key is removed or changes its meaning. */
const MANIFEST_VERSION = 1;

/** The whole tree as JSON, hidden things included. A key with no value is left out. */
export function manifest({ root, settings, builtinOptions, builtinCommands }: Grammar): string {
  const field = (node: FieldNode): object => ({
    field: node.field,
    description: node.description,
    type: node.type.name,
    shape: node.shape,
    valueName: node.valueName,
    least: node.least,
    most: node.most === Infinity ? null : node.most,
    default: defaultText(node),
    choices: node.choices && choiceTexts(node),
    min: node.min === undefined ? undefined : formatValue(node.type, node.min),
    max: node.max === undefined ? undefined : formatValue(node.type, node.max),
    pattern: node.pattern?.source,
    env: variableOf(node, settings),
    hidden: node.hidden,
    secret: node.secret,
  });
  const option = (node: OptionNode): object => ({
    longs: node.longs,
    shorts: node.shorts,
    ...field(node),
    group: node.title,
    value: node.flag ? "none" : node.optionalValue === undefined ? "required" : "optional",
    negatable: node.negatable,
    separator: node.separator,
    local: node.local,
    deprecated: node.deprecated,
    xor: node.xor,
    and: node.and,
    config: settings.config ? node.configKey : undefined,
    builtin: builtinOptions.includes(node),
  });
  const command = (node: CommandNode): object => ({
    name: node.name,
    aliases: node.aliases,
    description: node.description,
    longDescription: node.longDescription,
    usage: node.usage === undefined ? undefined : [node.usage].flat(),
    examples: (node.examples ?? []).map((example) => (typeof example === "string" ? { command: example } : example)),
    group: node.title,
    hidden: node.hidden,
    deprecated: node.deprecated ?? false,
    default: node.default,
    runnable: Boolean(node.hooks.execute),
    extraArgs: takesArgs(node),
    ignoreUnknown: node.ignoreUnknown,
    stopAtPositional: node.stopAtPositional,
    builtin: builtinCommands.includes(node),
    options: [...node.options, ...(node === root ? builtinOptions : [])].map(option),
    slots: node.slots.map((slot) => ({
      ...field(slot),
      skipInvalid: slot.skipInvalid,
      conditional: Boolean(slot.when),
    })),
    commands: [...node.commands, ...(node === root ? builtinCommands : [])].map(command),
  });
  const { version, optionStyle = "gnu", abbreviations = false } = settings;
  return `${JSON.stringify({ manifestVersion: MANIFEST_VERSION, name: root.name, version, optionStyle, abbreviations, command: command(root) }, null, 2)}\n`;
}
