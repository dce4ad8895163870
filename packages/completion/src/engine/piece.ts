// A value may hold several items, a key, or a file's name. TAB completes the last piece of it.
import { type FieldNode, isOption, splitPair } from "@tagline/core";
import type { Offer } from "./offer.js";

export interface Piece {
  /** What is being typed: a map's key, a value, or the path after a `fromFile` field's `@`. */
  readonly part: "keys" | "values" | "file";
  /** What is typed of it, without escapes. */
  readonly word: string;
  /** The whole value with a candidate in the piece's place, or nothing if it cannot be written there. */
  write(candidate: Offer): string | undefined;
}

function separatorOf(field: FieldNode): string | undefined {
  return isOption(field) ? field.separator : undefined;
}

/** The texts that make a value of this field more than one plain candidate. */
export function marksOf(field: FieldNode): string[] {
  const separator = separatorOf(field);
  return [
    ...(separator ? [separator] : field.csv ? [",", '"'] : []),
    ...(field.shape !== "map" ? [] : field.delimiter ? [field.delimiter] : ["=", ":"]),
    ...(field.fromFile ? ["@"] : []),
  ];
}

/** A piece that stands inside more text. */
function inside(piece: Piece, wrap: (text: string, candidate: Offer) => string): Piece {
  return {
    ...piece,
    write(candidate) {
      const text = piece.write(candidate);
      return text === undefined ? undefined : wrap(text, candidate);
    },
  };
}

function plain(part: Piece["part"], word: string): Piece {
  return { part, word, write: ({ value }) => value };
}

/** Reads `@PATH` and `@@text` where the field has `fromFile`, and hands other text to `read`. */
function marked(field: FieldNode, text: string, read: (text: string) => Piece): Piece {
  if (!field.fromFile) return read(text);
  if (!/^@(?!@)/.test(text)) return inside(read(text.replace(/^@/, "")), (whole) => whole.replace(/^@/, "@@"));
  // These two would mean text and stdin.
  return { ...plain("file", text.slice(1)), write: ({ value }) => (/^(@|-$)/.test(value) ? undefined : `@${value}`) };
}

function itemPiece(field: FieldNode, item: string): Piece {
  if (field.shape !== "map") return plain("values", item);
  const value = splitPair(item, field.delimiter)?.[1];
  if (value === undefined) return plain("keys", item);
  const key = item.slice(0, item.length - value.length);
  const piece = marked(field, value, (text) => plain("values", text));
  return inside(piece, (text) => key + text);
}

function cellPiece(field: FieldNode, row: string): Piece {
  const before = /^(?:(?:"(?:[^"]|"")*"|[^",][^,]*)?,)*/.exec(row)![0];
  const cell = row.slice(before.length);
  const isQuoted = cell[0] === '"';
  const item = isQuoted ? cell.slice(1).replace(/"("?)/g, "$1") : cell;
  return inside(itemPiece(field, item), (text, { space }) => {
    if (!isQuoted && !/^"|,/.test(text)) return before + text;
    return `${before}"${text.replaceAll('"', '""')}${space ? '"' : ""}`;
  });
}

/** The piece that `text` ends in. With `hasKey` it is one value of a map, as after `--env.KEY`. */
export function pieceOf(field: FieldNode, text: string, hasKey = false): Piece {
  const separator = separatorOf(field);
  return marked(field, text, (items) => {
    if (hasKey) return plain("values", items);
    if (!separator) return field.csv ? cellPiece(field, items) : itemPiece(field, items);
    const item = items.split(separator).at(-1)!;
    return inside(itemPiece(field, item), (last) => items.slice(0, items.length - item.length) + last);
  });
}

/** The key in `--env.KEY`, where an equals sign follows it whatever the map's delimiter. */
export function dottedKey(field: FieldNode, word: string): Piece {
  return {
    ...plain("keys", word),
    write({ value }) {
      const pair = splitPair(value, field.delimiter);
      return pair?.[0].includes("=") ? undefined : pair?.join("=");
    },
  };
}
