import type { Awaitable } from "../declare/command.js";

/** What the assigner needs to know of a slot. */
export interface SlotSize {
  readonly least: number;
  readonly most: number;
  readonly skipInvalid: boolean;
}

export function isPromise<T>(value: Awaitable<T>): value is PromiseLike<T> {
  return typeof (value as Partial<PromiseLike<T>> | undefined)?.then === "function";
}

/**
 * How many of `total` words each slot takes. Left to right, each takes as many as it can while leaving the minimums
 * of those after it. With too few words the first slots get their minimums, and the later ones go short.
 * `accepts` is asked only of a `skipInvalid` slot, about words beyond its minimum.
 */
export async function assignSlots<Slot extends SlotSize>(
  slots: readonly Slot[],
  total: number,
  accepts: (slot: Slot, word: number) => Awaitable<boolean>,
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
    for (; count < most; count++) {
      const verdict = accepts(slot, start + count);
      if (!(isPromise(verdict) ? await verdict : verdict)) break;
    }
    counts.push(count);
    start += count;
  }
  return counts;
}
