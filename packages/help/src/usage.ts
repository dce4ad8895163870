// The usage lines, and the terms in them: `<FILE>...`, `--port <PORT>`, `(--file <FILE> | --url <URL>)`.
import {
  type AlternativeList,
  alternativeLists,
  type CommandNode,
  hasDefault,
  labelOf,
  leadingMember,
  type OptionNode,
  requiredMembers,
  type SlotNode,
  takesArgs,
} from "@tagline/core";
import type { PageContext } from "./page-context.js";

/** Past this many, a count is written as `{2,63}` and not spelled out. */
const MOST_SPELLED_OUT = 3;

/** Whether help may name an option. One that only a config file sets has no name. */
export function isListed({ hidden, longs, shorts }: OptionNode): boolean {
  return !hidden && longs.length + shorts.length > 0;
}

export function placeholder({ translator }: PageContext, name: string): string {
  return translator.text("placeholder", { name });
}

/** `<HOST>`, `[FILE]` or `<FILES>...`. */
export function slotTerm(context: PageContext, { valueName, least, most }: SlotNode): string {
  const name = placeholder(context, valueName);
  return (least ? `<${name}>` : `[${name}]`) + (most > 1 ? "..." : "");
}

/** `<X> <Y> [Z]`, where the first `least` are required. */
function sequenceTerm(names: readonly string[], least: number): string {
  return names.map((name, index) => (index < least ? `<${name}>` : `[${name}]`)).join(" ");
}

/** A term whose count shows: `<FILE> [FILE]`, `<FILE> <FILE>...` or `<FILE>{2,63}`. */
function rangeTerm(name: string, least: number, most: number): string {
  const isOpen = most === Infinity;
  const count = isOpen ? Math.max(least, 1) : most;
  if (count <= MOST_SPELLED_OUT) return sequenceTerm(Array<string>(count).fill(name), least) + (isOpen ? "..." : "");
  if (least === most) return `<${name}>{${least}}`;
  return `<${name}>{${least},${isOpen ? "" : most}}`;
}

/** What follows an option's name: ` <FILE>`, `[=WHEN]`, ` [HOST]`, ` <X> <Y>`, `...` or nothing. */
export function valueTerm(context: PageContext, option: OptionNode): string {
  const { least, most } = option.takes;
  const repeats = option.shape === "single" ? "" : "...";
  if (option.flag) return repeats;
  const name = placeholder(context, option.valueName);
  if (!most) return `[=${name}]${repeats}`;
  if (most === 1) return ` ${rangeTerm(name, least, most)}${repeats}`;
  const names = name.split(" ");
  if (names.length === most) return ` ${sequenceTerm(names, least)}`;
  // `<FILE>...` already means an option that is repeated, with one value each time.
  if (least === 1 && most === Infinity) return ` <${name}> [${name}]...`;
  return ` ${rangeTerm(name, least, most)}`;
}

function optionTerm(context: PageContext, option: OptionNode): string {
  return labelOf(option, context.settings) + valueTerm(context, option);
}

function slotTerms(context: PageContext, node: CommandNode): string[] {
  const listed = node.slots.filter((slot) => !slot.hidden);
  return listed.map((slot) => {
    const name = placeholder(context, slot.valueName);
    // A slot that an option can remove is not always needed.
    const least = slot.when ? 0 : slot.least;
    if (!slot.afterDashes) return rangeTerm(name, least, slot.most);
    const term = `-- ${rangeTerm(name, least || 1, slot.most)}`;
    return least ? term : `[${term}]`;
  });
}

/** What stands between the last command on a path and a child's name: a space, or the `topicSeparator`. */
export function separatorAfter(context: PageContext, path: readonly CommandNode[]): string {
  const { topicSeparator } = context.settings;
  return topicSeparator && path.length > 1 && !slotTerms(context, path.at(-1)!).length ? topicSeparator : " ";
}

/** What is typed to reach a command, with the slots of those above it: `tool <HOST> start`, `tool org:list`. */
export function commandLineTo(context: PageContext, path: readonly CommandNode[]): string {
  const node = path.at(-1)!;
  const above = path.slice(0, -1);
  if (!above.length) return node.unnamed ? "" : node.name;
  const start = [commandLineTo(context, above), ...slotTerms(context, above.at(-1)!)].join(" ");
  return (start + separatorAfter(context, above) + node.name).trimStart();
}

/** `(--file <FILE> | --url <URL>)`, or the same in square brackets if no class has to be used. */
function alternativesTerm(context: PageContext, list: AlternativeList): string[] {
  const choices = list.classes.flatMap((members) => {
    const listed = members.filter(isListed);
    if (!listed.length) return [];
    const required = requiredMembers(list, listed);
    const shown = required.length ? required : [leadingMember(list, listed)!];
    return shown.map((option) => optionTerm(context, option)).join(" ");
  });
  if (!choices.length) return [];
  return [list.required ? `(${choices.join(" | ")})` : `[${choices.join(" | ")}]`];
}

/** The options that the usage line spells out: the required ones, and the lists of alternatives. */
function optionTerms(context: PageContext, { options }: CommandNode): string[] {
  const isRequired = (option: OptionNode): boolean =>
    option.least > 0 && isListed(option) && !option.xor.length && !hasDefault(option) && !option.alternatives;
  const outermostLists = alternativeLists(options).filter((list) => !list.alternatives.length);
  return [
    ...options.filter(isRequired).map((option) => optionTerm(context, option)),
    ...outermostLists.flatMap((list) => alternativesTerm(context, list)),
  ];
}

function extraArgumentsTerm(context: PageContext): string {
  return `[${placeholder(context, "ARGS")}]...`;
}

/** A command's slots, and `[ARGS]...` if `execute` gets the arguments that they leave. */
function argumentTerms(context: PageContext, node: CommandNode): string[] {
  const terms = slotTerms(context, node);
  const lastSlot = node.slots.findLast((slot) => !slot.afterDashes);
  if (node.commands.length || !takesArgs(node) || (lastSlot?.most ?? 1) !== 1) return terms;
  const endsAfterDashes = node.slots.some((slot) => slot.afterDashes && !slot.hidden);
  return terms.toSpliced(endsAfterDashes ? -1 : terms.length, 0, extraArgumentsTerm(context));
}

/** A command's usage lines, without their heading. `defaults` are the loaded commands that run if none is named. */
export function usageLines(
  context: PageContext,
  path: readonly CommandNode[],
  defaults: readonly CommandNode[] = [],
): string[] {
  const node = path.at(-1)!;
  const start = commandLineTo(context, path);
  const line = (...terms: string[]): string => terms.join(" ").trim();
  if (node.usage !== undefined) return [node.usage].flat().map((rest) => line(start, rest));
  if (node.raw) return [line(start, extraArgumentsTerm(context))];

  const options = [`[${placeholder(context, "OPTIONS")}]`, ...optionTerms(context, node)];
  const own = line(start, ...options, ...argumentTerms(context, node));
  if (!node.commands.length) return [own];

  const command = placeholder(context, "COMMAND");
  const isOptional = node.hooks.execute || node.commands.some((child) => child.default);
  const separator = separatorAfter(context, path);
  const lines: string[] = [];
  if (separator === " ") {
    lines.push(line(own, isOptional ? `[${command}]` : `<${command}>`));
  } else {
    lines.push(line(`${start}${separator}<${command}>`, ...options));
    if (isOptional) lines.push(own);
  }
  const implied = [
    ...defaults.flatMap((each) => optionTerms(context, each)),
    ...defaults.flatMap((each) => argumentTerms(context, each)),
  ];
  if (implied.length) lines.push(line(own, ...implied));
  return lines;
}
