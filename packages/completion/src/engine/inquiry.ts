// Everything in a completion that runs the program's own code: conversions, `when` and completer functions.
import {
  type Candidate,
  type Command,
  type Completer,
  type CompletionResult,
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
  typedEntries,
  type Word,
} from "@tagline/core";
import type { Deadline } from "./deadline.js";
import { nextSlots, sizeOf } from "./next-slots.js";
import type { Matcher, Offer } from "./offer.js";
import { pathOffers } from "./paths.js";
import { type Piece, pieceOf } from "./piece.js";
import { candidateOffer, completerOf, isPaths } from "./values.js";

/** One TAB press. */
export interface Inquiry {
  readonly run: Run;
  readonly matches: Matcher;
  /** What completer functions have said beside their candidates. */
  readonly notes: { keepOrder?: boolean; hint?: string };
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

function isList(given: unknown): given is Iterable<Candidate> {
  return typeof given === "object" && given !== null && Symbol.iterator in given;
}

/** What a completer function gave, in its long form. */
function resultOf(field: FieldNode, given: unknown): CompletionResult {
  if (isList(given)) return { candidates: given };
  const result = given as CompletionResult | null;
  if (typeof result === "object" && result && isList(result.candidates ?? [])) return result;
  throw new TypeError(`the completer of "${field.field}" must give a list of candidates, or { candidates }`);
}

/** The whole words for a piece of a value. `command` makes the instance that a function is given. */
export async function valueOffers(
  inquiry: Inquiry,
  field: FieldNode,
  { part, word, write }: Piece,
  command: () => Promise<Command>,
): Promise<Offer[]> {
  const { run, matches, notes } = inquiry;
  const { io } = run;
  const offer = (candidate: Candidate): Offer => candidateOffer(field, part, candidate);
  const from = async (completer: Completer): Promise<Offer[]> => {
    if (isPaths(completer)) return pathOffers(completer, word, io, matches);
    if (typeof completer !== "function") return completer.map(offer);
    const offers: Offer[] = [];
    const { files, noSpace, keepOrder, hint } = await timed(inquiry, async ({ signal, check }) => {
      const request = {
        word,
        command: await command(),
        env: io.env,
        signal,
        // Read only when needed, since the folder may have been removed.
        get cwd() {
          return io.cwd;
        },
      };
      const result = resultOf(field, await completer(request));
      const { candidates = [] } = result;
      for (const candidate of candidates) {
        // A generator may never end.
        if (offers.push(offer(candidate)) % 1024 === 0 && !Array.isArray(candidates)) check();
      }
      return result;
    });
    if (keepOrder) notes.keepOrder = true;
    if (hint) notes.hint ??= String(hint);
    const all = files ? offers.concat(await orNothing(inquiry, from(files === true ? "file" : files))) : offers;
    return noSpace ? all.map((each) => ({ ...each, space: false })) : all;
  };
  const offers = await orNothing(inquiry, from(completerOf(field, part) ?? []));
  return offers
    .filter(({ value }) => value !== "" && matches(value, word))
    .map((each) => ({ ...each, value: write(each) ?? "" }))
    .filter(({ value }) => value !== "");
}

/** The last command with its options set, and no word in any slot. */
async function wordlessFrame(inquiry: Inquiry, scan: Scan): Promise<Frame> {
  const levels = scan.levels.with(-1, { node: leafOf(scan).node, words: [] });
  return (await framesFor(inquiry, { ...scan, levels })).at(-1)!;
}

/** A slot that could take the next word, with the words that every slot then has. */
type Sharing = [next: SlotNode, shares: [SlotNode, readonly Word[]][]];

async function sharingsOf(inquiry: Inquiry, scan: Scan, frame?: Frame): Promise<Sharing[]> {
  const { node, words: all } = leafOf(scan);
  const open = frame ? openSlots(frame, await inquiry.layers(scan)) : node.slots.map(sizeOf);
  // The words before `--` and those after it are shared out apart, if a slot waits for the latter.
  const isSplit = open.at(-1)?.slot.afterDashes;
  const isAfter = scan.ended === "--";
  const slots = open.filter(({ slot }) => !isSplit || slot.afterDashes === isAfter);
  const words = all.filter((word) => !isSplit || Boolean(word.afterDashes) === isAfter);

  const verdicts = new Map<string, Promise<boolean>>();
  const converts = async (slot: SlotNode, word: Word): Promise<boolean> => {
    try {
      for (const entry of typedEntries(slot, word)) await convertEntry(slot, entry, conversionOf(frame!, slot));
      return true;
    } catch {
      return false;
    }
  };
  const found = await nextSlots(slots, words.length, ({ slot }, index) => {
    const key = `${index} ${slot.field}`;
    if (!verdicts.has(key)) verdicts.set(key, converts(slot, words[index]!));
    return verdicts.get(key)!;
  });
  return [...found].map(([next, counts]) => {
    let start = 0;
    return [next.slot, slots.map(({ slot }, at) => [slot, words.slice(start, (start += counts[at]!))])];
  });
}

/** What every slot that could take the next word offers. */
export async function slotOffers(inquiry: Inquiry, scan: Scan, word: string): Promise<Offer[]> {
  const isPlain = !leafOf(scan).node.slots.some((slot) => slot.when || slot.skipInvalid || slot.env);
  const sharings = await (isPlain
    ? sharingsOf(inquiry, scan)
    : timed(inquiry, async () => sharingsOf(inquiry, scan, await wordlessFrame(inquiry, scan))));
  const offers = sharings
    .filter(([next]) => !next.hidden)
    .map(([next, shares]) =>
      valueOffers(inquiry, next, pieceOf(next, word), async () => {
        if (next.afterDashes) return (await framesFor(inquiry, scan)).at(-1)!.command;
        // The typed words go where they will be once this slot takes the next, not where they would if the line ended.
        const frame = await wordlessFrame(inquiry, scan);
        for (const [slot, words] of shares) {
          const entries = words.flatMap((each) => typedEntries(slot, each));
          if (entries.length) await supplyField(frame, slot, { source: "argv", entries }).catch(ignore);
        }
        return frame.command;
      }),
    );
  return (await Promise.all(offers)).flat();
}
