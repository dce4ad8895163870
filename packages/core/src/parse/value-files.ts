import { messageOf, UsageError } from "../errors.js";
import { escaped, quote } from "../quote.js";
import type { FieldNode } from "../tree.js";
import { checkLimit } from "./limit.js";
import { type Entry, itemsOf, type Supply } from "./sources.js";

/** Gives the text of a file, or of stdin for `-`; or nothing where files are left alone, as for TAB. */
export type ReadValue = (path: string) => Promise<string | undefined>;

async function readEntry(field: FieldNode, entry: Entry, label: string, read: ReadValue): Promise<Entry[]> {
  const { file, name = label, from } = entry;
  if (file === undefined) return [entry];
  const shown = file === "-" ? "stdin" : quote(file);
  try {
    if (!file) throw new Error("the path after @ is missing");
    const text = (await read(file))?.replace(/\r?\n$/, "");
    if (text === undefined) return [entry];
    const whole = { ...entry, text, file: undefined, from: from ? `${shown}, named by ${from}` : shown };
    return itemsOf(field, whole, from ? field.envSeparator : undefined);
  } catch (error) {
    const subject = escaped(`${shown} for ${name}${from ? ` (from ${from})` : ""}`);
    const { hint } = error as { hint?: string };
    const mayBeText = !from && (!file || /no such|not exist/.test(messageOf(error)));
    throw new UsageError(`cannot read ${subject}: ${escaped(messageOf(error))}`, {
      hint: mayBeText ? "for a value that starts with @, write @@" : hint,
    });
  }
}

/** A supply with the text of each file that `fromFile` named in its entry's place. */
export async function withFiles(field: FieldNode, supply: Supply, label: string, read: ReadValue): Promise<Supply> {
  const entries: Entry[] = [];
  for (const entry of supply.entries) {
    for (const item of await readEntry(field, entry, label, read)) entries.push(item);
    checkLimit(entries.length, `values for ${label}`);
  }
  return { ...supply, entries };
}
