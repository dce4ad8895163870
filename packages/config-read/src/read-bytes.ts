import { message, problem, reasonFor, withOrigin } from "@tagline/core";
import { readFileBytes } from "@tagline/text";
import { type Place, tryStat } from "./places.js";

/** What each pipe or device held, by its path. A refusal is kept too, since the text is gone either way. */
export type Pipes = Map<string, Buffer | Error>;

/** A pipe that is opened again is empty, or waits for ever for a writer. */
function readOrRecall(path: string, pipes: Pipes): Buffer {
  let kept = pipes.get(path);
  if (!kept) {
    const stats = tryStat(path);
    if (!stats || stats.isFile() || stats.isDirectory()) return readFileBytes(path);
    try {
      kept = readFileBytes(path);
    } catch (error) {
      kept = error as Error;
    }
    pipes.set(path, kept);
  }
  if (Buffer.isBuffer(kept)) return kept;
  throw kept;
}

/** Windows' `/dev/null`. Node would look for a file of that name in the working directory. */
function isNullDevice(name: string): boolean {
  return process.platform === "win32" && /^(\\\\\.\\)?nul:?$/i.test(name);
}

/** Throws a `Problem` if the file cannot be read. */
export function readBytes({ path, name, origin }: Place, pipes: Pipes): Buffer {
  try {
    return isNullDevice(name) ? Buffer.alloc(0) : readOrRecall(path, pipes);
  } catch (error) {
    const file = withOrigin({ oneLine: name }, origin);
    throw problem(message("invalid-value.file", { file, reason: reasonFor(error) }), { kind: "config" });
  }
}
