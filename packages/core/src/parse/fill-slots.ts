import type { Awaitable } from "../declare/command.js";
import type { Report } from "../errors.js";
import type { SlotNode } from "../tree.js";
import { convertEntry } from "./convert.js";
import { conversionOf, type Frame, store } from "./frames.js";
import type { Word } from "./scanner.js";
import { assignSlots, isPromise, type SlotSize } from "./slots.js";
import type { Layer, Supply } from "./sources.js";

/** A slot as it stands in one run. */
export interface OpenSlot extends SlotSize {
  readonly slot: SlotNode;
  /** What fills it if it gets no word. */
  readonly fallback: Supply | undefined;
}

/** How a command's words were shared out. */
export interface Sharing {
  readonly slots: readonly OpenSlot[];
  /** The words that no slot took. */
  readonly rest: readonly Word[];
  /** Why a `skipInvalid` slot passed up the first of those, if one did. */
  readonly refusal: unknown;
}

/** The slots that exist, now that the options are set. One that a variable can fill needs no word. */
export function openSlots(frame: Frame, layers: readonly Layer[]): OpenSlot[] {
  return frame.node.slots
    .filter((slot) => !slot.when || slot.when(frame.command))
    .map((slot) => {
      const fallback = layers.map((layer) => layer(slot, frame.depth)).find(Boolean);
      return { slot, fallback, least: fallback ? 0 : slot.least, most: slot.most, skipInvalid: slot.skipInvalid };
    });
}

/** Shares a command's words among its slots, and converts each word once. */
export async function fillSlots(frame: Frame, layers: readonly Layer[], report: Report): Promise<Sharing> {
  const { words } = frame;
  const slots = openSlots(frame, layers);
  const conversions = new Map(
    slots.map(({ slot, fallback }) => [slot, conversionOf(frame, slot, fallback?.directory)]),
  );
  const accepted = new Map<number, unknown>();
  const refusals = new Map<number, unknown>();

  const counts = await assignSlots(slots, words.length, ({ slot }, index): Awaitable<boolean> => {
    const accept = (value: unknown): boolean => Boolean(accepted.set(index, value));
    const refuse = (error: unknown): boolean => !refusals.set(index, error);
    try {
      const value = convertEntry(slot, words[index]!, conversions.get(slot)!);
      return isPromise(value) ? value.then(accept, refuse) : accept(value);
    } catch (error) {
      return refuse(error);
    }
  });

  let start = 0;
  for (const [position, { slot, fallback }] of slots.entries()) {
    const count = counts[position]!;
    const supply: Supply | undefined = count
      ? { source: "argv", entries: words.slice(start, start + count) }
      : fallback;
    const values: unknown[] = [];
    try {
      for (const entry of supply?.entries ?? []) {
        const index = start + values.length;
        const value =
          count && accepted.has(index) ? accepted.get(index) : convertEntry(slot, entry, conversions.get(slot)!);
        values.push(isPromise(value) ? await value : value);
      }
      if (supply) store(frame, slot, supply, values);
    } catch (error) {
      report(error);
    }
    start += count;
  }
  return { slots, rest: words.slice(start), refusal: refusals.get(start) };
}
