import { closeSync, openSync, readSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { expandHome, type Io, message } from "@tagline/core";
import { TextError } from "./text-error.js";

export const MOST_BYTES = 10_000_000;

function toTextError(error: unknown): TextError {
  if (error instanceof TextError) return error;
  const { code = String(error) } = error as NodeJS.ErrnoException;
  const isMissing = code === "ENOENT" || code === "ENOTDIR";
  return new TextError(isMissing ? message("file.missing") : message("file.refused", { code }));
}

function tooLarge(): TextError {
  return new TextError(message("file.too-large", { megabytes: MOST_BYTES / 1e6 }));
}

/** Where a path that a user has typed leads. The working folder is read only if it is needed, since it may be gone. */
export function absolutePath(path: string, io: Pick<Io, "env" | "cwd">): string {
  const expanded = expandHome(path, io.env);
  return isAbsolute(expanded) ? expanded : resolve(io.cwd, expanded);
}

/** A file's bytes, or a `TextError`. It reads in pieces, since a pipe or a device does not tell its size. */
export function readFileBytes(path: string): Buffer {
  let descriptor: number | undefined;
  try {
    descriptor = openSync(path, "r");
    const pieces: Buffer[] = [];
    const buffer = Buffer.allocUnsafe(65_536);
    let total = 0;
    for (;;) {
      const size = readSync(descriptor, buffer);
      if (size === 0) break;
      total += size;
      if (total > MOST_BYTES) throw tooLarge();
      pieces.push(Buffer.from(buffer.subarray(0, size)));
    }
    return Buffer.concat(pieces);
  } catch (error) {
    throw toTextError(error);
  } finally {
    if (descriptor !== undefined) closeSync(descriptor);
  }
}

/** All that is left in a stream, or a `TextError`. */
export async function readStreamBytes(stream: AsyncIterable<string | Uint8Array>): Promise<Buffer> {
  const pieces: Uint8Array[] = [];
  let total = 0;
  try {
    for await (const chunk of stream) {
      const bytes = typeof chunk === "string" ? Buffer.from(chunk) : chunk;
      total += bytes.length;
      if (total > MOST_BYTES) throw tooLarge();
      pieces.push(bytes);
    }
  } catch (error) {
    throw toTextError(error);
  }
  return Buffer.concat(pieces);
}
