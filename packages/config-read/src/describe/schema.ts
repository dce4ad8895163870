import { type CommandNode, formatValue, type OptionNode, type Settings, TYPES } from "@tagline/core";
import type { SchemaField } from "@tagline/schema";
import { configSettings } from "../places.js";
import { shownDefault } from "./literal.js";
import { outline, type Section } from "./outline.js";

type Schema = Record<string, unknown>;

function toSchemaField(option: OptionNode): SchemaField {
  const { type, shape, least, most, description, min, max, pattern } = option;
  const format = (value: unknown): string => formatValue(type, value);
  return {
    type: type.name,
    customType: !type.yields && type !== TYPES.json,
    base: type.base === 10 ? undefined : type.base,
    shape,
    least,
    most: most === Infinity ? null : most,
    description,
    choices: option.choices?.map(format),
    min: min === undefined ? undefined : format(min),
    max: max === undefined ? undefined : format(max),
    pattern: pattern?.source,
    patternFlags: pattern?.flags,
    trueIfBare: option.trueIfBare,
  };
}

interface Context {
  /** It is loaded on demand, since every run with a config file loads this module. */
  readonly fieldSchema: (typeof import("@tagline/schema"))["fieldSchema"];
  readonly allowsUnknown: boolean;
}

function optionSchema(option: OptionNode, { fieldSchema }: Context): Schema {
  const initial = option.type === TYPES.json ? undefined : shownDefault(option);
  return {
    ...fieldSchema(toSchemaField(option), "config"),
    default: initial instanceof Map ? Object.fromEntries(initial) : initial,
    deprecated: option.deprecated ? true : undefined,
  };
}

/** `inherited` points to the keys of the commands above, which a command's section may also set. */
function sectionSchema(
  section: Section,
  pointer: string,
  inherited: readonly [string, Schema][],
  context: Context,
): Schema {
  const { options, sections, command } = section;
  const pointerTo = (key: string): string =>
    `${pointer}/properties/${encodeURIComponent(key.replaceAll("~", "~0").replaceAll("/", "~1"))}`;
  const shared = [
    ...[...options].filter(([, option]) => !option.local),
    ...[...sections].filter(([, inner]) => !inner.command),
  ].map(([key]): [string, Schema] => [key, { $ref: pointerTo(key) }]);
  const properties = Object.fromEntries([
    ...inherited,
    ...[...options].map(([key, option]) => [key, optionSchema(option, context)]),
    ...[...sections].map(([name, inner]) => [
      name,
      sectionSchema(inner, pointerTo(name), inner.command ? [...inherited, ...shared] : [], context),
    ]),
  ]) as Schema;
  // In YAML, a section whose keys are all commented out is null.
  return {
    description: command?.description,
    type: ["object", "null"],
    properties,
    additionalProperties: context.allowsUnknown,
  };
}

/** A JSON Schema of a tree's config files. Nothing is required, since any other source may supply the value. */
export async function treeSchema(root: CommandNode, settings: Settings): Promise<Schema> {
  const allowsUnknown = (configSettings(settings).unknownKeys ?? "error") !== "error";
  const { fieldSchema } = await import("@tagline/schema");
  const top = sectionSchema(await outline(root, () => true), "#", [], { fieldSchema, allowsUnknown });
  const properties = { $schema: { type: "string" }, ...(top["properties"] as Schema) };
  const schema = { $schema: "http://json-schema.org/draft-07/schema#", title: root.name, ...top, properties };
  // This drops the members that are undefined.
  return JSON.parse(JSON.stringify(schema)) as Schema;
}
