import { statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { escaped, expandHome, type Io, messageOf, type ReadValue, UsageError } from "@tagline/core";
import type { Shared } from "./call.js";

function placeOf(path: string, io: Io): string {
  const expanded = expandHome(path, io.env);
  return isAbsolute(expanded) ? expanded : resolve(io.cwd, expanded);
}

/** `ctx.readText`. */
export async function readText(path: string, io: Io): Promise<string> {
  const { decodeText, evenLineEnds, readFileBytes } = await import("@tagline/text");
  try {
    return evenLineEnds(decodeText(readFileBytes(placeOf(path, io))));
  } catch (error) {
    throw new UsageError(escaped(`cannot read ${path}: ${messageOf(error)}`), {
      hint: (error as { hint?: string }).hint,
    });
  }
}

/** Reads the files that one parse of a line names. With `again`, a pipe or stdin gives what it gave before. */
export function valueReader(io: Io, { texts }: Shared, again: boolean): ReadValue {
  return async (path) => {
    const { decodeText, readFileBytes, readStreamBytes } = await import("@tagline/text");
    const place = path === "-" || path === "/dev/stdin" ? "-" : placeOf(path, io);
    if (texts.has(place)) {
      if (again) return texts.get(place);
      throw new Error("it can be read only once, and another value has taken it");
    }
    const text = decodeText(place === "-" ? await readStreamBytes(io.stdin) : readFileBytes(place));
    if (place === "-" || statSync(place).isFIFO()) texts.set(place, text);
    return text;
  };
}
