import { message } from "@tagline/core";
import { type Item, lineFinder, type List, newTable, NO_SPAN, type Pair, type Table } from "../document.js";
import { checkLimit, checkMemory, FEW_CHARACTERS } from "../limits.js";
import { LineError } from "../line-error.js";
import { windowsPathWarning } from "../windows-paths.js";

/** The library builds each run of blanks a character at a time. */
function checkBlanks(source: string): void {
  for (const { 0: blanks, index } of source.matchAll(/[^\S\n][^\S\n]+/g)) {
    if (blanks.length > FEW_CHARACTERS) checkMemory(blanks.length, lineFinder(source)(index));
  }
}

/** Reads JSON with comments and trailing commas. */
export async function readJson(source: string): Promise<Item> {
  const { visit, printParseErrorCode } = await import("jsonc-parser");
  if (source.length > FEW_CHARACTERS) checkBlanks(source);
  let top: Item = newTable(1);
  let values = -1;
  let lastKey: Omit<Pair, "value"> = { key: "", line: 1, keySpan: NO_SPAN };
  const unclosed: (List | Table)[] = [];

  function add(value: Item): void {
    values++;
    checkLimit("values", values, value.line);
    const parent = unclosed.at(-1);
    if (!parent) top = value;
    else if (parent.kind === "list") parent.items.push(value);
    else parent.pairs.push({ ...lastKey, value });
    if (value.kind === "scalar") return;
    unclosed.push(value);
    checkLimit("levels", unclosed.length, value.line);
  }

  function close(offset: number): void {
    Object.assign(unclosed.pop() ?? {}, { end: offset + 1 });
  }

  visit(
    source,
    {
      onObjectBegin: (start, _length, row) => add(newTable(row + 1, "inline", { start, end: start })),
      onArrayBegin: (start, _length, row) =>
        add({ kind: "list", line: row + 1, layout: "inline", start, end: start, items: [] }),
      onObjectEnd: close,
      onArrayEnd: close,
      onObjectProperty(key, start, length, row) {
        lastKey = { key, line: row + 1, keySpan: { start, end: start + length } };
      },
      onLiteralValue(value: unknown, start, length, row) {
        const end = start + length;
        const form = value === null ? "null" : (typeof value as "string" | "number" | "boolean");
        const text = typeof value === "string" ? value : source.slice(start, end);
        const warning = windowsPathWarning(source.slice(start + 1, end - 1), false);
        add({ kind: "scalar", line: row + 1, start, end, text, form, warning });
      },
      onError(code, _offset, _length, row) {
        const name = printParseErrorCode(code);
        const reason = name.replace(/\B(?=[A-Z])/g, " ").toLowerCase();
        const hint = name === "InvalidSymbol" ? message("hint.config-quote") : undefined;
        throw new LineError(row + 1, message("config.syntax", { format: "JSON", reason }), hint);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return top;
}
