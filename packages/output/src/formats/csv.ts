import { translatorFor } from "@tagline/terminal";
import { printable, service } from "tagline";
import { cellText, type Data, isNumeral, isRecord, toData } from "../data.js";
import { declaredOutput } from "../declared.js";
import { rowKeys, valueAt } from "../keys.js";
import { warn } from "../warn.js";
import { type Encoder, type Outline, rowData } from "./format.js";

/** What a spreadsheet takes for a formula, also after blanks and in the full-width forms. */
const FORMULA = /^(?:[\t\r\n]|\s*[=+\-@＝＋－＠])/;
/** Many spreadsheets also split at `;` and tab, where a formula could then start. */
const NEEDS_QUOTES = /[",;\t\r\n]/;
/** The heading cannot grow once it is printed, so it waits longer than a table does: for several pages from a server. */
const LOOKAHEAD = 1000;

const LAST_HEADING = service("csv heading", () => ({ text: "" }));

function field(data: Data): string {
  if (typeof data === "number") return String(data);
  let text = cellText(data);
  if (FORMULA.test(text) && !isNumeral(text)) text = `'${text}`;
  return NEEDS_QUOTES.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function line(fields: readonly string[]): string {
  // Readers skip an empty line.
  return `${fields.join(",") || '""'}\n`;
}

export async function csv({ ctx, chosen, preferred }: Outline): Promise<Encoder<Data>> {
  const declared = chosen ? undefined : await declaredOutput(ctx);
  const seen = new Set(declared?.keys.filter(({ parent }) => !parent).map(({ key }) => key));
  const safe = ctx.stdout.isTTY ? printable : (text: string): string => text;
  let headingKeys: readonly string[] | undefined;

  /** Settles the columns. A result with the same columns as the one before it continues that table. */
  const heading = (): string => {
    if (headingKeys) return "";
    for (const key of preferred?.keys ?? []) seen.add(key);
    headingKeys = chosen?.keys ?? [...seen];
    const last = ctx.get(LAST_HEADING);
    const text = line(headingKeys.map(field));
    if (!headingKeys.length || text === last.text) return "";
    last.text = text;
    return text;
  };

  const encode = (rows: readonly Data[]): string => {
    let text = heading();
    const keys = chosen?.keys ?? headingKeys ?? [];
    for (const row of rows) text += line(keys.map((key) => field(valueAt(row, key))));
    return safe(text);
  };
  const end = (): string => safe(heading());
  if (chosen) return { prepare: (value) => toData(chosen.pick(value)), encode, end };

  return {
    prepare(value) {
      const row = rowData(value);
      if (!preferred || !isRecord(row) || preferred.keys.every((key) => Object.hasOwn(row, key))) return row;
      // A column of the command may be a getter or a dotted key, which the row's data lacks.
      return { ...row, ...(toData(preferred.pick(value)) as object) };
    },
    survey(rows) {
      const before = seen.size;
      for (const row of rows) for (const key of rowKeys(row)) seen.add(key);
      if (!headingKeys || seen.size === before) return;
      const names = [...seen].slice(before).map((key) => ({ quoted: key }));
      warn(ctx, translatorFor(ctx).text("warning.late-column", { names }));
    },
    lookahead: LOOKAHEAD,
    encode,
    end,
  };
}
