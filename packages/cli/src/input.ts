import { readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { type Io, quote, reasonFor, UsageError } from "@tagline/core";
import { createTranslator } from "@tagline/terminal";
import { decodeLoosely, evenLineEnds, readFileBytes, readStreamBytes } from "@tagline/text";

/** The text of a file that the user has named, or of stdin for `-`, however an editor has saved it. */
export async function readInput(file: string, io: Pick<Io, "cwd" | "stdin">): Promise<string> {
  const path = resolve(io.cwd, file);
  try {
    // A large program's manifest can pass the limit that guards against an endless pipe or device.
    const read = statSync(path, { throwIfNoEntry: false })?.isFile() ? readFileSync : readFileBytes;
    return evenLineEnds(decodeLoosely(file === "-" ? await readStreamBytes(io.stdin) : read(path)).text);
  } catch (error) {
    throw new UsageError(`cannot read ${quote(file)}: ${createTranslator().render(reasonFor(error))}`);
  }
}
