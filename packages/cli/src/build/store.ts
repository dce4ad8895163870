// Where an executable keeps the code that most runs never need. Even unexecuted code costs V8 a parse, so the store is
// a comment; and Node reads the whole file at each start, so what is large is compressed.
import { brotliCompressSync } from "node:zlib";

/** The arguments of `$code`, which gives a stored text back at run time. */
export type Address = readonly [block: number, index: number];

export interface Store {
  /** Keeps a text. One that is `packed` costs less while it is unused, and more when it is used. */
  add(text: string, packed: boolean): Address;
  /** The code that defines `$code` and holds the texts. */
  print(): string;
}

/** Using a packed text unpacks its whole block. */
const BLOCK_SIZE = 32_768;

/** Text that cannot end the comment that it is put in: one more backslash after a star, which reading takes off. */
export function commentSafe(text: string): string {
  return text.replace(/\*(\\*\/)/g, "*\\$1");
}

export function createStore(): Store {
  const blocks: (string | string[])[] = [];
  let open: { readonly block: number; readonly texts: string[]; size: number } | undefined;
  return {
    add(text, packed) {
      if (!packed) return [blocks.push(text) - 1, -1];
      if (!open || open.size + text.length > BLOCK_SIZE) {
        open = { block: blocks.length, texts: [], size: 0 };
        blocks.push(open.texts);
      }
      open.size += text.length;
      return [open.block, open.texts.push(text) - 1];
    },
    print() {
      const texts = blocks.map(
        (block) =>
          `${typeof block === "string" ? commentSafe(block) : brotliCompressSync(JSON.stringify(block)).toString("base64")}\n`,
      );
      const opening = "function $store() {/*";
      let end = opening.length;
      return String.raw`const $bounds = [${[end, ...texts.map((text) => (end += text.length))].join()}], $blocks = [];
function $code(block, index) {
  const text = String($store).slice($bounds[block], $bounds[block + 1] - 1);
  if (index < 0) return text.replace(/\*\\(\\*\/)/g, "*$1");
  return ($blocks[block] ??= JSON.parse(builtin("node:zlib").brotliDecompressSync(Buffer.from(text, "base64"))))[index];
}
${opening}${texts.join("")}*/}`;
    },
  };
}
