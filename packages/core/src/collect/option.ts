import type { OptionTags } from "../declare/tags.js";
import type { OptionNode } from "../tree.js";
import { boolean } from "../types/primitives.js";
import { formatValue } from "../types/value-type.js";
import { checkSeparator, collectField, type Site } from "./field.js";
import { isName, kebabCase } from "./names.js";
import { checkTags, OPTION_TAGS, refuse } from "./tag-rules.js";

function isCharacter(name: string): boolean {
  return [...name].length === 1;
}

function namesOf({ where, key, nesting }: Site, tags: OptionTags): Pick<OptionNode, "longs" | "shorts"> {
  const longs = tags.long === false ? [] : [tags.long ?? kebabCase(key)];
  const shorts = tags.short === undefined ? [] : [tags.short];
  for (const name of [...longs, ...shorts, ...(tags.aliases ?? [])]) {
    if (!isName(name))
      refuse(where, `"${name as string}" cannot be typed as a name; leave out dashes in front, spaces and "="`);
  }
  if (!shorts.every(isCharacter))
    refuse(where, `short: "${tags.short}" must be one character; use "long" or "aliases"`);
  for (const alias of tags.aliases ?? []) (isCharacter(alias) ? shorts : longs).push(alias);
  if (!longs.length && !shorts.length) refuse(where, `it has no name; add "short" or remove long: false`);
  return { longs: longs.map((long) => nesting.namespace + long), shorts };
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
    negatable: tags.negatable ?? false,
    separator: tags.separator,
    local: tags.local ?? false,
    xor: sets(tags.xor),
    and: sets(tags.and),
    namespace: nesting.namespace,
    configKey: tags.config === false ? undefined : nesting.namespace + (tags.config ?? name),
  };
  checkSeparator(where, "separator", tags.separator, field.shape);
  if (option.negatable && !(field.type === boolean && flag && option.longs.length)) {
    refuse(where, `"negatable" needs a boolean with a long name; remove the tag`);
  }
  if (flag && optionalValue !== undefined) refuse(where, `a ${field.type.name} needs no value; remove "optionalValue"`);
  if (method && field.shape !== "single") {
    refuse(where, `a method is called once per value, so it cannot be a ${field.shape}; give it the type of one value`);
  }
  return option;
}
