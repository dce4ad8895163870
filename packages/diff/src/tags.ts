// Compares two versions of an option, a slot or a command by the `diff` column of the tag table.
import type { DiffRule, TagRow, TagsWith } from "@tagline/manifest";
import { type Note, noteChange } from "./changes.js";

/** Compares one tag. `context` is what else the comparison needs to know about the command around the entry. */
export type Comparer<Entry, Context = unknown> = (note: Note, old: Entry, now: Entry, context: Context) => void;

/** A function for each tag that the table marks "custom". */
export type Comparers<Rows, Entry, Context = unknown> = Record<
  TagsWith<Rows, { diff: "custom" }>,
  Comparer<Entry, Context>
>;

function isSet(value: unknown): boolean {
  return value !== undefined && value !== false;
}

function breaks({ breaksIf }: DiffRule, before: unknown, after: unknown): boolean {
  if (breaksIf === "added") return isSet(after);
  if (breaksIf === "removed") return isSet(before);
  return breaksIf === "changed";
}

/** Returns a function that compares every tag of `rows`, in their order. */
export function compareByTable<Rows extends Record<string, TagRow>, Entry, Context>(
  rows: Rows,
  comparers: Comparers<Rows, Entry, Context>,
): Comparer<Entry, Context> {
  return (note, old, now, context) => {
    for (const [tag, { diff }] of Object.entries(rows)) {
      if (diff === "custom") {
        comparers[tag as keyof typeof comparers](note, old, now, context);
      } else if (typeof diff === "object") {
        const before = old[tag as keyof Entry];
        const after = now[tag as keyof Entry];
        noteChange(note, diff.label, before, after, breaks(diff, before, after));
      }
    }
  };
}

/** Only the fact counts, and not the wording of the advice. */
export const compareDeprecation: Comparer<{ readonly deprecated: boolean | string }> = (note, old, now) => {
  noteChange(note, "deprecated", Boolean(old.deprecated), Boolean(now.deprecated), false);
};
