import { type Item, lineFinder, type List, type Table, tableAt } from "../document.js";
import { windowsPathDoubt } from "../doubts.js";
import { LineError } from "../line-error.js";
import { MOST_LEVELS, MOST_VALUES, tooDeep, tooMany } from "../limits.js";

/** The library takes 32 bytes of memory for each blank in a run. */
const MOST_BLANKS = 1_000_000;

function checkBlanks(source: string): void {
  for (const { 0: run, index } of source.matchAll(/[^\S\n][^\S\n]+/g)) {
    if (run.length > MOST_BLANKS)
      throw new LineError(lineFinder(source)(index), `the line has more than ${MOST_BLANKS} blanks in a row`);
  }
}

/** Reads JSON with comments and trailing commas. */
export async function readJson(source: string): Promise<Item> {
  const { visit, printParseErrorCode } = await import("jsonc-parser");
  if (source.length > MOST_BLANKS) checkBlanks(source);
  let root: Item = tableAt(1);
  let values = -1;
  let name = { key: "", line: 1 };
  const open: (List | Table)[] = [];
  const add = (value: Item): void => {
    if (++values > MOST_VALUES) throw tooMany(value.line);
    const parent = open.at(-1);
    if (!parent) root = value;
    else if (parent.kind === "list") parent.items.push(value);
    else parent.pairs.push({ ...name, value });
    if (value.kind !== "scalar" && open.push(value) > MOST_LEVELS) throw tooDeep(value.line);
  };
  visit(
    source,
    {
      onObjectBegin: (_offset, _length, row) => add(tableAt(row + 1)),
      onArrayBegin: (_offset, _length, row) => add({ kind: "list", line: row + 1, items: [] }),
      onObjectEnd: () => void open.pop(),
      onArrayEnd: () => void open.pop(),
      onObjectProperty: (key, _offset, _length, row) => void (name = { key, line: row + 1 }),
      onLiteralValue(value: unknown, offset, length, row) {
        const form = value === null ? "null" : (typeof value as "string" | "number" | "boolean");
        const text = typeof value === "string" ? value : source.slice(offset, offset + length);
        const doubt = windowsPathDoubt(source.slice(offset + 1, offset + length - 1), "double each backslash");
        add({ kind: "scalar", line: row + 1, text, form, doubt });
      },
      onError(code, _offset, _length, row) {
        const problem = printParseErrorCode(code).replace(/\B(?=[A-Z])/g, " ");
        const hint = problem === "Invalid Symbol" ? 'keys and text go in straight double quotes (")' : undefined;
        throw new LineError(row + 1, `invalid JSON: ${problem.toLowerCase()}`, hint);
      },
    },
    { allowTrailingComma: true, allowEmptyContent: true },
  );
  return root;
}
