// The engine's candidates, as tables.
import type { FieldNode } from "@tagline/core";
import type { Name } from "../engine/names.js";
import { distinct, isTypable, type Offer } from "../engine/offer.js";
import { endingsOf } from "../engine/paths.js";
import { marksOf, pieceOf } from "../engine/piece.js";
import { candidateOffer, completerOf, isPaths } from "../engine/values.js";
import { rowOf } from "../protocol.js";
import { ASK, type Source } from "./records.js";
import type { Store } from "./store.js";

export interface KeyedName extends Name {
  /** The key of the option that uses this name up. */
  readonly key?: string;
  /** A text with which the word has gone beyond this name. */
  readonly mark?: string | undefined;
}

export function askSources({ list }: Store): number {
  return list([`${ASK} ${list([])}`]);
}

/** The table of sources for a word that may be one of these names, or a value of these fields that `keeps` allows. */
export function sourcesOf(
  store: Store,
  names: readonly KeyedName[],
  fields: readonly FieldNode[] = [],
  keeps: (offer: Offer) => boolean = () => true,
): number {
  const values: Offer[] = [];
  const marks = [...fields.flatMap(marksOf), ...names.flatMap(({ mark }) => mark ?? [])];
  let endings: string[] | undefined;
  for (const field of fields) {
    const piece = pieceOf(field, "");
    const completer = completerOf(field, piece.part) ?? [];
    if (typeof completer === "function") return askSources(store);
    if (isPaths(completer)) {
      if (marksOf(field).length) return askSources(store);
      endings = [...(endings ?? []), ...endingsOf(completer)];
      continue;
    }
    const offers = completer.map((candidate) => candidateOffer(field, piece.part, candidate));
    // The tables are searched by how a value starts, which does not work for one that must be escaped.
    if (offers.some((offer) => piece.write(offer) !== offer.value)) return askSources(store);
    values.push(...offers.filter(keeps));
  }

  const keys = new Map(names.map(({ offer, key }) => [offer, key]));
  const real = names.filter(({ isAlias }) => !isAlias).map(({ offer }) => offer);
  const aliases = names.filter(({ isAlias }) => isAlias).map(({ offer }) => offer);
  const valuesOf = (offers: Offer[]): Set<string> => new Set(offers.map(({ value }) => value));
  const [realValues, aliasValues] = [valuesOf(real), valuesOf(aliases)];
  if (values.some(({ value }) => aliasValues.has(value))) return askSources(store);

  const sources: Source[] = marks.length ? [`marks ${store.list(marks)}`] : [];
  const add = (kind: "list" | "else", offers: readonly Offer[]): void => {
    const rows = distinct(offers.filter(isTypable)).map((offer) => `${rowOf(offer)}\t${keys.get(offer) ?? ""}`);
    if (rows.length) sources.push(`${kind} ${store.list(rows)}`);
  };
  add("list", real);
  add("else", aliases);
  add(
    "list",
    values.filter(({ value }) => !realValues.has(value)),
  );
  if (endings) sources.push(`path ${store.list(endings)}`);
  return store.list(sources);
}
