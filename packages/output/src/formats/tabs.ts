import { printable } from "tagline";
import { cellText, type Data, toData } from "../data.js";
import { rowKeys, valueAt } from "../keys.js";
import { type Encoder, type Outline, rowData } from "./format.js";

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

function escape(character: string): string {
  return ESCAPES[character] ?? character;
}

/** Returns a text with its tabs and line breaks as escapes. */
export function escapeBreaks(text: string): string {
  return text.replace(/[\t\n\r]/g, escape);
}

/** A backslash is doubled, as by jq's `@tsv`, so that a reader can undo the escapes. */
function lines(rows: readonly Data[], keys: readonly string[]): string {
  const cell = (row: Data, key: string): string => cellText(valueAt(row, key)).replace(/[\\\t\n\r]/g, escape);
  return printable(rows.map((row) => `${keys.map((key) => cell(row, key)).join("\t")}\n`).join(""));
}

/** Tab-separated rows, with no heading. A key that first comes late in a stream is a further cell from then on. */
export function tabs({ chosen, preferred }: Outline): Encoder<Data> {
  const selection = chosen ?? preferred;
  if (selection) {
    return { prepare: (value) => toData(selection.pick(value)), encode: (rows) => lines(rows, selection.keys) };
  }
  const seen = new Set<string>();
  return {
    prepare: rowData,
    survey(rows) {
      for (const row of rows) for (const key of rowKeys(row)) seen.add(key);
    },
    encode: (rows) => lines(rows, [...seen]),
  };
}
