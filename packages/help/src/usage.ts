import {
  type CommandNode,
  type Grammar,
  labelOf,
  type OptionNode,
  type SlotNode,
  hasDefault,
  takesArgs,
} from "@tagline/core";

/** `<HOST>`, `[FILE]` or `<FILES>...`. */
export function slotTerm({ valueName, least, most }: SlotNode): string {
  return (least ? `<${valueName}>` : `[${valueName}]`) + (most > 1 ? "..." : "");
}

/** What follows an option's name: ` <FILE>`, `[=WHEN]`, `...` or nothing. */
export function valueTerm({ flag, optionalValue, valueName, shape }: OptionNode): string {
  const value = flag ? "" : optionalValue === undefined ? ` <${valueName}>` : `[=${valueName}]`;
  return shape === "single" ? value : `${value}...`;
}

/** A slot in a usage line, where the count shows: `<FILE> [FILE]`, `<FILE> <FILE>...`, or past three `<FILE>{2,63}`. */
function rangeTerm(slot: SlotNode): string {
  const { valueName, least, most } = slot;
  const isOpen = most === Infinity;
  if ((isOpen ? least : most) > 3) return `<${valueName}>{${least}${least === most ? "" : `,${isOpen ? "" : most}`}}`;
  const count = isOpen ? Math.max(least, 1) : most;
  return (
    Array.from({ length: count }, (_, index) => (index < least ? `<${valueName}>` : `[${valueName}]`)).join(" ") +
    (isOpen ? "..." : "")
  );
}

function slotTerms(node: CommandNode): string[] {
  // A slot that an option can remove is not always needed.
  return node.slots.filter((slot) => !slot.hidden).map((slot) => rangeTerm(slot.when ? { ...slot, least: 0 } : slot));
}

/** The words that lead to a command, with the slots of those above it: `tool <HOST> start`. */
export function invocationOf(path: readonly CommandNode[]): string {
  return path
    .flatMap((node, depth) => [
      ...(node.unnamed ? [] : [node.name]),
      ...(depth < path.length - 1 ? slotTerms(node) : []),
    ])
    .join(" ");
}

/** A command's usage lines, without the `Usage:` label. */
export function usageLines({ settings }: Grammar, path: readonly CommandNode[]): string[] {
  const node = path.at(-1)!;
  const start = invocationOf(path);
  if (node.usage !== undefined) return [node.usage].flat().map((rest) => `${start} ${rest}`.trim());

  const required = node.options.filter(
    (option) => option.least && !option.hidden && !option.xor.length && !hasDefault(option),
  );
  const terms = [
    start,
    "[OPTIONS]",
    ...required.map((option) => labelOf(option, settings) + valueTerm(option)),
    ...slotTerms(node),
  ];
  if (node.commands.length)
    terms.push(node.hooks.execute || node.commands.some((child) => child.default) ? "[COMMAND]" : "<COMMAND>");
  else if (takesArgs(node) && (node.slots.at(-1)?.most ?? 1) === 1) terms.push("[ARGS]...");
  return [terms.join(" ").trimStart()];
}
