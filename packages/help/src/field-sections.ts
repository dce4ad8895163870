// The lists of a command's arguments and options.
import {
  type Binding,
  BUILTIN,
  type CommandNode,
  type Grammar,
  longPrefix,
  type OptionNode,
  type Scope,
  scopeAt,
  type SlotNode,
} from "@tagline/core";
import { hasPrefixedNegative, type OptionList, optionNotes, valueNotes } from "./notes.js";
import type { PageContext } from "./page-context.js";
import { groupByTitle, listedNames, type Row, type Section, type TitledRow } from "./rows.js";
import { slotTerm, valueTerm } from "./usage.js";

export function slotRows(context: PageContext, slots: readonly SlotNode[]): Row[] {
  const listed = slots.filter((slot) => !slot.hidden);
  return listed.map((slot) => ({
    names: [],
    value: (slot.afterDashes ? "-- " : "") + slotTerm(context, slot),
    description: context.translator.description(slot.description ?? ""),
    notes: valueNotes(context, slot),
  }));
}

/** A row for each option, under those of its names that still mean it in `scope`. */
function optionRows(context: PageContext, list: OptionList, scope: Scope, showsChoices = true): TitledRow[] {
  const { settings, translator } = context;
  return list.options.flatMap((option) => {
    const unshadowed = (kind: "shorts" | "longs"): string[] =>
      option[kind].filter((name) => scope[kind].get(name)?.option === option);
    const prefix = longPrefix(settings) + (hasPrefixedNegative(option) ? "[no-]" : "");
    const shorts = listedNames(context, option, unshadowed("shorts"), "-");
    const longs = listedNames(context, option, unshadowed("longs"), prefix);
    const names = [...shorts.names, ...longs.names];
    if (option.hidden || !names.length) return [];
    const row = {
      names,
      value: valueTerm(context, option),
      description: translator.description(option.description ?? ""),
      notes: [...optionNotes(context, list, option, showsChoices), ...shorts.notes, ...longs.notes],
      longOnly: !shorts.names.length,
    };
    return { title: option.title, row };
  });
}

/** The scope where no child is named: a name goes to a default child only if the program has no other use for it. */
function scopeWithDefaults(grammar: Grammar, path: readonly CommandNode[], defaults: readonly CommandNode[]): Scope {
  const isProgramsOwn = ([, { depth, option }]: [string, Binding]): boolean => depth !== BUILTIN && !option.plugin;
  let scope = scopeAt(grammar, path);
  for (let count = 1; count <= defaults.length; count++) {
    const inner = scopeAt(grammar, [...path, ...defaults.slice(0, count)], path.length - 1);
    const longs = new Map([...inner.longs, ...[...scope.longs].filter(isProgramsOwn)]);
    const shorts = new Map([...inner.shorts, ...[...scope.shorts].filter(isProgramsOwn)]);
    scope = { longs, shorts };
  }
  return scope;
}

/** The built-in options to list. A brief page leaves `--completion` out beside the command that does the same. */
function listedBuiltins({ builtinOptions, builtinCommands }: Grammar, isBrief: boolean): readonly OptionNode[] {
  const hasCommand = builtinCommands.some(({ name, hidden }) => name === "completion" && !hidden);
  return isBrief && hasCommand ? builtinOptions.filter(({ field }) => field !== "completion") : builtinOptions;
}

/** The options of the last command on a path, with the arguments and options of its default commands before them. */
export function optionSections(
  context: PageContext,
  path: readonly CommandNode[],
  defaults: readonly CommandNode[],
  isBrief: boolean,
): Section[] {
  const { grammar, translator } = context;
  const whole = [...path, ...defaults];
  const scope = scopeWithDefaults(grammar, path, defaults);
  const listAt = (depth: number, options = whole[depth]!.options): OptionList => {
    const ownPath = whole.slice(0, depth + 1);
    return { options, path: ownPath, scope: scopeAt(grammar, ownPath) };
  };
  const rowsAt = (depth: number): TitledRow[] => optionRows(context, listAt(depth), scope);
  const untitled = (rows: readonly TitledRow[]): Row[] => rows.map(({ row }) => row);

  // Below the root, built-in options other than --help read as part of the program, not of the command.
  const isOwnBuiltin = ({ field }: OptionNode): boolean => path.length === 1 || field === "help";
  const builtins = listedBuiltins(grammar, isBrief);
  // Their choices must not crowd out the program's own options. A wrong value lists them.
  const builtinRows = (options: readonly OptionNode[]): TitledRow[] =>
    optionRows(context, listAt(0, options), scope, !isBrief);

  const defaultSections = defaults.flatMap(({ name: command, slots }, index): Section[] => [
    { id: "arguments", title: translator.text("heading.arguments.of", { command }), rows: slotRows(context, slots) },
    {
      id: "options",
      title: translator.text("heading.options.of", { command }),
      rows: untitled(rowsAt(path.length + index)),
    },
  ]);
  const own = [...rowsAt(path.length - 1), ...builtinRows(builtins.filter(isOwnBuiltin))];
  const plainTitle = translator.text("heading.options");
  const ownSections = groupByTitle("options", plainTitle, own);
  ownSections.sort((a, b) => Number(b.title === plainTitle) - Number(a.title === plainTitle));
  const inherited = [
    ...path.slice(0, -1).flatMap((_, depth) => rowsAt(depth)),
    ...builtinRows(builtins.filter((option) => !isOwnBuiltin(option))),
  ];
  const globalSection = {
    id: "global-options",
    title: translator.text("heading.global-options"),
    rows: untitled(inherited),
  };
  return [...defaultSections, ...ownSections, globalSection];
}
