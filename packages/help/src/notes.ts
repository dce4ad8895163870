// What help says in brackets after a description: `[default: 5s]` and the like.
import {
  alternativeLists,
  choiceTexts,
  type CommandNode,
  type FieldNode,
  findRuleTarget,
  formatValue,
  hasDefault,
  indexSets,
  isOption,
  labelOf,
  leadingMember,
  longPrefix,
  negativeNames,
  type OptionNode,
  quote,
  requiredMembers,
  ruleTargetLabel,
  type Scope,
  variablesOf,
} from "@tagline/core";
import { unstyled } from "@tagline/terminal";
import type { PageContext } from "./page-context.js";
import { isListed } from "./usage.js";

/** Naming every member of a large set beside each of them would take quadratic room, and nobody would read it. */
const MOST_NAMED = 10;

/** One command's options, as the notes of any of them need to see them. */
export interface OptionList {
  readonly options: readonly OptionNode[];
  /** The path to their command, and the scope there. */
  readonly path: readonly CommandNode[];
  readonly scope: Scope;
}

/** A field's default as text, unless it has none worth showing. `show` is applied to each value. */
export function defaultText(field: FieldNode, show = (text: string): string => text): string | undefined {
  const { default: value, defaultMask, shape, type } = field;
  if (defaultMask !== undefined) return defaultMask === "-" ? undefined : unstyled(defaultMask);
  const isZero = (value === 0 || value === 0n) && shape === "single";
  // A required slot needs an argument even if it has an initializer, and zero does not satisfy `required`.
  const isUnused = field.least > 0 && (isZero || !isOption(field));
  if (field.secret || isUnused || !(hasDefault(field) || isZero)) return undefined;
  const format = (item: unknown): string => show(formatValue(type, item));
  if (shape === "map") {
    const pairs = [...(value as Map<string, unknown>)];
    return pairs.map(([key, item]) => `${key}${field.delimiter ?? "="}${format(item)}`).join(", ");
  }
  return shape === "list" ? (value as unknown[]).map(format).join(", ") : format(value);
}

/** A value, in quotes if it would not be seen whole without them. */
function visible(text: string): string {
  return /^$|^\s|\s$|[\t\n]/.test(text) ? quote(text) : text;
}

/** The author's advice in a `deprecated` tag, if it has any. */
export function deprecationAdvice(deprecated: boolean | string | undefined): string | undefined {
  return typeof deprecated === "string" ? unstyled(deprecated) : undefined;
}

/** The note on something that is deprecated, or only on one of its names. */
export function deprecationNotes(
  { translator }: PageContext,
  deprecated: boolean | string | undefined,
  name?: string,
): string[] {
  return deprecated ? [translator.text("note.deprecated", { name, advice: deprecationAdvice(deprecated) })] : [];
}

/** The notes that options and slots share. */
export function valueNotes({ translator, settings }: PageContext, field: FieldNode, showsChoices = true): string[] {
  const { least, most, min, max, type, fromFile } = field;
  const { text } = translator;
  const notes: string[] = [];
  if (least > 1 || (most > 1 && most < Infinity)) notes.push(text("note.count", { least, most }));
  const separator = field.csv ? "," : isOption(field) && field.separator;
  if (separator) notes.push(text("note.separator", { separator: { quoted: separator } }));
  if (fromFile) notes.push(text("note.from-file"));
  if (field.choices && showsChoices) notes.push(text("note.choices", { choices: choiceTexts(field).map(visible) }));
  if (min !== undefined) notes.push(text("note.min", { value: formatValue(type, min) }));
  if (max !== undefined) notes.push(text("note.max", { value: formatValue(type, max) }));
  // A single default that is written as no text at all is not shown, but an empty item of a list is.
  const value = (field.shape !== "single" || defaultText(field)) && defaultText(field, visible);
  if (value) notes.push(text("note.default", { value }));
  const variables = variablesOf(field, settings).flatMap((name) => (fromFile ? [name, `${name}_FILE`] : name));
  if (variables.length) notes.push(text("note.env", { variables }));
  return notes;
}

/** Whether an option is listed as `--[no-]name`. Any other negative gets a note. */
export function hasPrefixedNegative({ flag, negatable }: OptionNode): boolean {
  return flag && negatable === true;
}

/** The names of the other members of an option's sets of one kind, up to one more than help names. */
function setMates({ settings }: PageContext, list: OptionList, option: OptionNode, kind: "xor" | "and"): string[] {
  const labels = new Set<string>();
  for (const set of option[kind]) {
    for (const other of indexSets(list.options)[kind].get(set)!) {
      if (labels.size > MOST_NAMED) break;
      if (other !== option && isListed(other)) labels.add(labelOf(other, settings));
    }
  }
  return [...labels];
}

function ruleTargets(
  context: PageContext,
  list: OptionList,
  option: OptionNode,
  tag: "requires" | "conflicts",
): string[] {
  const targets = option[tag].flatMap((name) => findRuleTarget(list.path, option, name) ?? []);
  return targets.filter((target) => isListed(target.option)).map((target) => ruleTargetLabel(target, context.settings));
}

/** What an option needs because of the class that it is in, and the options that stand for the other classes. */
function alternativeRules(list: OptionList, option: OptionNode): { needed: OptionNode[]; excluded: OptionNode[] } {
  const needed: OptionNode[] = [];
  const excluded: OptionNode[] = [];
  for (const alternatives of option.alternatives ? alternativeLists(list.options) : []) {
    const own = alternatives.classes.find((members) => members.includes(option));
    if (!own) continue;
    needed.push(...requiredMembers(alternatives, own).filter((member) => member !== option));
    const others = alternatives.classes.filter((members) => members !== own);
    excluded.push(...others.flatMap((members) => leadingMember(alternatives, members) ?? []));
  }
  return { needed: needed.filter(isListed), excluded: excluded.filter(isListed) };
}

/** The notes on whether an option is required, and on which others it needs or excludes. */
function ruleNotes(context: PageContext, list: OptionList, option: OptionNode): string[] {
  const { translator, settings } = context;
  const notes: string[] = [];
  const addNames = (key: "note.required.one-of" | "note.not-with" | "note.needs", all: readonly string[]): void => {
    const names = [...new Set(all)];
    if (!names.length) return;
    notes.push(translator.text(key, { names: names.slice(0, MOST_NAMED), hasMore: names.length > MOST_NAMED }));
  };
  const label = (other: OptionNode): string => labelOf(other, settings);

  const isRequired = option.least > 0 && !hasDefault(option) && !option.alternatives;
  const xorMates = setMates(context, list, option, "xor");
  const { needed, excluded } = alternativeRules(list, option);
  if (isRequired && !xorMates.length) notes.push(translator.text("note.required"));
  if (isRequired) addNames("note.required.one-of", xorMates);
  const conflicts = ruleTargets(context, list, option, "conflicts");
  addNames("note.not-with", [...(isRequired ? [] : xorMates), ...conflicts, ...excluded.map(label)]);
  const requires = ruleTargets(context, list, option, "requires");
  addNames("note.needs", [...setMates(context, list, option, "and"), ...requires, ...needed.map(label)]);
  return notes;
}

export function optionNotes(
  context: PageContext,
  list: OptionList,
  option: OptionNode,
  showsChoices: boolean,
): string[] {
  const notes = ruleNotes(context, list, option);
  const negative = hasPrefixedNegative(option) ? undefined : negativeNames(option)[0];
  if (negative && list.scope.longs.get(negative)?.option === option) {
    const name = longPrefix(context.settings) + negative;
    notes.push(context.translator.text(option.flag ? "note.opposite" : "note.clear", { name }));
  }
  return [...notes, ...valueNotes(context, option, showsChoices), ...deprecationNotes(context, option.deprecated)];
}
