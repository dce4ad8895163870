import type { OptionTags } from "../declare/tags.js";
import type { FieldNode, OptionNode } from "../tree.js";
import { boolean } from "../types/primitives.js";
import { formatValue } from "../types/value-type.js";
import { collectAliases } from "./aliases.js";
import { checkSeparator, collectField, rangeOf, type Site } from "./field.js";
import { isName, kebabCase } from "./names.js";
import { checkTags, OPTION_TAGS, refuse } from "./tag-rules.js";

function isCharacter(name: string): boolean {
  return [...name].length === 1;
}

function namesOf(
  { where, key, nesting }: Site,
  tags: OptionTags,
): Pick<OptionNode, "longs" | "shorts" | "oldNames" | "negatable"> {
  const { negatable = false } = tags;
  const spell = (alias: string): string => (isCharacter(alias) ? alias : nesting.namespace + alias);
  const { names: aliases, oldNames } = collectAliases(where, tags.aliases ?? [], spell);
  const longs = tags.long === false ? [] : [tags.long ?? kebabCase(key)];
  const shorts = tags.short === undefined ? [] : [tags.short];
  for (const name of [...longs, ...shorts, ...aliases, ...(typeof negatable === "string" ? [negatable] : [])]) {
    if (!isName(name))
      refuse(where, `"${name as string}" cannot be typed as a name; leave out dashes in front, spaces and "="`);
  }
  if (!shorts.every(isCharacter))
    refuse(where, `short: "${tags.short}" must be one character; use "long" or "aliases"`);
  for (const alias of aliases) (isCharacter(alias) ? shorts : longs).push(alias);
  if (!longs.length && !shorts.length && !tags.config)
    refuse(where, `it has no name; add "short" or remove long: false`);
  if (negatable === true && !longs.length)
    refuse(where, `"negatable" needs a long name; add one, or name the negative`);
  return {
    longs: longs.map((long) => nesting.namespace + long),
    shorts,
    oldNames,
    negatable: typeof negatable === "string" ? nesting.namespace + negatable : negatable,
  };
}

function takesOf(
  where: string,
  { takes, optionalValue }: OptionTags,
  { shape }: FieldNode,
  flag: boolean,
): OptionNode["takes"] {
  if (takes === undefined || flag)
    return flag || optionalValue !== undefined ? { least: 0, most: 0 } : { least: 1, most: 1 };
  // A bare number could mean "exactly" or, as in `required`, "at least".
  const [least, most] =
    (/\D/.test(takes) && rangeOf(takes)) ||
    refuse(where, `takes: "${takes}" is no range; write one such as "0-1", "2-2" or "1+"`);
  if (most > 1 && shape === "single")
    refuse(where, `takes: "${takes}" needs a list or a map; use a type such as ["string"]`);
  if (least && optionalValue !== undefined)
    refuse(where, `takes: "${takes}" always needs a word; remove "optionalValue"`);
  if (!least && optionalValue === undefined && shape === "single") {
    refuse(where, `takes: "${takes}" allows no word; add "optionalValue" to say what the field then gets`);
  }
  return { least, most };
}

function checkOption(where: string, tags: OptionTags, option: OptionNode): void {
  const { shape, type, flag, callback, negatable } = option;
  checkSeparator(where, "separator", tags.separator, shape);
  if (tags.separator && tags.csv) refuse(where, `"csv" already splits at commas; remove "separator"`);
  if (negatable && (shape === "counter" || (callback && !flag))) {
    refuse(where, `"negatable" cannot empty a ${callback ? "method" : shape}; remove the tag`);
  }
  for (const tag of flag ? (["optionalValue", "takes", "dashValue", "fromFile"] as const) : []) {
    if (tag === "optionalValue" ? tags[tag] !== undefined : tags[tag])
      refuse(where, `a ${type.name} needs no value; remove "${tag}"`);
  }
  if (option.dashValue && !option.takes.least)
    refuse(where, `"dashValue" is for words that must be there, and this option needs none; remove the tag`);
  if (callback && shape !== "single") {
    refuse(where, `a method is called once per value, so it cannot be a ${shape}; give it the type of one value`);
  }
  for (const name of [...option.requires, ...option.conflicts]) {
    if (!/^--?[^-]/.test(name))
      refuse(where, `"${name}" is no option's name; write it with its dashes, such as "--key"`);
  }
}

/** Collects an option. `method` is given if the decorator stands on one. */
export function collectOption(site: Site, written: unknown, method?: (...values: never) => unknown): OptionNode {
  const { where, nesting } = site;
  let tags = checkTags(where, written, OPTION_TAGS);
  if (method?.length === 0 && !site.emitted && !tags.type && !tags.choices) tags = { ...tags, type: "boolean" };
  const name = tags.long || kebabCase(site.key);
  const field = collectField(site, tags, name);
  const flag = field.shape === "counter" || (field.type === boolean && field.shape !== "map");
  const { optionalValue } = tags;
  const sets = (names: OptionTags["xor"] = []): string[] => [names].flat().map((set) => nesting.namespace + set);
  const option: OptionNode = {
    ...field,
    ...namesOf(site, tags),
    title: nesting.title,
    deprecated: tags.deprecated ?? false,
    flag,
    callback: Boolean(method),
    optionalValue:
      optionalValue === undefined || typeof optionalValue === "string"
        ? optionalValue
        : formatValue(field.type, optionalValue),
    takes: takesOf(where, tags, field, flag),
    dashValue: tags.dashValue ?? false,
    requires: tags.requires ?? [],
    conflicts: tags.conflicts ?? [],
    separator: tags.separator,
    local: tags.local ?? false,
    project: tags.project ?? false,
    eager: tags.eager ?? false,
    xor: sets(tags.xor),
    and: sets(tags.and),
    namespace: nesting.namespace,
    configKey: tags.config === false ? undefined : nesting.namespace + (tags.config ?? name),
  };
  checkOption(where, tags, option);
  return option;
}
