// A config file as every reader gives it: text with line numbers, and no value converted yet.

export interface Scalar {
  readonly kind: "scalar";
  readonly line: number;
  /** A string's content, or any other value as it is written. */
  readonly text: string;
  /** What the format takes the value for. `"bare"` is INI's unquoted text, which has no type. */
  readonly form: "string" | "number" | "boolean" | "null" | "bare";
}

export interface List {
  readonly kind: "list";
  readonly line: number;
  readonly items: Item[];
}

export interface Pair {
  readonly key: string;
  readonly line: number;
  readonly value: Item;
}

export interface Table {
  readonly kind: "table";
  readonly line: number;
  readonly pairs: Pair[];
}

export type Item = Scalar | List | Table;

export function tableAt(line: number): Table {
  return { kind: "table", line, pairs: [] };
}

export function isNull(item: Item): boolean {
  return item.kind === "scalar" && item.form === "null";
}

/** Gives the line of any offset in a text. */
export function lineFinder(text: string): (offset: number) => number {
  // Readers ask in nearly rising order, so each search starts from the last answer.
  let position = 0;
  let line = 1;
  return (offset) => {
    for (; position < offset; position++) if (text[position] === "\n") line++;
    while (position > Math.max(offset, 0)) if (text[--position] === "\n") line--;
    return line;
  };
}
