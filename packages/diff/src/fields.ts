// Compares the tags that options and slots share: which values a field accepts, and where they come from.
import { type ParseContext, TYPES, type ValueType } from "@tagline/core";
import type { ManifestField, ManifestOption } from "@tagline/manifest";
import { type Note, noteChange, noteItems } from "./changes.js";
import { haveAllKeys } from "./read.js";

/** For a built-in type, the types that accept every text that it does, and return the same value for it. */
const WIDER_TYPES = new Map<ValueType, readonly ValueType[]>([
  [TYPES.int8, [TYPES.int16]],
  [TYPES.int16, [TYPES.int32]],
  [TYPES.int32, [TYPES.integer]],
  [TYPES.uint8, [TYPES.uint16, TYPES.int16]],
  [TYPES.uint16, [TYPES.uint32, TYPES.int32]],
  [TYPES.uint32, [TYPES.integer, TYPES.uint64]],
  [TYPES.integer, [TYPES.number, TYPES.int64]],
  [TYPES.int64, [TYPES.bigint]],
  [TYPES.uint64, [TYPES.bigint]],
  [TYPES.file, [TYPES.path]],
  [TYPES.directory, [TYPES.path]],
  [TYPES.ip, [TYPES.string]],
]);

/** An older manifest does not mark custom types, so there a built-in type's name is all that there is to go by. */
function builtinType({ type, customType }: ManifestField): ValueType | undefined {
  return !customType && Object.hasOwn(TYPES, type) ? TYPES[type as keyof typeof TYPES] : undefined;
}

function widens(from: ValueType, to: ValueType | undefined): boolean {
  return from === to || (WIDER_TYPES.get(from) ?? []).some((wider) => widens(wider, to));
}

function compareType(note: Note, old: ManifestField, now: ManifestField): void {
  const oldType = builtinType(old);
  noteChange(note, "type", old.type, now.type, !(oldType && widens(oldType, builtinType(now))));
  if (old.type === now.type && old.customType !== undefined && now.customType !== undefined) {
    noteChange(note, "of a custom type", old.customType, now.customType);
  }
  noteChange(note, "shape", old.shape, now.shape);
}

function compareBase(note: Note, old: ManifestField, now: ManifestField): void {
  if (haveAllKeys(old, now)) noteChange(note, "base", old.base ?? 10, now.base ?? 10);
}

function compareChoices(note: Note, old: ManifestField, now: ManifestField): void {
  if (old.choices && now.choices) noteItems(note, "choice", old.choices, now.choices);
  else noteChange(note, "choices", old.choices, now.choices, Boolean(now.choices));
}

/** Returns a value that `<` can compare. A text that cannot be read is NaN, which is within no range. */
function parseOrdered(field: ManifestField, text: string): number {
  const type = builtinType(field);
  if (!type?.ordered) return Number(text);
  const inBase = type.inBase?.(field.base ?? 10) ?? type;
  try {
    return inBase.parse(text, {} as ParseContext) as number;
  } catch {
    return Number(text);
  }
}

/** Whether the new `min` or `max` allows every value that the old field did. */
function isBoundWider(end: "min" | "max", old: ManifestField, now: ManifestField): boolean {
  const oldBound = old[end];
  const newBound = now[end];
  if (newBound === undefined) return true;
  const limit = parseOrdered(now, newBound);
  const base = haveAllKeys(old, now) ? old.base : now.base;
  const isAllowed = (text: string): boolean => {
    const value = parseOrdered({ ...old, base }, text);
    return end === "min" ? value >= limit : value <= limit;
  };
  if (oldBound !== undefined && isAllowed(oldBound)) return true;
  return old.choices?.every(isAllowed) ?? false;
}

function compareMin(note: Note, old: ManifestField, now: ManifestField): void {
  noteChange(note, "min", old.min, now.min, !isBoundWider("min", old, now));
}

function compareMax(note: Note, old: ManifestField, now: ManifestField): void {
  noteChange(note, "max", old.max, now.max, !isBoundWider("max", old, now));
}

function comparePattern(note: Note, old: ManifestField, now: ManifestField): void {
  const format = ({ pattern, patternFlags = "" }: ManifestField): string | undefined =>
    pattern && `/${pattern}/${haveAllKeys(old, now) ? patternFlags : ""}`;
  noteChange(note, "pattern", format(old), format(now), now.pattern !== undefined);
}

function isDefaultMasked(field: ManifestField): boolean {
  return haveAllKeys(field) ? !field.defaultValues : field.secret;
}

function compareDefault(note: Note, old: ManifestField & Partial<ManifestOption>, now: ManifestField): void {
  if (isDefaultMasked(old) || isDefaultMasked(now)) {
    if (haveAllKeys(old, now) && old.hasDefault !== now.hasDefault) {
      note(now.hasDefault ? "gained a default" : "lost its default", true);
    } else {
      noteChange(note, "the default that help shows", old.default, now.default, false);
    }
  } else if (old.default === now.default && haveAllKeys(old, now)) {
    noteChange(note, "default", old.defaultValues, now.defaultValues);
  } else {
    // No command line that worked left a required field to its default.
    const wasAlwaysGiven = old.least > 0 && old.default === undefined && !old.xor?.length && !old.alternatives;
    noteChange(note, "default", old.default, now.default, !wasAlwaysGiven);
  }
}

function compareVariables(note: Note, old: ManifestField, now: ManifestField): void {
  noteItems(note, "variable", old.variables, now.variables);
  const oldOrder = old.variables.filter((name) => now.variables.includes(name));
  const newOrder = now.variables.filter((name) => old.variables.includes(name));
  noteChange(note, "the order of variables", oldOrder, newOrder);
}

function compareEnvSeparator(note: Note, old: ManifestField, now: ManifestField): void {
  if (!haveAllKeys(old, now)) return;
  noteChange(note, "envSeparator", old.envSeparator, now.envSeparator, old.variables.length > 0);
}

function comparePrompt(note: Note, old: ManifestField, now: ManifestField): void {
  if (!haveAllKeys(old, now)) return;
  noteChange(note, "asked for when missing", old.prompt, now.prompt, old.prompt && now.least > 0);
}

export const FIELD_COMPARERS = {
  type: compareType,
  base: compareBase,
  choices: compareChoices,
  min: compareMin,
  max: compareMax,
  pattern: comparePattern,
  defaultMask: compareDefault,
  env: compareVariables,
  envSeparator: compareEnvSeparator,
  prompt: comparePrompt,
};
