// Where an executable keeps the code that most runs never need. Even unexecuted code costs V8 a parse, so the store is
// a comment; and Node reads the whole file at each start, so what is large is compressed.
import { brotliCompressSync } from "node:zlib";
import { createPhrasebook, expansion } from "./phrasebook.js";

export interface Store {
  /** Stores a text as it is, and gives an expression for it. */
  keep(text: string): string;
  /** The same for a text that is seldom needed: it costs less while it is unused, and more when it is used. */
  pack(text: string): string;
  /** Stores one of many like texts, and gives the arguments of `$shared`, which gives it back. */
  share(text: string): readonly [start: number, end: number];
  /** The code that holds the texts, and defines the functions that read them. */
  print(): string;
}

const OPENING = "function $store() {/*";

/** Text that cannot end the comment that it is put in: one more backslash after a star, which reading takes off. */
export function commentSafe(text: string): string {
  return text.replace(/\*(\\*\/)/g, "*\\$1");
}

/** Escapes as JSON does. One character past ASCII would double the memory that V8 keeps the whole file in. */
export function ascii(text: string): string {
  return text.replace(/[^\0-~]/g, (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`);
}

export function createStore(): Store {
  const phrasebook = createPhrasebook();
  let stored = OPENING;
  const add = (text: string): [number, number] => {
    const start = stored.length;
    // The newline keeps one text's last star from meeting the next one's first slash.
    stored += `${commentSafe(text)}\n`;
    return [start, stored.length - 1];
  };
  const keep = (text: string): string => `$kept(${add(text).join()})`;
  return {
    keep,
    pack: (text) => `$unpacked(${add(brotliCompressSync(text).toString("base64")).join()})`,
    share: (text) => add(phrasebook.shorten(text)),
    print() {
      const book = keep(phrasebook.book());
      return String.raw`let $book;
function $kept(start, end) { return String($store).slice(start, end).replace(/\*\\(\\*\/)/g, "*$1"); }
function $unpacked(start, end) { return String(builtin("node:zlib").brotliDecompressSync(Buffer.from($kept(start, end), "base64"))); }
function $shared(start, end) { return ${expansion("$kept(start, end)", `($book ??= ${book})`)}; }
${stored}*/}`;
    },
  };
}
