// The values that a field offers.
import {
  type Binding,
  type Candidate,
  choiceTexts,
  type Completer,
  type FieldNode,
  needsValue,
  type PathCompleter,
  splitPair,
} from "@tagline/core";
import { type Offer, offerOf } from "./offer.js";
import type { Piece } from "./piece.js";

/** Where a field's candidates come from. A map's `keys` come before the `=`, and its `values` after. */
export function completerOf(field: FieldNode, part: Piece["part"]): Completer | undefined {
  if (part === "file") return "file";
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

export function candidateOffer(field: FieldNode, part: Piece["part"], candidate: Candidate): Offer {
  const { delimiter } = field;
  // Plain JavaScript may give numbers.
  const { value, description } = typeof candidate === "object" ? candidate : { value: candidate, description: "" };
  const text = part === "keys" && !splitPair(String(value), delimiter) ? `${value}${delimiter ?? "="}` : String(value);
  const goesOn = part === "keys" ? splitPair(text, delimiter)![1] === "" : text.endsWith("/");
  return offerOf(text, field.valueName, description && String(description), !goesOn);
}
