import { messageOf, UsageError } from "../errors.js";
import { escaped, quote } from "../quote.js";
import type { FieldNode } from "../tree.js";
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
    const { hint = from || file === "-" ? undefined : "for a value that starts with @, write @@" } = error as {
      hint?: string;
    };
    throw new UsageError(`cannot read ${subject}: ${escaped(messageOf(error))}`, { hint });
  }
}

/** A supply with the text of each file that `fromFile` named in its entry's place. */
export async function withFiles(field: FieldNode, supply: Supply, label: string, read: ReadValue): Promise<Supply> {
  const entries: Entry[][] = [];
  for (const entry of supply.entries) entries.push(await readEntry(field, entry, label, read));
  return { ...supply, entries: entries.flat() };
}
