// A command's help as data, which the terminal, the man page and the Markdown reference each lay out.
import {
  BUILTIN,
  choiceTexts,
  type CommandNode,
  type FieldNode,
  formatValue,
  type Grammar,
  hasDefault,
  isOption,
  labelOf,
  longPrefix,
  type OptionNode,
  type Scope,
  scopeOf,
  type Settings,
  sharesSet,
  variableOf,
  visibleChildren,
} from "@tagline/core";
import { slotTerm, usageLines, valueTerm } from "./usage.js";

/** One command, slot or option. */
export interface Row {
  /** What is typed as it stands: `["-t", "--timeout"]`. Empty for a slot. */
  readonly names: readonly string[];
  /** What follows the names: `" <DURATION>"`. */
  readonly value: string;
  readonly description: string;
  /** `"default: 5s"` and the like. */
  readonly notes: readonly string[];
  /** Whether it is an option with no short name, which help indents. */
  readonly longOnly?: boolean;
}

export interface Section {
  readonly title: string;
  readonly rows: readonly Row[];
}

export interface Page {
  readonly description: string | undefined;
  readonly longDescription: string | undefined;
  readonly usage: readonly string[];
  readonly sections: readonly Section[];
  readonly examples: readonly { readonly command: string; readonly description?: string }[];
}

/** A field's default as help shows it; absent if there is none worth showing. */
export function defaultText(field: FieldNode): string | undefined {
  const { default: value, defaultMask, shape, type } = field;
  if (defaultMask !== undefined) return defaultMask === "-" ? undefined : defaultMask;
  const isZero = (value === 0 || value === 0n) && shape === "single";
  if (field.secret || !(hasDefault(field) || isZero) || (field.least && (isZero || !isOption(field)))) return undefined;
  const format = (item: unknown): string => formatValue(type, item);
  if (shape === "map")
    return [...(value as Map<string, unknown>)].map(([key, item]) => `${key}=${format(item)}`).join(", ");
  return shape === "list" ? (value as unknown[]).map(format).join(", ") : format(value);
}

function deprecation(deprecated: boolean | string | undefined): string | false | undefined {
  return deprecated && (deprecated === true ? "deprecated" : `deprecated: ${deprecated}`);
}

function present(notes: readonly (string | false | 0 | undefined)[]): string[] {
  return notes.filter((note) => note && typeof note === "string") as string[];
}

function valueNotes(field: FieldNode, settings: Settings): string[] {
  const { least, most, min, max, type } = field;
  const initial = defaultText(field);
  const variable = variableOf(field, settings);
  const range = most === Infinity ? `at least ${least}` : least === most ? `${most}` : `${least} to ${most}`;
  return present([
    (least > 1 || (most > 1 && most < Infinity)) && `${range} values`,
    field.choices && `choices: ${choiceTexts(field).join(", ")}`,
    min !== undefined && `min: ${formatValue(type, min)}`,
    max !== undefined && `max: ${formatValue(type, max)}`,
    initial !== undefined && `default: ${initial}`,
    variable && `env: ${variable}`,
  ]);
}

/** An option's row, under those of its names that no nearer option shadows. */
function optionRow(
  option: OptionNode,
  siblings: readonly OptionNode[],
  scope: Scope,
  settings: Settings,
): Row | undefined {
  const shorts = option.shorts.filter((name) => scope.shorts.get(name)?.option === option).map((name) => `-${name}`);
  const longs = option.longs
    .filter((name) => scope.longs.get(name)?.option === option)
    .map((name) => `${longPrefix(settings)}${option.negatable ? "[no-]" : ""}${name}`);
  if (option.hidden || !(shorts.length + longs.length)) return undefined;
  const others = (kind: "xor" | "and"): string =>
    siblings
      .filter((other) => other !== option && !other.hidden && sharesSet(other, option, kind))
      .map((other) => labelOf(other, settings))
      .join(", ");
  const [rivals, partners] = [others("xor"), others("and")];
  const required = option.least > 0 && !hasDefault(option);
  const notes = present([
    required && (rivals ? `required, or one of: ${rivals}` : "required"),
    !required && rivals && `not with: ${rivals}`,
    partners && `needs: ${partners}`,
    ...valueNotes(option, settings),
    deprecation(option.deprecated),
  ]);
  return {
    names: [...shorts, ...longs],
    value: valueTerm(option),
    description: option.description ?? "",
    notes,
    longOnly: !shorts.length,
  };
}

function commandRow({ name, aliases, description = "", deprecated, default: isDefault }: CommandNode): Row {
  return {
    names: [name, ...aliases],
    value: "",
    description,
    notes: present([isDefault && "default", deprecation(deprecated)]),
  };
}

/** Groups rows by title: untitled ones first, then titles in the order they first appear. */
function sectionsOf(
  untitled: string,
  rows: readonly (readonly [title: string | undefined, row: Row | undefined])[],
): Section[] {
  const byTitle = new Map<string, Row[]>([[untitled, []]]);
  for (const [title = untitled, row] of rows) {
    if (row)
      byTitle
        .set(title, byTitle.get(title) ?? [])
        .get(title)!
        .push(row);
  }
  return [...byTitle].map(([title, each]) => ({ title, rows: each }));
}

/** The help of the last command on a path of loaded nodes. */
export function pageOf(grammar: Grammar, path: readonly CommandNode[]): Page {
  const { settings } = grammar;
  const node = path.at(-1)!;
  const scope = scopeOf(grammar, path);
  const rowsAt = (depth: number): (readonly [string | undefined, Row | undefined])[] => {
    const options = depth === BUILTIN ? grammar.builtinOptions : path[depth]!.options;
    return options.map((option) => [option.title, optionRow(option, options, scope, settings)] as const);
  };
  // Below the root, built-in options other than --help read as part of the program, not of the command.
  const builtins = rowsAt(BUILTIN).map((row, index) => ({
    row,
    own: path.length === 1 || grammar.builtinOptions[index]!.field === "help",
  }));
  const inherited = [
    ...path.slice(0, -1).flatMap((_, depth) => rowsAt(depth)),
    ...builtins.filter(({ own }) => !own).map(({ row }) => row),
  ];
  const slots = path.flatMap((each) => each.slots).filter((slot) => !slot.hidden);
  const commands = visibleChildren(grammar, node);
  const [plainCommands, ...titledCommands] = sectionsOf(
    "Commands",
    commands.map((child) => [child.title, commandRow(child)]),
  );
  const sections = [
    {
      title: "Arguments",
      rows: slots.map((slot) => ({
        names: [],
        value: slotTerm(slot),
        description: slot.description ?? "",
        notes: valueNotes(slot, settings),
      })),
    },
    ...titledCommands,
    plainCommands!,
    ...sectionsOf("Options", [...rowsAt(path.length - 1), ...builtins.filter(({ own }) => own).map(({ row }) => row)]),
    ...sectionsOf(
      "Global options",
      inherited.map(([, row]) => [undefined, row]),
    ),
  ];
  return {
    description: node.description,
    longDescription: node.longDescription,
    usage: usageLines(grammar, path),
    sections: sections.filter(({ rows }) => rows.length),
    examples: (node.examples ?? []).map((example) => {
      const { command, ...rest } = typeof example === "string" ? { command: example } : example;
      const unsaid =
        grammar.root.unnamed && command.startsWith(`${grammar.root.name} `) ? grammar.root.name.length + 1 : 0;
      return { ...rest, command: command.slice(unsaid) };
    }),
  };
}
