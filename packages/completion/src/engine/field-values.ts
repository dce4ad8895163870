// The values of one option or slot: from its `complete` tag, else its choices, else its type.
import {
  type Candidate,
  choiceTexts,
  type Completer,
  type FieldNode,
  type PathCompleter,
  splitPair,
} from "@tagline/core";
import { callCompleter, type CompleterTarget } from "./completer-function.js";
import { type CompletionContext, orNothing } from "./context.js";
import { suggestPaths } from "./file-paths.js";
import { createSuggestion, type Suggestion } from "./suggestion.js";
import type { ValuePart } from "./value-parts.js";

export function findCompleter(field: FieldNode, kind: ValuePart["kind"]): Completer | undefined {
  if (kind === "file") return "file";
  if (kind === "key") {
    const showsDefault = field.default instanceof Map && !field.secret && field.defaultMask === undefined;
    const defaultKeys = showsDefault ? [...(field.default as Map<unknown, unknown>).keys()].map(String) : undefined;
    return field.complete ?? defaultKeys;
  }
  // A map's `complete` tag is for its keys.
  const own = field.shape === "map" ? undefined : field.complete;
  return own ?? (field.choices ? choiceTexts(field) : field.type.complete);
}

export function isPathCompleter(completer: Completer): completer is PathCompleter {
  return typeof completer !== "function" && !Array.isArray(completer);
}

export function toSuggestion(field: FieldNode, kind: ValuePart["kind"], candidate: Candidate): Suggestion {
  const { delimiter } = field;
  const { value, description } = typeof candidate === "object" ? candidate : { value: candidate, description: "" };
  // Plain JavaScript may return numbers.
  let text = String(value);
  if (kind === "key" && !splitPair(text, delimiter)) text += delimiter ?? "=";
  const goesOn = kind === "key" ? splitPair(text, delimiter)?.[1] === "" : text.endsWith("/");
  return createSuggestion(text, field.valueName, description && String(description), !goesOn);
}

async function runCompleter(
  context: CompletionContext,
  target: CompleterTarget,
  part: ValuePart,
): Promise<Suggestion[]> {
  const { field } = target;
  const { notes } = context;
  const completer = findCompleter(field, part.kind) ?? [];
  const convert = (candidate: Candidate): Suggestion => toSuggestion(field, part.kind, candidate);
  if (isPathCompleter(completer)) return suggestPaths(context, completer, part.word);
  if (typeof completer !== "function") return completer.map(convert);

  const { result, candidates } = await callCompleter(context, target, completer, part.word);
  const { files, noSpace, keepOrder, hint } = result;
  if (keepOrder) notes.keepOrder = true;
  if (hint) notes.hint ??= String(hint);
  const pathCompleter = files === true ? "file" : files;
  const paths = pathCompleter ? suggestPaths(context, pathCompleter, part.word) : [];
  const all = candidates.map(convert).concat(paths);
  return noSpace ? all.map((suggestion) => ({ ...suggestion, space: false })) : all;
}

/** The whole values that complete the last part of one. */
export async function suggestFieldValues(
  context: CompletionContext,
  target: CompleterTarget,
  part: ValuePart,
): Promise<Suggestion[]> {
  const suggestions = await orNothing(context, runCompleter(context, target, part));
  return suggestions
    .filter(({ value }) => value !== "" && context.matches(value, part.word))
    .map((suggestion) => ({ ...suggestion, value: part.write(suggestion) ?? "" }))
    .filter(({ value }) => value !== "");
}
