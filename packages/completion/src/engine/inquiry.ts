// Everything in a completion that runs the program's own code: conversions, `when` and completer functions.
import {
  type Candidate,
  type Command,
  type Completer,
  conversionOf,
  convertEntry,
  type FieldNode,
  fill,
  type Frame,
  type Layer,
  leafOf,
  openSlots,
  type Run,
  type Scan,
  type SlotNode,
  supplyField,
} from "@tagline/core";
import type { Deadline } from "./deadline.js";
import type { Offer } from "./offer.js";
import { type PathCompleter, pathOffers } from "./paths.js";
import { takersOf } from "./takers.js";
import { candidateOffer, completerOf, pieceOf } from "./values.js";

/** One TAB press. */
export interface Inquiry {
  readonly run: Run;
  /** The deadline for the program's own code. The first call starts it. */
  deadline(): Deadline;
  layers(scan: Scan): Promise<readonly Layer[]>;
  report(error: unknown): void;
}

/** A half-typed line is full of mistakes, and none of them matters yet. */
function ignore(): void {}

/** Gives nothing in place of a failure, so that one source cannot spoil the others. */
export function orNothing(inquiry: Inquiry, offers: Promise<Offer[]>): Promise<Offer[]> {
  return offers.catch((error) => {
    inquiry.report(error);
    return [];
  });
}

function timed<T>(inquiry: Inquiry, work: (deadline: Deadline) => Promise<T>): Promise<T> {
  const deadline = inquiry.deadline();
  return deadline.race(work(deadline));
}

export async function framesFor(inquiry: Inquiry, scan: Scan): Promise<readonly Frame[]> {
  return (await fill(inquiry.run, scan, await inquiry.layers(scan), ignore)).frames;
}

/** The whole words for a value of which `text` is typed. `command` makes the instance that a function is given. */
export async function valueOffers(
  inquiry: Inquiry,
  field: FieldNode,
  text: string,
  command: () => Promise<Command>,
): Promise<Offer[]> {
  const { io } = inquiry.run;
  const { part, word } = pieceOf(field, text);
  const offer = (candidate: Candidate): Offer => candidateOffer(field, part, candidate);
  const from = async (completer: Completer): Promise<Offer[]> => {
    if (Array.isArray(completer)) return completer.map(offer);
    if (typeof completer !== "function") return pathOffers(completer as PathCompleter, word, io);
    return timed(inquiry, async ({ signal, check }) => {
      const given = await completer({ word, command: await command(), env: io.env, cwd: io.cwd, signal });
      if (typeof given === "string" || !given?.[Symbol.iterator])
        throw new TypeError(`the completer of "${field.field}" must give a list of candidates`);
      const offers: Offer[] = [];
      for (const candidate of given) {
        // A generator may never end.
        if (offers.push(offer(candidate)) % 1024 === 0 && !Array.isArray(given)) check();
      }
      return offers;
    });
  };
  const stem = text.slice(0, text.length - word.length);
  const offers = await orNothing(inquiry, from(completerOf(field, part) ?? []));
  return offers
    .filter(({ value }) => value !== "" && value.startsWith(word))
    .map((each) => (stem ? { ...each, value: stem + each.value } : each));
}

/** The last command with its options set, and no word in any slot. */
async function wordlessFrame(inquiry: Inquiry, scan: Scan): Promise<Frame> {
  const levels = scan.levels.with(-1, { node: leafOf(scan).node, words: [] });
  return (await framesFor(inquiry, { ...scan, levels })).at(-1)!;
}

/** The slots that could take the next word, each with the share of words that every slot then has. */
async function sharesOf(inquiry: Inquiry, scan: Scan): Promise<[SlotNode, [SlotNode, number][]][]> {
  const { node, words } = leafOf(scan);
  const share = async (frame?: Frame): ReturnType<typeof sharesOf> => {
    const slots = frame ? openSlots(frame, await inquiry.layers(scan)) : node.slots.map((slot) => ({ ...slot, slot }));
    const verdicts = new Map<string, Promise<boolean>>();
    const converts = async (slot: SlotNode, index: number): Promise<unknown> =>
      convertEntry(slot, words[index]!, conversionOf(frame!, slot));
    const takers = await takersOf<(typeof slots)[number]>(slots, words.length, ({ slot }, index) => {
      const key = `${index} ${slot.field}`;
      if (!verdicts.has(key))
        verdicts.set(
          key,
          converts(slot, index).then(
            () => true,
            () => false,
          ),
        );
      return verdicts.get(key)!;
    });
    return [...takers].map(([{ slot }, counts]) => [slot, slots.map((each, at) => [each.slot, counts[at]!])]);
  };
  const isPlain = !node.slots.some((slot) => slot.when || slot.skipInvalid || slot.env);
  return isPlain ? share() : timed(inquiry, async () => share(await wordlessFrame(inquiry, scan)));
}

/** What every slot that could take the next word offers. */
export async function slotOffers(inquiry: Inquiry, scan: Scan, word: string): Promise<Offer[]> {
  const { words } = leafOf(scan);
  const offers = (await sharesOf(inquiry, scan))
    .filter(([slot]) => !slot.hidden)
    .map(([taker, shares]) =>
      valueOffers(inquiry, taker, word, async () => {
        // The typed words go where they will be once this slot takes the next, not where they would if the line ended.
        const frame = await wordlessFrame(inquiry, scan);
        let start = 0;
        for (const [slot, count] of shares) {
          const entries = words.slice(start, (start += count));
          if (entries.length) await supplyField(frame, slot, { source: "argv", entries }).catch(ignore);
        }
        return frame.command;
      }),
    );
  return (await Promise.all(offers)).flat();
}
