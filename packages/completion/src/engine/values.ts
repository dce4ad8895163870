// The values that a field offers.
import {
  type Binding,
  type Candidate,
  choiceTexts,
  type Completer,
  type FieldNode,
  isOption,
  needsValue,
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

/** Whether TAB straight after an option's short name offers its values. */
export function completesAttached(binding: Binding): boolean {
  const { option } = binding;
  return needsValue(binding) && Boolean(completerOf(option, option.shape === "map" ? "keys" : "values"));
}

export function separatorOf(field: FieldNode): string | undefined {
  return isOption(field) ? field.separator : undefined;
}

/** The piece of a value that is being typed: what follows the last separator, and the key if it is a map's. */
export function pieceOf(field: FieldNode, text: string): { part: "keys" | "values"; word: string } {
  const separator = separatorOf(field);
  const item = separator ? text.split(separator).at(-1)! : text;
  if (field.shape !== "map") return { part: "values", word: item };
  const pair = splitPair(item);
  return pair ? { part: "values", word: pair[1] } : { part: "keys", word: item };
}

export function candidateOffer(field: FieldNode, part: "keys" | "values", candidate: Candidate): Offer {
  // Plain JavaScript may give numbers.
  const { value, description } = typeof candidate === "object" ? candidate : { value: candidate, description: "" };
  const text = part === "keys" && !splitPair(String(value)) ? `${value}=` : String(value);
  const goesOn = part === "keys" ? splitPair(text)![1] === "" : text.endsWith("/");
  return offerOf(text, field.valueName, description && String(description), !goesOn);
}
