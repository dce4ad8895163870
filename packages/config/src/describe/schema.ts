import { type CommandNode, type OptionNode, type Settings, TYPES } from "@tagline/core";
import { isDecimal } from "../entries.js";
import { configSettingsOf } from "../sources.js";
import { shownDefault, writtenOf } from "./literal.js";
import { outlineOf, type Section } from "./outline.js";

type Schema = Record<string, unknown>;

function boundsOf({ type, min, max }: OptionNode): Schema {
  const [, unsigned, bits] = /^(u?)int(\d+)$/.exec(type.name) ?? [];
  const span = bits && Number(bits) <= 32 ? 2 ** (Number(bits) - (unsigned ? 0 : 1)) : undefined;
  const least = min ?? (unsigned || type === TYPES.counter ? 0 : span && -span);
  const most = max ?? (span && span - 1);
  return { minimum: least === undefined ? least : Number(least), maximum: most === undefined ? most : Number(most) };
}

/**
 * A schema's pattern has no flags, and is read as if under `u`, which forbids needless escapes such as `\_` and the
 * dash in `[\w-.]`. Those are respelled. A pattern that would still be invalid, or mean something else, is left out.
 */
function patternOf({ source, flags }: RegExp): string | undefined {
  if (/[imsv]/.test(flags)) return undefined;
  if (flags.includes("u")) return source;
  if (/\\[pPu]\{/.test(source)) return undefined;
  const respelled = source.replace(/\\[wds]-|\\./gis, (escape) => {
    if (escape.length === 3) return `${escape.slice(0, 2)}\\x2d`;
    if (/[a-z\d^$\\.*+?()[\]{}|/]/i.test(escape[1]!)) return escape;
    return `\\u${escape.charCodeAt(1).toString(16).padStart(4, "0")}`;
  });
  return [source, respelled].find(isUnicodePattern);
}

function isUnicodePattern(source: string): boolean {
  try {
    return new RegExp(source, "u").unicode;
  } catch {
    return false;
  }
}

function valueSchema(option: OptionNode): Schema {
  const { type, choices, pattern } = option;
  if (choices) return { enum: writtenOf({ ...option, shape: "list" }, choices) };
  if (type === TYPES.json) return {};
  if (type === TYPES.boolean) return { type: "boolean" };
  if (type === TYPES.bytes || type === TYPES.duration || (type.inBase && !isDecimal(type))) {
    return type === TYPES.duration ? { type: "string" } : { type: ["string", "integer"] };
  }
  if (type.inBase || type === TYPES.number) {
    // A sample quotes the numbers that an editor would round, so text that holds a number is allowed too.
    const digits = type.inBase ? "^[+-]?\\d+$" : "^[+-]?[\\d.]+([eE][+-]?\\d+)?$";
    return { type: [type.inBase ? "integer" : "number", "string"], pattern: digits, ...boundsOf(option) };
  }
  if (!type.yields) return { type: ["string", "number", "boolean"] };
  return { type: "string", pattern: pattern && patternOf(pattern) };
}

function optionSchema(option: OptionNode): Schema {
  const { shape, description, deprecated, most, type } = option;
  const value = valueSchema(option);
  const initial = shownDefault(option);
  const shaped =
    shape === "list"
      ? { type: "array", items: value, maxItems: most < Infinity ? most : undefined }
      : shape === "map"
        ? { type: "object", additionalProperties: value }
        : value;
  return {
    description,
    ...shaped,
    default: type === TYPES.json ? undefined : initial instanceof Map ? Object.fromEntries(initial) : initial,
    deprecated: deprecated ? true : undefined,
  };
}

/** `inherited` points to the keys of the commands above, which a command's section may also set. */
function sectionSchema(
  section: Section,
  pointer: string,
  inherited: readonly [string, Schema][],
  open: boolean,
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
    ...[...options].map(([key, option]) => [key, optionSchema(option)]),
    ...[...sections].map(([name, inner]) => [
      name,
      sectionSchema(inner, pointerTo(name), inner.command ? [...inherited, ...shared] : [], open),
    ]),
  ]) as Schema;
  // In YAML, a section whose keys are all commented out is null.
  return { description: command?.description, type: ["object", "null"], properties, additionalProperties: open };
}

/** A JSON Schema of a tree's config files. Nothing is required, since any other source may give the value. */
export async function schemaOf(root: CommandNode, settings: Settings): Promise<Schema> {
  const open = (configSettingsOf(settings).unknownKeys ?? "error") !== "error";
  const top = sectionSchema(await outlineOf(root, () => true), "#", [], open);
  const properties = { $schema: { type: "string" }, ...(top["properties"] as Schema) };
  const schema = { $schema: "http://json-schema.org/draft-07/schema#", title: root.name, ...top, properties };
  // This drops the members that are undefined.
  return JSON.parse(JSON.stringify(schema)) as Schema;
}
