import type { Awaitable } from "../declare/command.js";
import type { Report } from "../errors.js";
import type { SlotNode } from "../tree.js";
import { convertEntry } from "./convert.js";
import { conversionOf, type Frame, readFiles, store } from "./frames.js";
import { checkLimit } from "./limit.js";
import type { Word } from "./scan.js";
import { assignSlots, isPromise, type SlotSize } from "./slots.js";
import { type Entry, type Layer, type Supply, typedEntries } from "./sources.js";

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
      const fallback = frame.settled(slot) ? undefined : layers.map((layer) => layer(slot, frame.depth)).find(Boolean);
      // One CSV row may hold all the values that the slot needs.
      const least = fallback ? 0 : slot.csv ? Math.min(slot.least, 1) : slot.least;
      return { slot, fallback, least, most: slot.most, skipInvalid: slot.skipInvalid };
    });
}

function typedSupply(slot: SlotNode, words: readonly Word[]): Supply {
  const entries: Entry[] = [];
  for (const word of words) {
    for (const entry of typedEntries(slot, word)) entries.push(entry);
    if (slot.csv) checkLimit(entries.length, `values for <${slot.valueName}>`);
  }
  return { source: "argv", entries };
}

/** Shares words among slots, and converts each word once. */
async function share(
  frame: Frame,
  slots: readonly OpenSlot[],
  words: readonly Word[],
  report: Report,
): Promise<Omit<Sharing, "slots">> {
  const conversions = new Map(
    slots.map(({ slot, fallback }) => [slot, conversionOf(frame, slot, fallback?.directory)]),
  );
  const convert = (slot: SlotNode, entry: Entry): Awaitable<unknown> =>
    convertEntry(slot, entry, conversions.get(slot)!);
  const accepted = new Map<Entry, unknown>();
  const refusals = new Map<number, unknown>();

  const counts = await assignSlots(slots, words.length, ({ slot }, index): Awaitable<boolean> => {
    const word = words[index]!;
    const accept = (value: unknown): boolean => Boolean(accepted.set(word, value));
    const refuse = (error: unknown): boolean => !refusals.set(index, error);
    try {
      // A word that names a file counts as fitting, since stdin cannot be read on trial.
      const value =
        slot.csv || slot.fromFile
          ? Promise.all(typedEntries(slot, word).map(async (each) => convert(slot, each))).then(([first]) => first)
          : convert(slot, word);
      return isPromise(value) ? value.then(accept, refuse) : accept(value);
    } catch (error) {
      return refuse(error);
    }
  });

  let start = 0;
  for (const [position, { slot, fallback }] of slots.entries()) {
    const taken = words.slice(start, (start += counts[position]!));
    const given = taken.length ? typedSupply(slot, taken) : fallback;
    if (!given) continue;
    try {
      const supply = await readFiles(frame, slot, given);
      const values: unknown[] = [];
      for (const entry of supply.entries) {
        const value = accepted.has(entry) ? accepted.get(entry) : convert(slot, entry);
        values.push(isPromise(value) ? await value : value);
      }
      store(frame, slot, supply, values);
    } catch (error) {
      report(error);
    }
  }
  return { rest: words.slice(start), refusal: refusals.get(start) };
}

/** Fills a command's slots from its words. A last slot with `afterDashes` gets those after `--`, and the others the rest. */
export async function fillSlots(frame: Frame, layers: readonly Layer[], report: Report): Promise<Sharing> {
  const { words } = frame;
  const slots = openSlots(frame, layers);
  if (!slots.at(-1)?.slot.afterDashes) return { slots, ...(await share(frame, slots, words, report)) };
  const before = await share(
    frame,
    slots.slice(0, -1),
    words.filter((word) => !word.afterDashes),
    report,
  );
  const after = await share(
    frame,
    slots.slice(-1),
    words.filter((word) => word.afterDashes),
    report,
  );
  return { slots, rest: before.rest.concat(after.rest), refusal: (before.rest.length ? before : after).refusal };
}
