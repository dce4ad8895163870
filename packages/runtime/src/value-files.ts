// Reads a user's file: for a `fromFile` field, and for `ctx.readText`.
import { statSync } from "node:fs";
import { isAbsolute, resolve } from "node:path";
import { adviceFor, expandHome, type Io, message, problem, reasonFor, Refusal } from "@tagline/core";
import type { Run } from "./state.js";

/** Among a run's services, the key of the text of each pipe that has been read, and of stdin. */
const PIPE_TEXTS = {};

function absolutePath(path: string, io: Io): string {
  const expanded = expandHome(path, io.env);
  return isAbsolute(expanded) ? expanded : resolve(io.cwd, expanded);
}

/** Throws a `Problem` that names the file. */
export async function readText(path: string, io: Io): Promise<string> {
  const { decodeText, evenLineEnds, readFileBytes } = await import("@tagline/text");
  try {
    return evenLineEnds(decodeText(readFileBytes(absolutePath(path, io))));
  } catch (error) {
    const text = message("invalid-value.file", { file: { oneLine: path }, reason: reasonFor(error) });
    throw problem(text, { hint: adviceFor(error) });
  }
}

/** A pipe can be read only once. With `isRepeat`, as for `ctx.reparse`, it yields the same text again. */
export function valueFileReader({ io, services }: Run, isRepeat = false): (path: string) => Promise<string> {
  return async (path) => {
    const { decodeText, readFileBytes, readStreamBytes } = await import("@tagline/text");
    if (!services.values.has(PIPE_TEXTS)) services.values.set(PIPE_TEXTS, new Map());
    const pipeTexts = services.values.get(PIPE_TEXTS) as Map<string, string>;
    const isStdin = path === "-" || path === "/dev/stdin";
    const file = isStdin ? "-" : absolutePath(path, io);
    const earlier = pipeTexts.get(file);
    if (earlier !== undefined) {
      if (isRepeat) return earlier;
      throw new Refusal(message("file.taken"));
    }
    const text = decodeText(isStdin ? await readStreamBytes(io.stdin) : readFileBytes(file));
    if (isStdin || statSync(file).isFIFO()) pipeTexts.set(file, text);
    return text;
  };
}
