import type { OptionTags } from "../declare/tags.js";
import type { OptionNode } from "../tree.js";
import { boolean } from "../types/primitives.js";
import { formatValue } from "../types/value-type.js";
import { collectAliases } from "./aliases.js";
import { checkOption } from "./field-checks.js";
import { inferTypeTag } from "./field-type.js";
import { type DerivedField, deriveField, parseRange, type Site } from "./field.js";
import { isName, kebabCase } from "./names.js";
import { copyTags, OPTION_DEFAULTS } from "./tag-copying.js";
import { checkTags, refuse } from "./tag-rules.js";
import { OPTION_TAGS } from "./tag-table.js";

type Method = (...values: never) => unknown;

function isCharacter(name: string): boolean {
  return [...name].length === 1;
}

function collectNames(site: Site, tags: OptionTags): Pick<OptionNode, "longs" | "shorts" | "oldNames" | "negatable"> {
  const { where, key, nesting } = site;
  const { negatable = false } = tags;
  const qualify = (alias: string): string => (isCharacter(alias) ? alias : nesting.namespace + alias);
  const { names: aliases, oldNames } = collectAliases(where, tags.aliases ?? [], qualify);
  const longs = tags.long === false ? [] : [tags.long ?? kebabCase(key)];
  const shorts = tags.short === undefined ? [] : [tags.short];
  const negatives = typeof negatable === "string" ? [negatable] : [];
  for (const name of [...longs, ...shorts, ...aliases, ...negatives]) {
    if (isName(name)) continue;
    refuse(where, `"${name as string}" cannot be typed as a name; leave out dashes in front, spaces and "="`);
  }
  if (!shorts.every(isCharacter)) {
    refuse(where, `short: "${tags.short}" must be one character; use "long" or "aliases"`);
  }
  for (const alias of aliases) {
    if (isCharacter(alias)) shorts.push(alias);
    else longs.push(alias);
  }
  if (!longs.length && !shorts.length && !tags.config) {
    refuse(where, `it has no name; add "short" or remove long: false`);
  }
  if (negatable === true && !longs.length) {
    refuse(where, `"negatable" needs a long name; add one, or name the negative`);
  }
  return {
    longs: longs.map((long) => nesting.namespace + long),
    shorts,
    oldNames,
    negatable: typeof negatable === "string" ? nesting.namespace + negatable : negatable,
  };
}

/** Returns how many of the following arguments one occurrence of an option that is not a flag takes. */
function countArguments(where: string, { takes, optionalValue }: OptionTags, isSingle: boolean): OptionNode["takes"] {
  const mayBeBare = optionalValue !== undefined;
  if (takes === undefined) return mayBeBare ? { least: 0, most: 0 } : { least: 1, most: 1 };
  // A bare number is refused, since it could mean "exactly" or, as in `required`, "at least".
  const range = /\D/.test(takes) ? parseRange(takes) : undefined;
  const tag = `takes: "${takes}"`;
  if (!range) refuse(where, `${tag} is not a range; write one such as "0-1", "2-2" or "1+"`);
  if (range.most > 1 && isSingle) refuse(where, `${tag} needs a list or a map; use a type such as ["string"]`);
  if (range.least && mayBeBare) refuse(where, `${tag} always needs a value; remove "optionalValue"`);
  if (!range.least && !mayBeBare && isSingle) {
    refuse(where, `${tag} allows no value; add "optionalValue" to say what the field then gets`);
  }
  return range;
}

/** Adds the tags that an option with no `type` tag implies by its form. */
function addImpliedTags({ emitted, initial }: Site, tags: OptionTags, method: Method | undefined): OptionTags {
  if (tags.type || tags.choices) return tags;
  if (method?.length === 0 && !emitted) return { ...tags, type: "boolean" };
  // This is `--log [PATH]` on a `string | true` field. Where the type is known, `--log PATH` already has a meaning.
  if (tags.optionalValue === true && inferTypeTag(emitted, initial) === undefined) {
    return { ...tags, type: "string", takes: tags.takes ?? "0-1" };
  }
  return tags;
}

/**
 * Whether `optionalValue: true` stands for `true` itself. It stays the text "true" for a type that may convert that
 * text as it likes, and for a field that is declared to hold only strings.
 */
function isTrueIfBare({ emitted }: Site, tags: OptionTags, { shape, type, customType }: DerivedField): boolean {
  if (tags.optionalValue !== true || shape !== "single") return false;
  return !customType && type.yields !== undefined && inferTypeTag(emitted, undefined) !== "string";
}

function formatOptionalValue({ optionalValue }: OptionTags, { type }: DerivedField): string | undefined {
  if (optionalValue === undefined || typeof optionalValue === "string") return optionalValue;
  return formatValue(type, optionalValue);
}

function qualifySets(sets: OptionTags["xor"], namespace: string): string[] {
  return sets === undefined ? [] : [sets].flat().map((set) => namespace + set);
}

/** Collects an option. `method` is the decorated method, if the option is a callback. */
export function collectOption(site: Site, written: unknown, method?: Method): OptionNode {
  const { where } = site;
  const { namespace, title } = site.nesting;
  const tags = addImpliedTags(site, checkTags<OptionTags>(where, written, OPTION_TAGS), method);
  const name = tags.long || kebabCase(site.key);
  const field = deriveField(site, tags, name);
  const flag = field.shape === "counter" || (field.type === boolean && field.shape !== "map");
  const trueIfBare = isTrueIfBare(site, tags, field);
  const option: OptionNode = Object.assign(field, collectNames(site, tags), OPTION_DEFAULTS, {
    title,
    flag,
    callback: Boolean(method),
    optionalValue: trueIfBare ? "true" : formatOptionalValue(tags, field),
    trueIfBare,
    takes: flag ? { least: 0, most: 0 } : countArguments(where, tags, field.shape === "single"),
    xor: qualifySets(tags.xor, namespace),
    and: qualifySets(tags.and, namespace),
    namespace,
    configKey: tags.config === false ? undefined : namespace + (tags.config ?? name),
  });
  copyTags(option, tags, OPTION_DEFAULTS);
  checkOption(where, tags, option);
  return option;
}
