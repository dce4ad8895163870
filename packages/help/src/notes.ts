// What help says in brackets after a description: `[default: 5s]` and the like.
import {
  choiceTexts,
  type CommandNode,
  findRuleTarget,
  ruleTargetLabel,
  type FieldNode,
  formatValue,
  hasDefault,
  isOption,
  labelOf,
  longPrefix,
  negativeNames,
  type OptionNode,
  quote,
  type Scope,
  indexSets,
  type Settings,
  variablesOf,
} from "@tagline/core";
import { unstyled } from "@tagline/terminal";
import { isListed } from "./usage.js";

type Note = string | false | 0 | undefined;

/** Naming every member of a large set beside each of them would take quadratic room, and nobody would read it. */
const MOST_NAMED = 10;

export function present(notes: readonly Note[]): string[] {
  return notes.filter((note) => note && typeof note === "string") as string[];
}

/** A field's default as text; absent if there is none worth showing. `show` is applied to each value. */
export function defaultText(field: FieldNode, show = (text: string): string => text): string | undefined {
  const { default: value, defaultMask, shape, type } = field;
  if (defaultMask !== undefined) return defaultMask === "-" ? undefined : unstyled(defaultMask);
  const isZero = (value === 0 || value === 0n) && shape === "single";
  if (field.secret || !(hasDefault(field) || isZero) || (field.least && (isZero || !isOption(field)))) return undefined;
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

export function deprecation(deprecated: boolean | string | undefined, label = "deprecated"): Note {
  return deprecated && (deprecated === true ? label : `${label}: ${unstyled(deprecated)}`);
}

export function valueNotes(field: FieldNode, settings: Settings): string[] {
  const { least, most, min, max, type, fromFile } = field;
  const initial = (field.shape !== "single" || defaultText(field)) && defaultText(field, visible);
  const variables = variablesOf(field, settings).flatMap((name) => (fromFile ? [name, `${name}_FILE`] : name));
  const range = most === Infinity ? `at least ${least}` : least === most ? `${most}` : `${least} to ${most}`;
  const separator = field.csv ? "," : isOption(field) && field.separator;
  return present([
    (least > 1 || (most > 1 && most < Infinity)) && `${range} values`,
    separator && (separator === "," ? "comma-separated" : `separated by ${quote(separator)}`),
    fromFile && "@FILE reads a file",
    field.choices && `choices: ${choiceTexts(field).map(visible).join(", ")}`,
    min !== undefined && `min: ${formatValue(type, min)}`,
    max !== undefined && `max: ${formatValue(type, max)}`,
    initial && `default: ${initial}`,
    variables.length && `env: ${variables.join(", ")}`,
  ]);
}

/** Whether an option is listed as `--[no-]name`. Any other negative gets a note. */
export function hasPrefixedNegative({ flag, negatable }: OptionNode): boolean {
  return flag && negatable === true;
}

/** Returns a function that returns the notes of one of `options`. `path` leads to their command, and `scope` is there. */
export function optionNotes(
  options: readonly OptionNode[],
  path: readonly CommandNode[],
  scope: Scope,
  settings: Settings,
): (option: OptionNode) => string[] {
  const sets = indexSets(options);
  const named = (option: OptionNode, name: string): string[] => {
    const target = findRuleTarget(path, option, name);
    return target && isListed(target.option) ? [ruleTargetLabel(target, settings)] : [];
  };
  const others = (
    option: OptionNode,
    kind: "xor" | "and",
    setNames: readonly string[],
    names: readonly string[],
  ): string => {
    const labels = new Set<string>();
    for (const set of setNames) {
      for (const other of sets[kind].get(set)!) {
        if (labels.size > MOST_NAMED) break;
        if (other !== option && isListed(other)) labels.add(labelOf(other, settings));
      }
    }
    for (const label of names.flatMap((name) => named(option, name))) labels.add(label);
    return [...labels].slice(0, MOST_NAMED).join(", ") + (labels.size > MOST_NAMED ? " and others" : "");
  };

  return (option) => {
    const required = option.least > 0 && !hasDefault(option);
    const alternatives = required && others(option, "xor", option.xor, []);
    const rivals = others(option, "xor", required ? [] : option.xor, option.conflicts);
    const partners = others(option, "and", option.and, option.requires);
    const negative = hasPrefixedNegative(option) ? undefined : negativeNames(option)[0];
    return present([
      required && (alternatives ? `required, or one of: ${alternatives}` : "required"),
      rivals && `not with: ${rivals}`,
      partners && `needs: ${partners}`,
      negative &&
        scope.longs.get(negative)?.option === option &&
        `${option.flag ? "opposite" : "clear with"}: ${longPrefix(settings)}${negative}`,
      ...valueNotes(option, settings),
      deprecation(option.deprecated),
    ]);
  };
}
