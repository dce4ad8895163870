// A config file as every reader gives it: text with line numbers, and no value converted yet.

/** A likely accident, which is read by the format's rules all the same. `hint` says how to write it. */
export interface Doubt {
  readonly message: string;
  readonly hint: string;
  /** Set where it is an accident only if the value is meant as a path. */
  readonly pathsOnly?: boolean;
}

export type OnDoubt = (line: number, doubt: Doubt) => void;

export interface Scalar {
  readonly kind: "scalar";
  readonly line: number;
  /** A string's content, or any other value as it is written. */
  readonly text: string;
  /** What the format takes the value for. `"bare"` is INI's unquoted text, which has no type. */
  readonly form: "string" | "number" | "boolean" | "null" | "bare";
  /** Set for a YAML string that has no quotes. */
  readonly plain?: boolean;
  /** The indented lines that continue an INI value. */
  readonly more?: readonly Scalar[];
  /** Told only if an option takes the value. */
  readonly doubt?: Doubt | undefined;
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
  /** Set if the value holds YAML anchors for use elsewhere, so that the key need not mean anything. */
  readonly holdsAnchors?: boolean;
  /** Set for an INI line that is indented under a value, of which it may have been meant as the rest. */
  readonly indented?: boolean;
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
