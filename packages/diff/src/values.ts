// Compares what two versions of a field take, and what they make of it.
import { type ParseContext, quote, TYPES } from "@tagline/core";
import type { ManifestField, ManifestOption } from "@tagline/manifest";

/** Hears of a change, and whether a line that worked could now fail or mean something else. */
export type Note = (text: string, isBreaking?: boolean) => void;

/** The types that read every text of another, and give the same value for it. */
const WIDER: Readonly<Record<string, readonly string[]>> = {
  int8: ["int16"],
  int16: ["int32"],
  int32: ["integer"],
  uint8: ["uint16", "int16"],
  uint16: ["uint32", "int32"],
  uint32: ["integer", "uint64"],
  integer: ["number", "int64"],
  int64: ["bigint"],
  uint64: ["bigint"],
  file: ["path"],
  directory: ["path"],
  ip: ["string"],
};

function widens(from: string, to: string): boolean {
  return from === to || (Object.hasOwn(WIDER, from) && WIDER[from]!.some((next) => widens(next, to)));
}

function shown(value: unknown): string {
  return value === undefined ? "none" : typeof value === "string" ? quote(value) : JSON.stringify(value);
}

/** Notes a change of one value, if there is one. */
export function noteChange(note: Note, what: string, before: unknown, after: unknown, isBreaking = true): void {
  if (JSON.stringify(before) === JSON.stringify(after)) return;
  const isSwitch = typeof before === "boolean" && typeof after === "boolean";
  note(
    isSwitch
      ? `${after ? "is now" : "is no longer"} ${what}`
      : `${what} changed from ${shown(before)} to ${shown(after)}`,
    isBreaking,
  );
}

/** Notes what a list has lost, which is breaking, and what it has gained. */
export function noteItems(note: Note, what: string, before: readonly string[], after: readonly string[]): void {
  const [had, has] = [new Set(before), new Set(after)];
  for (const item of had) if (!has.has(item)) note(`lost the ${what} ${quote(item)}`, true);
  for (const item of has) if (!had.has(item)) note(`gained the ${what} ${quote(item)}`);
}

/** A limit as something that `<` compares. One that cannot be read is NaN, which is within no range. */
function limitOf({ type, base }: ManifestField, text: string): number {
  const known = Object.hasOwn(TYPES, type) ? TYPES[type as keyof typeof TYPES] : undefined;
  try {
    return known?.ordered
      ? ((known.inBase?.(base ?? 10) ?? known).parse(text, {} as ParseContext) as number)
      : Number(text);
  } catch {
    return Number(text);
  }
}

/** Whether a field is from a release that wrote all of today's keys. */
function isFull({ hasDefault }: ManifestField): boolean {
  return (hasDefault as boolean | undefined) !== undefined;
}

/** Compares the checks on one value. */
export function compareChecks(note: Note, old: ManifestField, now: ManifestField): void {
  const areFull = isFull(old) && isFull(now);
  noteChange(note, "type", old.type, now.type, !widens(old.type, now.type));
  if (areFull) noteChange(note, "base", old.base ?? 10, now.base ?? 10);
  if (old.choices && now.choices) noteItems(note, "choice", old.choices, now.choices);
  else noteChange(note, "choices", old.choices, now.choices, Boolean(now.choices));
  for (const end of ["min", "max"] as const) {
    const [was, is] = [old[end], now[end]];
    const admits = (text: string): boolean => {
      const [value, limit] = [limitOf({ ...old, base: areFull ? old.base : now.base }, text), limitOf(now, is!)];
      return end === "min" ? value >= limit : value <= limit;
    };
    const isWider = is === undefined || (was !== undefined && admits(was)) || old.choices?.every(admits);
    noteChange(note, end, was, is, !isWider);
  }
  const pattern = ({ pattern, patternFlags = "" }: ManifestField): string | undefined =>
    pattern && `/${pattern}/${areFull ? patternFlags : ""}`;
  noteChange(note, "pattern", pattern(old), pattern(now), now.pattern !== undefined);
}

function compareDefaults(note: Note, old: ManifestField, now: ManifestField): void {
  const isMasked = (field: ManifestField): boolean => (isFull(field) ? !field.defaultValues : field.secret);
  if (isMasked(old) || isMasked(now)) {
    if (isFull(old) && isFull(now) && old.hasDefault !== now.hasDefault)
      note(`${now.hasDefault ? "gained a" : "lost its"} default`, true);
    else noteChange(note, "the default that help shows", old.default, now.default, false);
  } else if (old.default === now.default && isFull(old) && isFull(now)) {
    noteChange(note, "default", old.defaultValues, now.defaultValues);
  } else {
    // No line that worked left a required field to its default.
    const wasNeeded = old.least > 0 && old.default === undefined && !(old as Partial<ManifestOption>).xor?.length;
    noteChange(note, "default", old.default, now.default, !wasNeeded);
  }
}

/** Compares all that options and slots share, but for their checks and their counts. */
export function compareFields(note: Note, old: ManifestField, now: ManifestField): void {
  noteChange(note, "shape", old.shape, now.shape);
  noteChange(note, "delimiter", old.delimiter, now.delimiter);
  noteChange(note, "read as a CSV row", old.csv, now.csv);
  noteChange(note, "read from a file after @", old.fromFile, now.fromFile);
  compareDefaults(note, old, now);
  noteItems(note, "variable", old.variables, now.variables);
  const shared = (a: ManifestField, b: ManifestField): string[] =>
    a.variables.filter((name) => b.variables.includes(name));
  noteChange(note, "the order of variables", shared(old, now), shared(now, old));
  if (isFull(old) && isFull(now)) {
    noteChange(note, "envSeparator", old.envSeparator, now.envSeparator, old.variables.length > 0);
    noteChange(note, "asked for when missing", old.prompt, now.prompt, old.prompt && now.least > 0);
  }
  noteChange(note, "hidden", old.hidden, now.hidden, false);
  noteChange(note, "secret", old.secret, now.secret, false);
}

/** Compares two versions of an option, but for its names and the rules that join it to others. */
export function compareOption(note: Note, old: ManifestOption, now: ManifestOption): void {
  compareChecks(note, old, now);
  compareFields(note, old, now);
  const range = (least: number, most: number | null): string => (most === null ? `${least}+` : `${least}-${most}`);
  // A value that is given can still be too few: an empty row, a bare name and a negative each give none.
  const mayBeEmpty =
    old.value !== "none" &&
    (old.negatives.length || (old.shape !== "single" && (old.csv || old.separator || !old.takes.least)));
  const isNarrower =
    now.least > Math.max(old.least, mayBeEmpty ? 0 : 1) || (now.most ?? Infinity) < (old.most ?? Infinity);
  // Whether it is required at all is among the rules.
  const isCounted = isNarrower || Math.max(old.least, now.least) > 1 || old.most !== now.most;
  if (old.shape === now.shape && isCounted)
    noteChange(note, "the count of values", range(old.least, old.most), range(now.least, now.most), isNarrower);
  const [took, takes] = [old.takes, now.takes].map(({ least, most }) => range(least, most));
  noteChange(note, "the count of words that it takes", took, takes);
  noteChange(note, "taking words that look like options", old.dashValue, now.dashValue, old.dashValue);
  noteChange(note, "separator", old.separator, now.separator);
  if (isFull(old) && isFull(now) && old.value === "optional" && !old.secret && !now.secret)
    noteChange(note, "optionalValue", old.optionalValue, now.optionalValue);
  noteChange(note, "config key", old.config, now.config, old.config !== undefined);
  noteChange(note, "deprecated", Boolean(old.deprecated), Boolean(now.deprecated), false);
}
