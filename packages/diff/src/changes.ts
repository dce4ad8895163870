// What a comparison reports, and the sentences that many kinds of change share.
import { quote } from "@tagline/core";

export interface Change {
  /** A command's path, and one of its fields if the change is to that. */
  readonly subject: string;
  readonly text: string;
  /** Whether a command line that worked could now fail or mean something else. */
  readonly isBreaking: boolean;
}

/** Records a change to one subject. */
export type Note = (text: string, isBreaking?: boolean) => void;

/** Collects changes, each only once. A change that is noted as breaking stays so. */
export function createChangeList(): { noteOn: (subject: string) => Note; list: () => Change[] } {
  const changes = new Map<string, Change>();
  const record = (change: Change): void => {
    // "is new, and required" says all that "is new" would, so the two share a key.
    const key = `${change.subject}\n${change.text.replace(/^is new, .*/, "is new")}`;
    if (!changes.get(key)?.isBreaking) changes.set(key, change);
  };
  return {
    noteOn:
      (subject) =>
      (text, isBreaking = false) =>
        record({ subject, text, isBreaking }),
    list: () => [...changes.values()],
  };
}

function formatSetting(value: unknown): string {
  if (value === undefined) return "none";
  return typeof value === "string" ? quote(value) : JSON.stringify(value);
}

/** Notes a change of one value, if there is one. */
export function noteChange(note: Note, label: string, before: unknown, after: unknown, isBreaking = true): void {
  if (JSON.stringify(before) === JSON.stringify(after)) return;
  if (typeof before === "boolean" && typeof after === "boolean") {
    note(`${after ? "is now" : "is no longer"} ${label}`, isBreaking);
  } else {
    note(`${label} changed from ${formatSetting(before)} to ${formatSetting(after)}`, isBreaking);
  }
}

/** Notes what a list has lost, which is breaking, and what it has gained. */
export function noteItems(note: Note, label: string, before: readonly string[], after: readonly string[]): void {
  const oldItems = new Set(before);
  const newItems = new Set(after);
  for (const item of oldItems) if (!newItems.has(item)) note(`lost the ${label} ${quote(item)}`, true);
  for (const item of newItems) if (!oldItems.has(item)) note(`gained the ${label} ${quote(item)}`);
}
