// Everything in a completion that runs the program's own code: conversions, `when` and completer functions.
import {
  type Candidate,
  type Command,
  type Completer,
  type CompletionResult,
  type Argument,
  conversionFor,
  convertItems,
  type FieldNode,
  fillCommands,
  fillField,
  type ParsedCommand,
  type Layer,
  lastCommand,
  openSlots,
  type Scan,
  type SlotNode,
  slotSize,
  splitAtDashes,
  splitByCounts,
  typedSlotValues,
  argumentItems,
} from "@tagline/core";
import type { Deadline } from "./deadline.js";
import type { CompletionHost } from "./host.js";
import { nextSlots } from "./next-slots.js";
import type { Matcher, Offer } from "./offer.js";
import { pathOffers } from "./paths.js";
import { type Piece, pieceOf } from "./piece.js";
import { candidateOffer, completerOf, isPaths } from "./values.js";

/** One TAB press. */
export interface Inquiry {
  readonly run: CompletionHost;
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

export async function filledCommands(inquiry: Inquiry, scan: Scan): Promise<readonly ParsedCommand[]> {
  const inputs = inquiry.run.inputs(await inquiry.layers(scan));
  const commands = inquiry.run.createCommands(scan);
  await fillCommands(commands, scan, inputs, ignore);
  return commands;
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
async function commandWithoutArguments(inquiry: Inquiry, scan: Scan): Promise<ParsedCommand> {
  const path = scan.path.with(-1, { node: lastCommand(scan).node, args: [] });
  return (await filledCommands(inquiry, { ...scan, path })).at(-1)!;
}

/** A slot that could take the next word, with the words that every slot then has. */
type Sharing = [next: SlotNode, shares: [SlotNode, readonly Argument[]][]];

async function sharingsOf(inquiry: Inquiry, scan: Scan, frame?: ParsedCommand): Promise<Sharing[]> {
  const { node, args } = lastCommand(scan);
  const open = frame ? openSlots(frame, await inquiry.layers(scan)) : node.slots.map(slotSize);
  const { slots, args: words } = splitAtDashes(open, args).at(scan.optionsEndedBy === "--" ? -1 : 0)!;

  const verdicts = new Map<string, Promise<boolean>>();
  const converts = async (slot: SlotNode, word: Argument): Promise<boolean> => {
    try {
      await convertItems(conversionFor(frame!, slot, inquiry.run.inputs([])), argumentItems(slot, word));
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
    const shares = splitByCounts(words, counts);
    return [next.slot, slots.map(({ slot }, position) => [slot, shares[position]!])];
  });
}

/** What every slot that could take the next word offers. */
export async function slotOffers(inquiry: Inquiry, scan: Scan, word: string): Promise<Offer[]> {
  const isPlain = !lastCommand(scan).node.slots.some((slot) => slot.when || slot.skipInvalid || slot.env);
  const sharings = await (isPlain
    ? sharingsOf(inquiry, scan)
    : timed(inquiry, async () => sharingsOf(inquiry, scan, await commandWithoutArguments(inquiry, scan))));
  const offers = sharings
    .filter(([next]) => !next.hidden)
    .map(([next, shares]) =>
      valueOffers(inquiry, next, pieceOf(next, word), async () => {
        if (next.afterDashes) return (await filledCommands(inquiry, scan)).at(-1)!.instance;
        // The typed words go where they will be once this slot takes the next, not where they would if the line ended.
        const frame = await commandWithoutArguments(inquiry, scan);
        for (const [slot, words] of shares) {
          const raw = typedSlotValues(slot, words);
          if (raw.items.length) await fillField(frame, slot, raw, inquiry.run.inputs([])).catch(ignore);
        }
        return frame.instance;
      }),
    );
  return (await Promise.all(offers)).flat();
}
