import { printable } from "tagline";
import type { Data } from "../data.js";
import type { Format } from "./format.js";

/** JSON leaves some control characters as they are. The escapes that `printable` writes for them are JSON's too. */
export function jsonOf(data: unknown): string {
  return printable(JSON.stringify(data));
}

function lines(rows: readonly Data[]): string {
  let text = "";
  for (const row of rows) text += `${JSON.stringify(row)}\n`;
  return printable(text);
}

export const jsonl: Format = () => ({ rows: lines });

export const json: Format = ({ isList, head }) => {
  if (!isList) return { rows: lines };
  let before = "[";
  return {
    rows(rows) {
      const text = before + jsonOf(rows).slice(1, -1);
      before = ",";
      return text;
    },
    end: () => (head.length ? "]\n" : "[]\n"),
  };
};
