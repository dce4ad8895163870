import { blame, type Report, rethrow } from "../errors.js";
import { isOption } from "../nodes.js";
import type { FieldNode } from "../tree.js";
import { checkCommandChosen, checkRest } from "./checks.js";
import { convertEntries } from "./convert.js";
import { fillOptions } from "./fill-options.js";
import { fillSlots, type Sharing } from "./fill-slots.js";
import { conversionOf, createFrames, type Frame, type Reading, supplyField } from "./frames.js";
import {
  countShortfall,
  decidedSets,
  isMissing,
  requiredShortfalls,
  ruleShortfalls,
  type Shortfall,
  shortfallError,
} from "./requirements.js";
import type { Scan } from "./scan.js";
import type { Layer } from "./sources.js";

/** A missing value that a person can be asked for. */
export interface Question {
  readonly field: FieldNode & { readonly prompt: true | string };
  /** Rejects with a `UsageError` if these texts would not do as the field's values. */
  check(texts: readonly string[]): Promise<void>;
}

/** Gets a question answered, or gives `undefined` if there is nobody to ask. */
export interface Ask {
  (question: Question): Promise<readonly string[] | undefined>;
  /** Whether a question about this field would reach anyone. Without it, none would. */
  reaches?(field: FieldNode): Promise<boolean> | boolean;
}

/** The instances of a run, root first, and how each one's words were shared out. */
export interface Filled {
  readonly frames: readonly Frame[];
  readonly sharings: readonly Sharing[];
}

/** A command line that is ready to run. */
export interface Invocation {
  readonly frames: readonly Frame[];
  readonly args: string[];
}

/** Makes the instances and gives them their values. It checks each value, but not that the whole is complete. */
export async function fill(run: Reading, scan: Scan, layers: readonly Layer[], report: Report): Promise<Filled> {
  const frames = createFrames(run, scan.levels);
  const sharings: Sharing[] = [];
  for (const frame of frames) {
    const { depth } = frame;
    const path = frames.slice(1, depth + 1).map(({ node }) => node.name);
    const reportHere: Report = (error) => report(blame(error, { depth }));
    await fillOptions(frame, { occurrences: scan.occurrences, layers, path }, reportHere);
    sharings.push(await fillSlots(frame, layers, reportHere));
  }
  return { frames, sharings };
}

async function askFor(frame: Frame, field: FieldNode, ask: Ask): Promise<void> {
  const entries = (texts: readonly string[]): { text: string }[] => texts.map((text) => ({ text }));
  const prompt = typeof field.prompt === "function" ? field.prompt(frame.command) : field.prompt;
  if (!prompt) return;
  const texts = await ask({
    field: { ...field, prompt },
    async check(given) {
      const values = await convertEntries(field, entries(given), conversionOf(frame, field));
      const supplies = new Map(frame.supplies).set(field, { source: "prompt", entries: entries(given) });
      const shortfall = countShortfall({ ...frame, supplies, values: new Map([[field, values]]) }, field);
      if (shortfall) throw shortfallError([shortfall]);
    },
  });
  if (texts?.length) await supplyField(frame, field, { source: "prompt", entries: entries(texts) });
}

/** The fields of a command that this line must account for. */
function fieldsOf({ frames, sharings }: Filled, frame: Frame): FieldNode[] {
  // A plugin's command needs none of the root's words.
  const isWaived = frames[frame.depth + 1]?.node.plugin && !frame.words.length;
  const slots = isWaived ? [] : sharings[frame.depth]!.slots.map(({ slot }) => slot);
  return [...frame.node.options, ...slots].filter((field) => !frame.settled(field) || frame.supplies.has(field));
}

function missingPrompted(filled: Filled, frame: Frame): FieldNode[] {
  const prompted = fieldsOf(filled, frame).filter((field) => field.prompt);
  const decided = prompted.length ? decidedSets(frame) : new Set<string>();
  return prompted.filter((field) => isMissing(frame, field, decided));
}

function shortfallsOf(filled: Filled, counts: (field: FieldNode) => boolean, withRules: boolean): Shortfall[] {
  const { frames } = filled;
  return [
    ...frames.flatMap((frame) => requiredShortfalls(frame, fieldsOf(filled, frame).filter(counts))),
    ...(withRules ? frames.flatMap(({ depth }) => ruleShortfalls(frames.slice(0, depth + 1))) : []),
  ];
}

/** Asks for what is missing, and then refuses a line that is still incomplete. */
async function complete(filled: Filled, ask: Ask): Promise<void> {
  const prompted = new Set(filled.frames.flatMap((frame) => missingPrompted(filled, frame)));
  // Nobody should answer questions only to hear of a mistake that was plain before the first.
  const plain = shortfallsOf(filled, (field) => !prompted.has(field) && !(isOption(field) && field.xor.length), false);
  if (plain.length) {
    for (const field of prompted) if (await ask.reaches?.(field)) throw shortfallError(plain);
  } else {
    for (const frame of prompted.size ? filled.frames : []) {
      for (const field of missingPrompted(filled, frame)) {
        if (isMissing(frame, field, decidedSets(frame))) await askFor(frame, field, ask);
      }
    }
  }
  const all = shortfallsOf(filled, () => true, true);
  if (all.length) throw shortfallError(all, plain[0]);
}

/** Takes a finished scan to instances that are filled and checked. It runs no callback and no hook. */
export async function parseScan(run: Reading, scan: Scan, layers: readonly Layer[], ask: Ask): Promise<Invocation> {
  if (scan.error) throw scan.error;
  const filled = await fill(run, scan, layers, rethrow);
  const { frames, sharings } = filled;
  const leaf = frames.at(-1)!;

  for (const frame of frames) checkRest(frame, sharings[frame.depth]!, frame === leaf);
  if (leaf.words.length >= sharings.at(-1)!.slots.reduce((sum, slot) => sum + slot.least, 0)) checkCommandChosen(leaf);
  await complete(filled, ask);
  checkCommandChosen(leaf);

  const spare = scan.unknown.concat(sharings.at(-1)!.rest).sort((a, b) => a.index - b.index);
  return { frames, args: spare.map((word) => word.text) };
}
