// Input need not be UTF-8, so it travels as Latin-1 strings: one character for each byte, and no byte is changed.
import { once } from "node:events";
import { createReadStream } from "node:fs";
import type { Io } from "tagline";
import { fileError, locate } from "./files.js";

/** An argument's UTF-8 bytes. */
export function bytesOf(text: string): string {
  return Buffer.from(text).toString("latin1");
}

/** A file, or standard input for `-`, in pieces as they arrive. */
export async function* read(io: Io, file: string): AsyncGenerator<string> {
  try {
    const stream: AsyncIterable<Buffer> = file === "-" ? io.stdin : createReadStream(locate(io, file));
    for await (const chunk of stream) yield chunk.toString("latin1");
  } catch (error) {
    throw fileError(file, error);
  }
}

/** A file's lines, without their ends. */
export async function* readLines(io: Io, file: string, end: string): AsyncGenerator<string> {
  let begun = "";
  for await (const chunk of read(io, file)) {
    const lines = chunk.split(end);
    lines[0] = begun + lines[0];
    begun = lines.pop()!;
    yield* lines;
  }
  if (begun) yield begun;
}

/** Writes to standard output, and waits if the reader is behind. */
export async function write({ stdout, signal }: Io, bytes: string): Promise<void> {
  signal.throwIfAborted();
  if (bytes && !stdout.write(bytes, "latin1")) await once(stdout, "drain", { signal });
}
