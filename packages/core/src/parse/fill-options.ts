import { type Report, UsageError } from "../errors.js";
import type { OptionNode } from "../tree.js";
import { boolean, isOff } from "../types/primitives.js";
import { type Frame, supplyField } from "./frames.js";
import { entriesOf, type Entry, type Layer, type Supply } from "./sources.js";
import { labelOf, type Spelled } from "./spelling.js";

/** An option's value from the highest source that has one. A lower rank is a higher source. */
interface Offer {
  readonly option: OptionNode;
  readonly supply: Supply;
  readonly rank: number;
}

/** Whether an option can be turned off. */
export function isToggle({ shape, type }: OptionNode): boolean {
  return shape === "counter" || (type === boolean && shape === "single");
}

/** Whether a supply picks its option from a set. Turning a flag off picks nothing. */
export function picks(option: OptionNode, supply: Supply | undefined): boolean {
  if (!supply) return false;
  return !(isToggle(option) && isOff(supply.entries.at(-1)?.text ?? ""));
}

/** An option as it was given: its name, and its variable or file. */
export function givenAs(frame: Frame, option: OptionNode, { entries }: Supply): string {
  const { name = labelOf(option, frame.run.grammar.settings), from } = entries.at(-1) ?? {};
  return from ? `${name} (from ${from})` : name;
}

function offersOf(frame: Frame, occurrences: readonly Spelled[], layers: readonly Layer[]): Offer[] {
  const typed = new Map<OptionNode, Entry[]>();
  for (const occurrence of occurrences) {
    if (occurrence.depth !== frame.depth) continue;
    const entries = typed.get(occurrence.option) ?? [];
    typed.set(occurrence.option, entries);
    for (const entry of entriesOf(occurrence)) entries.push(entry);
  }
  return frame.node.options.flatMap((option): Offer[] => {
    const entries = typed.get(option);
    if (entries) return [{ option, supply: { source: "argv", entries }, rank: -1 }];
    for (const [rank, layer] of layers.entries()) {
      const supply = layer(option, frame.depth);
      if (supply) return [{ option, supply, rank }];
    }
    return [];
  });
}

/** The offers that lose to a higher source's choice in an `xor` set. Two choices from one source are a conflict. */
function silencedOf(frame: Frame, offers: readonly Offer[], report: Report): Set<Offer> {
  const silenced = new Set<Offer>();
  const winners = new Map<string, Offer>();
  const choosing = offers.filter(({ option, supply }) => option.xor.length && picks(option, supply));
  for (const offer of choosing.sort((a, b) => a.rank - b.rank)) {
    const rivals = offer.option.xor.flatMap((set) => winners.get(set) ?? []);
    if (rivals.length) silenced.add(offer);
    else for (const set of offer.option.xor) winners.set(set, offer);
    if (rivals.length && rivals.every((rival) => rival.rank === offer.rank)) {
      const [first, second] = [rivals[0]!, offer].map(({ option, supply }) => givenAs(frame, option, supply));
      report(new UsageError(`${first} cannot be used with ${second}`, { kind: "conflict" }));
    }
  }
  return silenced;
}

/** Sets a command's options, in order of declaration, each from its highest source. */
export async function fillOptions(
  frame: Frame,
  occurrences: readonly Spelled[],
  layers: readonly Layer[],
  report: Report,
): Promise<void> {
  const offers = offersOf(frame, occurrences, layers);
  const silenced = silencedOf(frame, offers, report);
  for (const offer of offers) {
    if (!silenced.has(offer)) await supplyField(frame, offer.option, offer.supply).catch(report);
  }
}
