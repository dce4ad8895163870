// Shares a command's positional arguments among its slots. A slot is a field with `@Positional`.
import type { Awaitable } from "../declare/command.js";
import type { SlotNode } from "../tree.js";
import type { Argument } from "./scan.js";

/** What the assigner needs to know of a slot. */
export interface SlotSize {
  readonly least: number;
  readonly most: number;
  readonly skipInvalid: boolean;
}

export interface SizedSlot extends SlotSize {
  readonly slot: SlotNode;
}

/** How many arguments a slot takes. One CSV row may hold all the values that it needs. */
export function slotSize(slot: SlotNode): SizedSlot {
  const least = slot.csv ? Math.min(slot.least, 1) : slot.least;
  return { slot, least, most: slot.most, skipInvalid: slot.skipInvalid };
}

/** Some slots, and the arguments that they share. */
export interface SlotRun<Slot> {
  readonly slots: readonly Slot[];
  readonly args: readonly Argument[];
}

/** If the last slot has `afterDashes`, there are two runs: the slots and arguments before `--`, and those after it. */
export function splitAtDashes<Slot extends SizedSlot>(
  slots: readonly Slot[],
  args: readonly Argument[],
): SlotRun<Slot>[] {
  if (!slots.at(-1)?.slot.afterDashes) return [{ slots, args }];
  return [
    { slots: slots.slice(0, -1), args: args.filter((argument) => !argument.afterDashes) },
    { slots: slots.slice(-1), args: args.filter((argument) => argument.afterDashes) },
  ];
}

/**
 * How many of `total` arguments each slot takes. Left to right, each takes as many as it can while leaving the minimums
 * of those after it. With too few arguments the first slots get their minimums, and the later ones go short.
 * `accepts` is called only for a `skipInvalid` slot, about arguments beyond its minimum.
 */
export async function assignSlots<Slot extends SlotSize>(
  slots: readonly Slot[],
  total: number,
  accepts: (slot: Slot, position: number) => Awaitable<boolean>,
): Promise<number[]> {
  let reserved = slots.reduce((sum, slot) => sum + slot.least, 0);
  let start = 0;
  const counts: number[] = [];
  for (const slot of slots) {
    reserved -= slot.least;
    const left = total - start;
    const least = Math.min(slot.least, left);
    const most = Math.max(least, Math.min(slot.most, left - reserved));
    let count = slot.skipInvalid ? least : most;
    while (count < most && (await accepts(slot, start + count))) count++;
    counts.push(count);
    start += count;
  }
  return counts;
}

/** Cuts a list into consecutive parts of these lengths. */
export function splitByCounts<Item>(items: readonly Item[], counts: readonly number[]): Item[][] {
  const parts: Item[][] = [];
  let start = 0;
  for (const count of counts) {
    parts.push(items.slice(start, start + count));
    start += count;
  }
  return parts;
}
