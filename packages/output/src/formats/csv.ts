import { printable } from "tagline";
import { allKeys, keysOf, valueAt } from "../columns.js";
import { cellOf, type Data, isNumeral } from "../data.js";
import type { Format } from "./format.js";
import { jsonOf } from "./json.js";

/** What a spreadsheet takes for a formula, also after blanks and in the full-width forms. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Many spreadsheets also split at `;` and tab, where a formula could then start. */
const NEEDS_QUOTES = /[",;\t\r\n]/;

function field(data: Data): string {
  if (typeof data === "number") return String(data);
  let text = cellOf(data);
  if (FORMULA.test(text) && !isNumeral(text)) text = `'${text}`;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function line(row: Data, columns: readonly string[]): string {
  let text = "";
  for (let at = 0; at < columns.length; at++) text += (at ? "," : "") + field(valueAt(row, columns[at]!));
  // Readers skip an empty line.
  return `${text || '""'}\n`;
}

export const csv: Format = ({ io, head, chosen, preferred = [] }) => {
  const columns = chosen ?? [...new Set([...allKeys(head), ...preferred])];
  const known = new Set(columns);
  const safe = io.stdout.isTTY ? printable : (text: string): string => text;
  let heading = columns.length ? `${columns.map(field).join(",")}\n` : "";
  let hasWarned = false;
  const warnOfLateKey = (row: Data): void => {
    const late = keysOf(row).find((key) => !known.has(key));
    if (late === undefined) return;
    hasWarned = true;
    io.stderr.write(`warning: the CSV leaves out ${jsonOf(late)}, which the first rows lack; jsonl holds every key\n`);
  };
  return {
    rows(rows) {
      let text = heading;
      heading = "";
      for (const row of rows) {
        if (!hasWarned) warnOfLateKey(row);
        text += line(row, columns);
      }
      return safe(text);
    },
    end: () => safe(heading),
  };
};
