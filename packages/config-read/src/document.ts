// A config file as every reader returns it: keys and unconverted text, each with its place in the file.
import type { Message } from "@tagline/core";

/** A part of the file's text, as offsets. Edits are made by these. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

/** Something that is valid, but is probably not what its writer meant. It never shows a value, which may be a secret. */
export interface Warning {
  readonly message: Message;
  /** Set if it applies only to an option whose value is a path. */
  readonly pathsOnly?: boolean;
}

interface Located extends Span {
  readonly line: number;
  /** Set for a YAML alias. Its span is the alias itself, and its content belongs to the anchor. */
  readonly isAlias?: boolean;
}

export interface Scalar extends Located {
  readonly kind: "scalar";
  /** A string's content, or any other value as it is written. */
  readonly text: string;
  /** The value's type in its format. `"bare"` is INI's unquoted text, which has none. */
  readonly form: "string" | "number" | "boolean" | "null" | "bare";
  /** Set for a YAML string that has no quotes. */
  readonly plain?: boolean;
  /** The indented lines that continue an INI value. */
  readonly continuations?: readonly Continuation[];
  /** Is reported only if an option takes the value. */
  readonly warning?: Warning | undefined;
}

export interface Continuation extends Scalar {
  /** The same line as `key = value`, if it can also be read so. */
  readonly asPair?: Pair | undefined;
}

/** How a list or a table is written, which decides what its span covers. */
export type Layout =
  /** Between brackets, with commas. The span includes the brackets. */
  | "inline"
  /** By YAML's indentation. The span runs from the first member to the last. */
  | "block"
  /** Under a `[header]`. The span is the header. */
  | "section"
  /** Through TOML's dotted keys. It has no span. */
  | "dotted"
  /** Only by what it holds, as is `a` by `[a.b]`, or the top of a file. It has no span. */
  | "implied";

export interface List extends Located {
  readonly kind: "list";
  readonly layout: Layout;
  readonly items: Item[];
}

export interface Table extends Located {
  readonly kind: "table";
  readonly layout: Layout;
  readonly pairs: Pair[];
}

export type Item = Scalar | List | Table;

export interface Pair {
  readonly key: string;
  readonly line: number;
  /** The key as it is written. For the last part of a dotted TOML key, it covers all the parts. */
  readonly keySpan: Span;
  readonly value: Item;
  /** Set if the value holds YAML anchors for use elsewhere, so that the key need not mean anything. */
  readonly holdsAnchors?: boolean;
  /** Set if YAML's `<<` brought it in from another table. */
  readonly isMerged?: boolean;
  /** Set for an INI line that is indented under a value, and so may be meant as the rest of that value. */
  readonly isIndented?: boolean;
}

export const NO_SPAN: Span = { start: 0, end: 0 };

export function newTable(line: number, layout: Layout = "implied", { start, end }: Span = NO_SPAN): Table {
  return { kind: "table", line, layout, start, end, pairs: [] };
}

export function isNull(item: Item): boolean {
  return item.kind === "scalar" && item.form === "null";
}

export type LineFinder = (offset: number) => number;

/** Returns a function that finds the line of any offset in a text. */
export function lineFinder(text: string): LineFinder {
  // Readers ask in nearly rising order, so each search starts from the last answer.
  let position = 0;
  let line = 1;
  return (offset) => {
    for (; position < offset; position++) {
      if (text[position] === "\n") line++;
    }
    for (; position > Math.max(offset, 0); position--) {
      if (text[position - 1] === "\n") line--;
    }
    return line;
  };
}

/** The offset of the line break after `offset`, or the end of the text. */
export function endOfLine(text: string, offset: number): number {
  const end = text.indexOf("\n", offset);
  return end < 0 ? text.length : end;
}
