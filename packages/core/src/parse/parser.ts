import { type Report, rethrow } from "../errors.js";
import type { Run } from "../run/run.js";
import type { FieldNode, OptionNode } from "../tree.js";
import { checkCommandChosen, checkCount, checkRest, checkTogether, isMissing } from "./checks.js";
import { convertEntries } from "./convert.js";
import { fillOptions } from "./fill-options.js";
import { fillSlots, type Sharing } from "./fill-slots.js";
import { conversionOf, createFrames, type Frame, supplyField } from "./frames.js";
import type { Scan } from "./scanner.js";
import type { Layer } from "./sources.js";

/** A missing value that a person can be asked for. */
export interface Question {
  readonly field: FieldNode & { readonly prompt: true | string };
  /** Rejects with a `UsageError` if these texts would not do as the field's values. */
  check(texts: readonly string[]): Promise<void>;
}

/** Gets a question answered, or gives `undefined` if there is nobody to ask. */
export type Ask = (question: Question) => Promise<readonly string[] | undefined>;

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
export async function fill(run: Run, scan: Scan, layers: readonly Layer[], report: Report): Promise<Filled> {
  const frames = createFrames(run, scan.levels);
  const sharings: Sharing[] = [];
  for (const frame of frames) {
    await fillOptions(frame, scan.occurrences, layers, report);
    sharings.push(await fillSlots(frame, layers, report));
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
      checkCount({ ...frame, supplies, values: new Map([[field, values]]) }, field);
    },
  });
  if (texts?.length) await supplyField(frame, field, { source: "prompt", entries: entries(texts) });
}

/** Takes a finished scan to instances that are filled and checked. It runs no callback and no hook. */
export async function parseScan(run: Run, scan: Scan, layers: readonly Layer[], ask: Ask): Promise<Invocation> {
  if (scan.error) throw scan.error;
  const { frames, sharings } = await fill(run, scan, layers, rethrow);
  const leaf = frames.at(-1)!;
  const fields = frames.flatMap((frame) =>
    [...frame.node.options, ...sharings[frame.depth]!.slots.map(({ slot }) => slot)].map((field) => ({ frame, field })),
  );

  for (const frame of frames) checkRest(frame, sharings[frame.depth]!, frame === leaf);
  if (leaf.words.length >= sharings.at(-1)!.slots.reduce((sum, slot) => sum + slot.least, 0)) checkCommandChosen(leaf);
  // Nobody should answer questions only to hear of a mistake that was plain before the first.
  for (const { frame, field } of fields) {
    if (!(field.prompt && isMissing(frame, field)) && !(field as OptionNode).xor?.length) checkCount(frame, field);
  }
  for (const { frame, field } of fields) if (field.prompt && isMissing(frame, field)) await askFor(frame, field, ask);
  for (const { frame, field } of fields) checkCount(frame, field);
  for (const frame of frames) for (const option of frame.node.options) checkTogether(frame, option);
  checkCommandChosen(leaf);

  const spare = scan.unknown.concat(sharings.at(-1)!.rest).sort((a, b) => a.index - b.index);
  return { frames, args: spare.map((word) => word.text) };
}
