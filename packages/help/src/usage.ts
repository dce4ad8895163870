import {
  type CommandNode,
  type Grammar,
  hasDefault,
  labelOf,
  type OptionNode,
  type Settings,
  type SlotNode,
  takesArgs,
} from "@tagline/core";

/** Whether help may name an option. One that only a config file sets has no name. */
export function isListed({ hidden, longs, shorts }: OptionNode): boolean {
  return !hidden && longs.length + shorts.length > 0;
}

/** `<HOST>`, `[FILE]` or `<FILES>...`. */
export function slotTerm({ valueName, least, most }: SlotNode): string {
  return (least ? `<${valueName}>` : `[${valueName}]`) + (most > 1 ? "..." : "");
}

/** Words whose count shows: `<FILE> [FILE]`, `<FILE> <FILE>...`, or past three `<FILE>{2,63}`. */
function rangeTerm(name: string, least: number, most: number): string {
  const isOpen = most === Infinity;
  if ((isOpen ? least : most) > 3) return `<${name}>{${least}${least === most ? "" : `,${isOpen ? "" : most}`}}`;
  return wordsTerm(Array<string>(isOpen ? Math.max(least, 1) : most).fill(name), least) + (isOpen ? "..." : "");
}

function wordsTerm(names: readonly string[], least: number): string {
  return names.map((name, index) => (index < least ? `<${name}>` : `[${name}]`)).join(" ");
}

/** What follows an option's name: ` <FILE>`, `[=WHEN]`, ` [HOST]`, ` <X> <Y>`, `...` or nothing. */
export function valueTerm({ flag, takes: { least, most }, valueName, shape }: OptionNode): string {
  const repeats = shape === "single" ? "" : "...";
  if (flag) return repeats;
  if (!most) return `[=${valueName}]${repeats}`;
  if (most === 1) return ` ${rangeTerm(valueName, least, most)}${repeats}`;
  const names = valueName.split(" ");
  if (names.length === most) return ` ${wordsTerm(names, least)}`;
  // `<FILE>...` already means an option that is repeated, with one word each time.
  return least === 1 && most === Infinity
    ? ` <${valueName}> [${valueName}]...`
    : ` ${rangeTerm(valueName, least, most)}`;
}

function slotTerms(node: CommandNode): string[] {
  return node.slots
    .filter((slot) => !slot.hidden)
    .map(({ valueName, least: needed, most, when, afterDashes }) => {
      // A slot that an option can remove is not always needed.
      const least = when ? 0 : needed;
      if (!afterDashes) return rangeTerm(valueName, least, most);
      const term = `-- ${rangeTerm(valueName, least || 1, most)}`;
      return least ? term : `[${term}]`;
    });
}

/** What stands between the last command on a path and a child's name: a space, or the `topicSeparator`. */
export function separatorAfter(path: readonly CommandNode[], { topicSeparator }: Settings): string {
  return topicSeparator && path.length > 1 && !slotTerms(path.at(-1)!).length ? topicSeparator : " ";
}

/** The words that lead to a command, with the slots of those above it: `tool <HOST> start`, `tool org:list`. */
export function invocationOf(path: readonly CommandNode[], settings: Settings): string {
  const node = path.at(-1)!;
  const above = path.slice(0, -1);
  if (!above.length) return node.unnamed ? "" : node.name;
  const start = [invocationOf(above, settings), ...slotTerms(above.at(-1)!)].join(" ");
  return (start + separatorAfter(above, settings) + node.name).trimStart();
}

function requiredTerms({ options }: CommandNode, settings: Settings): string[] {
  return options
    .filter((option) => option.least && isListed(option) && !option.xor.length && !hasDefault(option))
    .map((option) => labelOf(option, settings) + valueTerm(option));
}

/** A command's slots, and `[ARGS]...` if `execute` gets the words that they leave. */
function wordTerms(node: CommandNode): string[] {
  const terms = slotTerms(node);
  const last = node.slots.findLast((slot) => !slot.afterDashes);
  if (!node.commands.length && takesArgs(node) && (last?.most ?? 1) === 1)
    terms.splice(node.slots.some((slot) => slot.afterDashes && !slot.hidden) ? -1 : terms.length, 0, "[ARGS]...");
  return terms;
}

/** A command's usage lines, without the `Usage:` label. `defaults` are the loaded commands that run if none is named. */
export function usageLines(
  { settings }: Grammar,
  path: readonly CommandNode[],
  defaults: readonly CommandNode[] = [],
): string[] {
  const node = path.at(-1)!;
  const start = invocationOf(path, settings);
  const line = (...terms: string[][]): string => terms.flat().join(" ").trim();
  if (node.usage !== undefined) return [node.usage].flat().map((rest) => line([start, rest]));
  if (node.raw) return [line([start, "[ARGS]..."])];

  const options = ["[OPTIONS]", ...requiredTerms(node, settings)];
  const own = line([start], options, wordTerms(node));
  if (!node.commands.length) return [own];

  const isOptional = node.hooks.execute || node.commands.some((child) => child.default);
  const separator = separatorAfter(path, settings);
  const withChild =
    separator === " "
      ? [`${own} ${isOptional ? "[COMMAND]" : "<COMMAND>"}`]
      : [line([`${start}${separator}<COMMAND>`], options), ...(isOptional ? [own] : [])];
  const implied = [...defaults.flatMap((each) => requiredTerms(each, settings)), ...defaults.flatMap(wordTerms)];
  return implied.length ? [...withChild, line([own], implied)] : withChild;
}
