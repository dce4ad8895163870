// The engine's suggestions, as tables.
import type { FieldNode } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import { findCompleter, isPathCompleter, toSuggestion } from "../engine/field-values.js";
import { fileEndings } from "../engine/file-paths.js";
import { distinctAndTypable, type NameSuggestion, type Suggestion, translateSuggestion } from "../engine/suggestion.js";
import { lastPart, specialTexts } from "../engine/value-parts.js";
import { formatRow } from "../protocol.js";
import { ASK, type Source } from "./records.js";
import type { Store } from "./store.js";

export interface KeyedName extends NameSuggestion {
  /** The key of the option that uses this name up. */
  readonly key?: string;
  /** A text with which the argument has gone beyond this name. */
  readonly mark?: string | undefined;
}

/** What an argument may be. */
export interface Choices {
  readonly names?: readonly KeyedName[];
  readonly fields?: readonly FieldNode[];
  /** Whether a value of those fields can stand here. */
  fits?(suggestion: Suggestion): boolean;
}

interface FieldValues {
  readonly values: Suggestion[];
  /** The endings of the files to suggest. It is absent if no field takes a path. */
  endings?: string[];
}

/** The table of sources that leaves the answer to the program. */
export function askSources({ list }: Store): number {
  return list([`${ASK} ${list([])}`]);
}

/** Returns nothing if only the program can list some field's values. */
function listFieldValues(fields: readonly FieldNode[]): FieldValues | undefined {
  const found: FieldValues = { values: [] };
  for (const field of fields) {
    const part = lastPart(field, "");
    const completer = findCompleter(field, part.kind) ?? [];
    if (typeof completer === "function") return undefined;
    if (isPathCompleter(completer)) {
      if (specialTexts(field).length) return undefined;
      found.endings = [...(found.endings ?? []), ...fileEndings(completer)];
      continue;
    }
    for (const candidate of completer) {
      const suggestion = toSuggestion(field, part.kind, candidate);
      // The tables are searched by how a value starts, which does not work for one that must be escaped.
      if (part.write(suggestion) !== suggestion.value) return undefined;
      found.values.push(suggestion);
    }
  }
  return found;
}

/** Stores the sources for one argument, and returns the number of their table. */
export function storeSources(store: Store, translator: Translator, choices: Choices): number {
  const { names = [], fields = [], fits = () => true } = choices;
  const listed = listFieldValues(fields);
  if (!listed) return askSources(store);
  const values = listed.values.filter(fits);
  const real = names.filter(({ isAlias }) => !isAlias).map(({ suggestion }) => suggestion);
  const aliases = names.filter(({ isAlias }) => isAlias).map(({ suggestion }) => suggestion);
  const realValues = new Set(real.map(({ value }) => value));
  const aliasValues = new Set(aliases.map(({ value }) => value));
  if (values.some(({ value }) => aliasValues.has(value))) return askSources(store);

  const keys = new Map(names.map(({ suggestion, key }) => [suggestion, key]));
  const marks = [...fields.flatMap(specialTexts), ...names.flatMap(({ mark }) => mark ?? [])];
  const sources: Source[] = marks.length ? [`marks ${store.list(marks)}`] : [];
  const addRows = (kind: "list" | "else", suggestions: readonly Suggestion[]): void => {
    const rows = distinctAndTypable(suggestions).map(
      (each) => `${formatRow(translateSuggestion(each, translator))}\t${keys.get(each) ?? ""}`,
    );
    if (rows.length) sources.push(`${kind} ${store.list(rows)}`);
  };
  const otherValues = values.filter(({ value }) => !realValues.has(value));
  addRows("list", real);
  addRows("else", aliases);
  addRows("list", otherValues);
  if (listed.endings) sources.push(`path ${store.list(listed.endings)}`);
  return store.list(sources);
}
