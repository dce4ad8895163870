import { base32 } from "@scure/base";
import { Command, CommandError, Define, Option, Positional } from "tagline";
import { read, write } from "./bytes.js";

/** Cuts input into pieces of whole blocks. Only the last piece may be shorter. */
async function* inBlocks(chunks: AsyncIterable<string>, size: number, ignored?: RegExp): AsyncGenerator<string> {
  let rest = "";
  for await (const chunk of chunks) {
    rest += ignored ? chunk.replace(ignored, "") : chunk;
    const whole = rest.length - (rest.length % size);
    yield rest.slice(0, whole);
    rest = rest.slice(whole);
  }
  yield rest;
}

function decode(text: string): string {
  try {
    return Buffer.from(base32.decode(text)).toString("latin1");
  } catch (cause) {
    throw new CommandError("the input is not base32", { kind: "invalid-input", cause });
  }
}

@Define({ description: "Encode or decode base32", examples: ["coreutils base32 -w0 key.bin"] })
export class Base32 extends Command {
  @Option({ short: "d", description: "Decode" }) decode = false;
  @Option({ short: "i", description: "When decoding, skip what is not base32" }) ignoreGarbage = false;
  @Option({ short: "w", type: "uint32", valueName: "COLS", description: "Line width; 0 for one line" }) wrap = 76;
  @Positional({ type: "file", description: "File to read; - is stdin" }) file = "-";

  execute() {
    const input = read(this.ctx, this.file);
    return this.decode ? this.writeDecoded(input) : this.writeEncoded(input);
  }

  private async writeEncoded(input: AsyncIterable<string>) {
    const width = this.wrap || Infinity;
    let column = 0;
    for await (const bytes of inBlocks(input, 5)) {
      const text = base32.encode(Buffer.from(bytes, "latin1"));
      let wrapped = "";
      for (let start = 0; start < text.length;) {
        const part = text.slice(start, start + width - column);
        start += part.length;
        column = (column + part.length) % width;
        wrapped += column ? part : `${part}\n`;
      }
      await write(this.ctx, wrapped);
    }
    if (column && this.wrap) await write(this.ctx, "\n");
  }

  private async writeDecoded(input: AsyncIterable<string>) {
    for await (const text of inBlocks(input, 8, this.ignoreGarbage ? /[^A-Z2-7=]/g : /\n/g)) {
      // Padding ends one encoded text, and another may follow it.
      for (const part of text.split(/(?<==)(?!=)/)) await write(this.ctx, decode(part));
    }
  }
}
