import { type Report, UsageError } from "../errors.js";
import { escaped } from "../quote.js";
import type { OptionNode } from "../tree.js";
import { type Frame, supplyField } from "./frames.js";
import { checkLimit } from "./limit.js";
import { type Bundle, picks, setsOf } from "./sets.js";
import { entriesOf, type Entry, type Layer, type Supply } from "./sources.js";
import { labelOf, type Spelled } from "./spelling.js";

/** An option's value from the highest source that has one. A lower rank is a higher source. */
interface Offer {
  readonly option: OptionNode;
  readonly supply: Supply;
  readonly rank: number;
}

/** All that a command's options can be filled from. */
export interface OptionSources {
  readonly occurrences: readonly Spelled[];
  readonly layers: readonly Layer[];
  /** The names that lead to the command. */
  readonly path: readonly string[];
}

/** An option as it was given: its name, and its variable or file. */
export function givenAs(frame: Frame, option: OptionNode, { entries, emptiedBy }: Supply): string {
  const { name = emptiedBy ?? labelOf(option, frame.run.grammar.settings), from } = entries.at(-1) ?? {};
  return escaped(from ? `${name} (from ${from})` : name);
}

function typedSupplies({ depth }: Frame, occurrences: readonly Spelled[]): Map<OptionNode, Supply> {
  const typed = new Map<OptionNode, Supply & { entries: Entry[] }>();
  for (const occurrence of occurrences) {
    if (occurrence.depth !== depth) continue;
    const { option, negated, name } = occurrence;
    const emptiedBy = negated && !option.flag ? name : undefined;
    const entries = (!emptiedBy && typed.get(option)?.entries) || [];
    for (const entry of entriesOf(occurrence)) entries.push(entry);
    checkLimit(entries.length, `values for ${escaped(name)}`);
    typed.set(option, { source: "argv", entries, emptiedBy });
  }
  return typed;
}

async function offersOf(
  frame: Frame,
  options: readonly OptionNode[],
  sources: OptionSources,
  ask: boolean,
): Promise<Offer[]> {
  const { occurrences, layers, path } = sources;
  const typed = typedSupplies(frame, occurrences);
  const offers: Offer[] = [];
  for (const option of options) {
    let supply = typed.get(option);
    let rank = -1;
    if (!supply && !frame.settled(option)) {
      while (!supply && ++rank < layers.length) supply = layers[rank]!(option, frame.depth);
      if (ask) supply ??= await frame.run.lookup!(option, path);
    }
    if (supply) offers.push({ option, supply, rank });
  }
  return offers;
}

/**
 * The offers that lose to a higher source's choice in an `xor` set. Two choices from one source are a conflict.
 * Options that `and` joins choose as one, from the highest source of any of them, and lose as one.
 */
function silencedOf(frame: Frame, offers: readonly Offer[], report: Report): Set<Offer> {
  const silenced = new Set<Offer>();
  const choosing = offers.filter(
    ({ option, supply }) => option.xor.length + option.and.length && picks(option, supply),
  );
  if (!choosing.length) return silenced;
  const { bundles } = setsOf(frame.node.options);
  const ranks = new Map<Bundle, number>();
  const rankOf = ({ option }: Offer): number => ranks.get(bundles.get(option)!) ?? Infinity;
  for (const offer of choosing) ranks.set(bundles.get(offer.option)!, Math.min(offer.rank, rankOf(offer)));

  const winners = new Map<string, Offer>();
  const beaten = new Map<Bundle, boolean>();
  for (const offer of choosing.sort((a, b) => rankOf(a) - rankOf(b) || a.rank - b.rank)) {
    const bundle = bundles.get(offer.option)!;
    if (!beaten.has(bundle))
      beaten.set(
        bundle,
        bundle.xor.some((set) => winners.has(set) && rankOf(winners.get(set)!) < rankOf(offer)),
      );
    const rivals = offer.option.xor.flatMap((set) => winners.get(set) ?? []);
    if (rivals.length || beaten.get(bundle)) silenced.add(offer);
    else for (const set of offer.option.xor) winners.set(set, offer);
    if (rivals.length && !beaten.get(bundle) && rivals.every((rival) => rival.rank === offer.rank)) {
      const [first, second] = [rivals[0]!, offer].map(({ option, supply }) => givenAs(frame, option, supply));
      report(new UsageError(`${first} cannot be used with ${second}`, { kind: "conflict" }));
    }
  }
  return silenced;
}

async function fillSome(
  frame: Frame,
  options: readonly OptionNode[],
  sources: OptionSources,
  ask: boolean,
  report: Report,
): Promise<void> {
  const offers = await offersOf(frame, options, sources, ask);
  const silenced = silencedOf(frame, offers, report);
  for (const offer of offers) {
    const { option, supply } = offer;
    const isDone = !frame.settled(option) && frame.supplies.has(option);
    if (!silenced.has(offer) && !isDone) await supplyField(frame, option, supply).catch(report);
  }
}

/** Sets the options that plugins have added to the root, but for those that only a plugin's `lookup` could set. */
export async function fillPluginOptions(frame: Frame, sources: OptionSources, report: Report): Promise<void> {
  const options = frame.node.options.filter((option) => option.plugin);
  if (options.length) await fillSome(frame, options, sources, false, report);
}

/** Sets a command's options, in order of declaration, each from its highest source. */
export async function fillOptions(frame: Frame, sources: OptionSources, report: Report): Promise<void> {
  const ask = Boolean(frame.run.lookup);
  // A plugin's own options may decide what its `lookup` gives.
  if (ask) await fillPluginOptions(frame, sources, report);
  await fillSome(frame, frame.node.options, sources, ask, report);
}
