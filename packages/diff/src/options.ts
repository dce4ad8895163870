// Compares two versions of an option, except for its names and the rules that join it to other options.
import { type ManifestOption, OPTION_ROWS } from "@tagline/manifest";
import { type Note, noteChange } from "./changes.js";
import { FIELD_COMPARERS } from "./fields.js";
import { haveAllKeys } from "./read.js";
import { compareByTable, compareDeprecation } from "./tags.js";

function formatRange({ least, most }: ManifestOption["takes"]): string {
  return most === null ? `${least}+` : `${least}-${most}`;
}

/** Whether the option can be given and still have no value: by its negative, an empty row or its bare name. */
function canBeGivenEmpty({ value, negatives, shape, csv, separator, takes }: ManifestOption): boolean {
  if (value === "none") return false;
  if (negatives.length) return true;
  return shape !== "single" && (csv || separator !== undefined || takes.least === 0);
}

/** Compares how many values the option holds. Whether it is required at all is left to rules.ts. */
function compareCount(note: Note, old: ManifestOption, now: ManifestOption): void {
  if (old.shape !== now.shape) return;
  const fewestGiven = Math.max(old.least, canBeGivenEmpty(old) ? 0 : 1);
  const isNarrower = now.least > fewestGiven || (now.most ?? Infinity) < (old.most ?? Infinity);
  if (isNarrower || Math.max(old.least, now.least) > 1 || old.most !== now.most) {
    noteChange(note, "the count of values", formatRange(old), formatRange(now), isNarrower);
  }
}

function compareTakes(note: Note, old: ManifestOption, now: ManifestOption): void {
  noteChange(note, "the count of words that it takes", formatRange(old.takes), formatRange(now.takes));
}

function compareOptionalValue(note: Note, old: ManifestOption, now: ManifestOption): void {
  if (!haveAllKeys(old, now) || old.value !== "optional" || old.secret || now.secret) return;
  // An older manifest wrote `optionalValue: true` and `optionalValue: "true"` alike.
  const tellsTrueApart = old.trueIfBare !== undefined && now.trueIfBare !== undefined;
  const [before, after] = [old, now].map((option) => (tellsTrueApart && option.trueIfBare) || option.optionalValue);
  noteChange(note, "optionalValue", before, after);
}

export const compareOption = compareByTable<typeof OPTION_ROWS, ManifestOption, void>(OPTION_ROWS, {
  ...FIELD_COMPARERS,
  required: compareCount,
  takes: compareTakes,
  optionalValue: compareOptionalValue,
  deprecated: compareDeprecation,
});
