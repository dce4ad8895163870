import {
  type Argument,
  argumentItems,
  conversionFor,
  convertItems,
  fillField,
  lastCommand,
  openSlots,
  type ParsedCommand,
  type Scan,
  type SlotNode,
  slotSize,
  splitAtDashes,
  splitByCounts,
  typedSlotValues,
} from "@tagline/core";
import { type CompletionContext, type FilledLine, fillLine, withinDeadline } from "./context.js";
import { suggestFieldValues } from "./field-values.js";
import { chooseNextSlots } from "./slot-choice.js";
import type { Suggestion } from "./suggestion.js";
import { lastPart } from "./value-parts.js";

/** A slot that could take the next argument. */
interface NextSlot {
  readonly slot: SlotNode;
  /** Where the earlier arguments go if it does. */
  readonly assignment: readonly (readonly [SlotNode, readonly Argument[]])[];
}

/** The line with its options set, and no argument in the last command's slots. */
function fillWithoutArguments(context: CompletionContext, scan: Scan): Promise<FilledLine> {
  const path = scan.path.with(-1, { node: lastCommand(scan).node, args: [] });
  return fillLine(context, { ...scan, path });
}

async function converts(
  context: CompletionContext,
  command: ParsedCommand,
  slot: SlotNode,
  argument: Argument,
): Promise<boolean> {
  try {
    await convertItems(conversionFor(command, slot, context.host.inputs([])), argumentItems(slot, argument));
    return true;
  } catch {
    return false;
  }
}

/** `line` is needed only if a slot depends on `when`, on a conversion or on a variable. */
async function findNextSlots(context: CompletionContext, scan: Scan, line?: FilledLine): Promise<NextSlot[]> {
  const { node, args: allArguments } = lastCommand(scan);
  const open = line ? openSlots(line.commands.at(-1)!, line.layers) : node.slots.map(slotSize);
  const { slots, args } = splitAtDashes(open, allArguments).at(scan.optionsEndedBy === "--" ? -1 : 0)!;

  const conversions = new Map<string, Promise<boolean>>();
  const found = await chooseNextSlots(slots, args.length, ({ slot }, index) => {
    const key = `${index} ${slot.field}`;
    const result = conversions.get(key) ?? converts(context, line!.commands.at(-1)!, slot, args[index]!);
    conversions.set(key, result);
    return result;
  });
  return [...found].map(([next, counts]) => {
    const parts = splitByCounts(args, counts);
    return { slot: next.slot, assignment: slots.map(({ slot }, index) => [slot, parts[index]!]) };
  });
}

/** The typed arguments go where they will be once this slot takes the next one, not where they would if the line ended. */
async function fillForSlot(context: CompletionContext, scan: Scan, next: NextSlot): Promise<FilledLine> {
  if (next.slot.afterDashes) return fillLine(context, scan);
  const line = await fillWithoutArguments(context, scan);
  for (const [slot, args] of next.assignment) {
    const raw = typedSlotValues(slot, args);
    if (!raw.items.length) continue;
    await fillField(line.commands.at(-1)!, slot, raw, context.host.inputs([])).catch(() => undefined);
  }
  return line;
}

/** The values of every slot that could take the next argument. */
export async function suggestPositionalValues(
  context: CompletionContext,
  scan: Scan,
  word: string,
): Promise<Suggestion[]> {
  const runsProgramCode = lastCommand(scan).node.slots.some((slot) => slot.when || slot.skipInvalid || slot.env);
  const nextSlots = runsProgramCode
    ? await withinDeadline(context, async () => findNextSlots(context, scan, await fillWithoutArguments(context, scan)))
    : await findNextSlots(context, scan);
  const suggestions = nextSlots
    .filter(({ slot }) => !slot.hidden)
    .map((next) => {
      const target = { field: next.slot, depth: scan.path.length - 1, fill: () => fillForSlot(context, scan, next) };
      return suggestFieldValues(context, target, lastPart(next.slot, word));
    });
  return (await Promise.all(suggestions)).flat();
}
