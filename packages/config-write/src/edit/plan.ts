// Decides the next edit that brings a file closer to a change. The file is read again after each one, so an edit never
// has to allow for another.
import { message, type OptionNode } from "@tagline/core";
import { type FormatName, iniEntry, iniItem, isNull, LineError, type Pair, type Plain } from "@tagline/config-read";
import type { ConfigKey } from "../config-key.js";
import { type Editor, isList, type Members, type Position, removePairs, type Source, type Value } from "./editor.js";
import { assignedEntries, assignedValues, type Assignment, findHome, tableEntries } from "./find.js";
import { ini, repeatKey, replaceLines, replaceWritten } from "./ini.js";
import { json } from "./json.js";
import type { Splice } from "./splices.js";
import { toml } from "./toml.js";
import { yaml } from "./yaml.js";

const EDITORS: Readonly<Record<FormatName, Editor>> = { toml, yaml, json, ini };

export interface Draft extends Source {
  readonly format: FormatName;
}

/** Throws if any of these pairs stands for text that is written elsewhere in a YAML file. */
function refuseShared(pairs: readonly Pair[]): void {
  const shared = pairs.find(({ isMerged, value }) => isMerged || value.isAlias);
  if (shared) throw new LineError(shared.line, message("config.shared"));
}

export function remove(draft: Draft, positions: readonly Position[]): Splice[] {
  for (const { pair, parents } of positions) refuseShared(pair.isMerged ? [...parents, pair] : parents);
  return removePairs(draft, positions);
}

function add(draft: Draft, parents: readonly Pair[], members: Members): Splice[] {
  const pair = parents.at(-1);
  if (pair && isNull(pair.value)) return change(draft, { pair, parents: parents.slice(0, -1) }, members);
  refuseShared(parents);
  return EDITORS[draft.format].add(draft, parents, members);
}

function change(draft: Draft, position: Position, value: Value): Splice[] {
  const { pair, parents } = position;
  refuseShared(parents);
  // A table's own key overrides one that `<<` has brought in.
  if (pair.isMerged) return add(draft, parents, new Map([[pair.key, value]]));
  return EDITORS[draft.format].replace(draft, position, value);
}

function addKey(draft: Draft, key: ConfigKey, value: Value): Splice[] {
  const { parents, rest } = findHome(draft.top, key);
  const home = parents.at(-1)?.value ?? draft.top;
  const obstacle = home.kind === "table" && home.pairs.find(({ key: name }) => name === rest[0]);
  if (obstacle && rest.length > 1 && draft.format !== "ini") {
    throw new LineError(obstacle.line, message("config.section", { key: { quoted: obstacle.key } }));
  }
  const nested = rest.reduceRight<Value>((inner, name) => new Map([[name, inner]]), value);
  return add(draft, parents, nested as Members);
}

/** Whether these pairs, and nothing else, set an option to a scalar or a list. */
export function holdsValue(option: OptionNode, assignments: readonly Assignment[], value: Plain | Plain[]): boolean {
  const found = assignments.map((assignment) => assignedValues(option, assignment));
  if (!found.length || found.includes(undefined)) return false;
  const texts = found.flatMap((values) => values ?? []).map(({ text }) => text);
  const wanted = [value].flat().map(String);
  return texts.length === wanted.length && texts.every((text, index) => text === wanted[index]);
}

export function planValue(
  draft: Draft,
  key: ConfigKey,
  assignments: readonly Assignment[],
  value: Plain | Plain[],
): Splice[] {
  const { option } = key;
  if (holdsValue(option, assignments, value)) return [];
  const isIniList = draft.format === "ini" && isList(value);
  const written = isIniList ? value.map((item) => iniItem(option, item)) : value;
  const last = assignments.at(-1);
  if (!last) return addKey(draft, key, written);
  if (isIniList && assignments.every(({ pair }) => pair.value.kind === "scalar")) {
    return replaceLines(draft, assignments, last, written);
  }
  return assignments.length > 1 ? remove(draft, assignments.slice(0, -1)) : change(draft, last, written);
}

/** What a map is to hold. */
export interface MapChange {
  /** Every entry that it is to have, except those that cannot be read and are not being changed. */
  readonly entries: ReadonlyMap<string, Plain>;
  /** The one key that is being set or removed, if the others are to stay as they are written. */
  readonly only: string | undefined;
}

function isOwnTable({ pair, entry }: Assignment): boolean {
  return entry === undefined && pair.value.kind === "table" && !pair.value.isAlias && !pair.isMerged;
}

/** The pairs that hold a map's entries. One that has no `entry` holds them as text, as `label = a:1` does. */
export function entryAssignments(option: OptionNode, assignments: readonly Assignment[]): Assignment[] {
  return assignments.flatMap((each) => (isOwnTable(each) ? tableEntries(option, each) : each));
}

function addEntries(draft: Draft, key: ConfigKey, assignments: readonly Assignment[], added: Members): Splice[] {
  const table = assignments.findLast(isOwnTable);
  if (table) return add(draft, [...table.parents, table.pair], added);
  const last = assignments.at(-1);
  if (!last) return addKey(draft, key, added);

  // The new entries are written as the last one is.
  const { pair, parents, entry } = last;
  const lines = [...added].flatMap(([name, value]) => iniEntry(key.option, name, value as Plain) ?? []);
  if (entry === undefined && lines.length === added.size) return [repeatKey(draft.text, pair, lines)];
  const prefix = entry === undefined ? `${pair.key}.` : pair.key.slice(0, pair.key.length - entry.length);
  return add(draft, parents, new Map([...added].map(([name, value]) => [prefix + name, value])));
}

export function planMap(draft: Draft, key: ConfigKey, assignments: readonly Assignment[], map: MapChange): Splice[] {
  const { option } = key;
  const { entries, only } = map;
  const holders = entryAssignments(option, assignments);
  const isRight = ([name, text]: [string, string]): boolean => entries.has(name) && String(entries.get(name)) === text;
  const present = new Map(holders.flatMap((holder) => assignedEntries(option, holder)));

  // Outside INI, a map that is not a table cannot be added to, so it is written anew.
  const whole = holders.findLast(({ entry }) => entry === undefined);
  if (whole && draft.format !== "ini") {
    const isDone = assignedValues(option, whole) && present.size === entries.size && [...present].every(isRight);
    return isDone ? [] : change(draft, whole, entries);
  }

  const changes: Splice[] = [];
  const stale: Assignment[] = [];
  for (const holder of holders) {
    const held = assignedEntries(option, holder);
    const names = holder.entry === undefined ? held.map(([name]) => name) : [holder.entry];
    const isTouched = only === undefined || names.includes(only);
    const isReadable = held.length === assignedValues(option, holder)?.length;
    if (!isTouched || (isReadable && held.every(isRight))) continue;

    const [name = ""] = names;
    const value = names.length === 1 ? entries.get(name) : undefined;
    const line = value === undefined ? undefined : iniEntry(option, name, value);
    if (value !== undefined && holder.entry !== undefined) changes.push(...change(draft, holder, value));
    else if (line !== undefined) changes.push(...replaceWritten(draft.text, holder.pair, line));
    else stale.push(holder);
  }
  if (changes.length) return changes;

  // Adding comes first, so that a table is never left empty on the way.
  const added = new Map([...entries].filter(([name]) => !present.has(name)));
  if (added.size) return addEntries(draft, key, assignments, added);
  if (stale.length) return remove(draft, stale);
  // An empty section of INI sets nothing, so an empty map needs a line.
  const isSet = draft.format === "ini" ? holders.length > 0 : assignments.length > 0;
  return isSet ? [] : addKey(draft, key, entries);
}
