import { assignSlots, type Awaitable, type SlotSize } from "@tagline/core";

/**
 * The slots that could take the word after `typed` others, each with how many words every slot then has.
 * That depends on what is still to come, so the parser's assigner is asked about each way the line could go on.
 */
export async function nextSlots<Slot extends SlotSize>(
  slots: readonly Slot[],
  typed: number,
  accepts: (slot: Slot, word: number) => Awaitable<boolean>,
): Promise<Map<Slot, number[]>> {
  const found = new Map<Slot, number[]>();
  const reserved = slots.reduce((sum, slot) => sum + slot.least, 0);
  const choosy = slots.filter((slot) => slot.skipInvalid);
  for (let more = 0; more <= reserved; more++) {
    for (let refusing = 0; refusing <= choosy.length; refusing++) {
      const counts = await assignSlots(slots, typed + 1 + more, (slot, word) =>
        word < typed ? accepts(slot, word) : choosy.indexOf(slot) >= refusing,
      );
      let end = 0;
      const next = slots.find((_, position) => (end += counts[position]!) > typed);
      if (next && !found.has(next)) found.set(next, counts);
    }
  }
  return new Map(slots.filter((slot) => found.has(slot)).map((slot) => [slot, found.get(slot)!]));
}
