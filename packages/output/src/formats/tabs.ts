import { printable } from "tagline";
import { allKeys, valueAt } from "../columns.js";
import { cellOf } from "../data.js";
import type { Format } from "./format.js";

const ESCAPES: Readonly<Record<string, string>> = { "\\": "\\\\", "\t": "\\t", "\n": "\\n", "\r": "\\r" };

/** Text on one line, with no control character. */
export function oneLine(text: string, special = /[\t\n\r]/g): string {
  return printable(text.replace(special, (character) => ESCAPES[character]!));
}

/** Tab-separated rows. A backslash is doubled, as by jq's `@tsv`, so that a reader can undo the escapes. */
export const tabs: Format = ({ head, chosen, preferred }) => {
  const columns = chosen ?? preferred ?? allKeys(head);
  return {
    rows: (rows) =>
      rows
        .map((row) => `${columns.map((column) => oneLine(cellOf(valueAt(row, column)), /[\\\t\n\r]/g)).join("\t")}\n`)
        .join(""),
  };
};
