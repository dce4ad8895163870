import { assignSlots, type Awaitable, type SlotSize } from "@tagline/core";

/**
 * The slots that could take the word after `typed` others, each with how many words every slot then has.
 * That depends on what is still to come, so the parser's assigner is asked about each way the line could go on.
 */
export async function takersOf<Slot extends SlotSize>(
  slots: readonly Slot[],
  typed: number,
  accepts: (slot: Slot, word: number) => Awaitable<boolean>,
): Promise<Map<Slot, number[]>> {
  const takers = new Map<Slot, number[]>();
  const reserved = slots.reduce((sum, slot) => sum + slot.least, 0);
  const choosy = slots.filter((slot) => slot.skipInvalid);
  for (let more = 0; more <= reserved; more++) {
    for (let refusing = 0; refusing <= choosy.length; refusing++) {
      const counts = await assignSlots(slots, typed + 1 + more, (slot, word) =>
        word < typed ? accepts(slot, word) : choosy.indexOf(slot) >= refusing,
      );
      let end = 0;
      const taker = slots.find((_, position) => (end += counts[position]!) > typed);
      if (taker && !takers.has(taker)) takers.set(taker, counts);
    }
  }
  return new Map(slots.filter((slot) => takers.has(slot)).map((slot) => [slot, takers.get(slot)!]));
}
