// The values that a field offers.
import {
  type Binding,
  type Candidate,
  choiceTexts,
  type Completer,
  type FieldNode,
  isOption,
  needsValue,
  type PathCompleter,
  splitPair,
} from "@tagline/core";
import { type Offer, offerOf } from "./offer.js";

/** Where a field's candidates come from. A map's `keys` come before the `=`, and its `values` after. */
export function completerOf(field: FieldNode, part: "keys" | "values"): Completer | undefined {
  if (part === "keys") {
    const shown = field.default instanceof Map && !field.secret && field.defaultMask === undefined;
    return field.complete ?? (shown ? [...(field.default as Map<unknown, unknown>).keys()].map(String) : undefined);
  }
  const own = field.shape === "map" ? undefined : field.complete;
  return own ?? (field.choices ? choiceTexts(field) : field.type.complete);
}

export function isPaths(completer: Completer): completer is PathCompleter {
  return typeof completer !== "function" && !Array.isArray(completer);
}

/** Whether TAB straight after an option's short name offers its values. */
export function completesAttached(binding: Binding): boolean {
  const { option } = binding;
  return needsValue(binding) && Boolean(completerOf(option, option.shape === "map" ? "keys" : "values"));
}

function separatorOf(field: FieldNode): string | undefined {
  return isOption(field) ? field.separator : undefined;
}

/** The texts that make a value of this field more than one plain candidate. */
export function marksOf(field: FieldNode): string[] {
  const separator = separatorOf(field);
  return [...(separator ? [separator] : []), ...(field.shape === "map" ? ["=", ":"] : [])];
}

/** The piece of a value that is being typed. */
export interface Piece {
  readonly part: "keys" | "values";
  /** What is typed of it. */
  readonly word: string;
  /** The whole value, with a candidate in the piece's place. */
  write(candidate: string): string;
}

/** What follows the last separator, and the key if it is a map's. */
export function pieceOf(field: FieldNode, text: string): Piece {
  const separator = separatorOf(field);
  const item = separator ? text.split(separator).at(-1)! : text;
  const pair = field.shape === "map" ? splitPair(item) : undefined;
  const word = pair ? pair[1] : item;
  const stem = text.slice(0, text.length - word.length);
  return { part: field.shape === "map" && !pair ? "keys" : "values", word, write: (candidate) => stem + candidate };
}

export function candidateOffer(field: FieldNode, part: "keys" | "values", candidate: Candidate): Offer {
  // Plain JavaScript may give numbers.
  const { value, description } = typeof candidate === "object" ? candidate : { value: candidate, description: "" };
  const text = part === "keys" && !splitPair(String(value)) ? `${value}=` : String(value);
  const goesOn = part === "keys" ? splitPair(text)![1] === "" : text.endsWith("/");
  return offerOf(text, field.valueName, description && String(description), !goesOn);
}
