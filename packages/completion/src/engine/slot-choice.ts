import { assignSlots, type Awaitable, type SlotSize } from "@tagline/core";

/** The slot that has the argument at a position, if the slots take these counts. */
function slotAt<Slot>(slots: readonly Slot[], counts: readonly number[], position: number): Slot | undefined {
  let end = 0;
  for (const [index, count] of counts.entries()) {
    end += count;
    if (position < end) return slots[index];
  }
  return undefined;
}

/**
 * The slots that could take the argument after `typed` others, each with how many arguments every slot then has.
 * That depends on what is still to come, so the parser's assigner is asked about each way the line could go on.
 */
export async function chooseNextSlots<Slot extends SlotSize>(
  slots: readonly Slot[],
  typed: number,
  accepts: (slot: Slot, position: number) => Awaitable<boolean>,
): Promise<Map<Slot, number[]>> {
  const found = new Map<Slot, number[]>();
  const reserved = slots.reduce((sum, slot) => sum + slot.least, 0);
  const skipping = slots.filter((slot) => slot.skipInvalid);
  for (let further = 0; further <= reserved; further++) {
    for (let refusals = 0; refusals <= skipping.length; refusals++) {
      const counts = await assignSlots(slots, typed + 1 + further, (slot, position) =>
        position < typed ? accepts(slot, position) : skipping.indexOf(slot) >= refusals,
      );
      const next = slotAt(slots, counts, typed);
      if (next && !found.has(next)) found.set(next, counts);
    }
  }
  return new Map([...found].sort(([a], [b]) => slots.indexOf(a) - slots.indexOf(b)));
}
