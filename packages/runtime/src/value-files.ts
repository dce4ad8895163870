// Reads a user's file: for a `fromFile` field, and for `ctx.readText`.
import { statSync } from "node:fs";
import { adviceFor, type Io, message, type ParseInputs, problem, reasonFor, Refusal } from "@tagline/core";
import type { Run } from "./state.js";

type FileReader = NonNullable<ParseInputs["readFile"]>;

/** Among a run's services, the key of the text of each pipe that has been read, and of stdin. */
const PIPE_TEXTS = {};

/** Throws a `Problem` that names the file. */
export async function readText(path: string, io: Io): Promise<string> {
  const { absolutePath, decodeText, evenLineEnds, readFileBytes } = await import("@tagline/text");
  try {
    return evenLineEnds(decodeText(readFileBytes(absolutePath(path, io))));
  } catch (error) {
    const text = message("invalid-value.file", { file: { oneLine: path }, reason: reasonFor(error) });
    throw problem(text, { hint: adviceFor(error) });
  }
}

function isStdin(path: string): boolean {
  return path === "-" || path === "/dev/stdin";
}

async function readExactText({ io, services }: Run, path: string, isRepeat: boolean): Promise<string> {
  const { absolutePath, decodeText, readFileBytes, readStreamBytes } = await import("@tagline/text");
  if (!services.values.has(PIPE_TEXTS)) services.values.set(PIPE_TEXTS, new Map());
  const pipeTexts = services.values.get(PIPE_TEXTS) as Map<string, string>;
  const file = isStdin(path) ? "-" : absolutePath(path, io);
  const earlier = pipeTexts.get(file);
  if (earlier !== undefined) {
    if (isRepeat) return earlier;
    throw new Refusal(message("file.taken"));
  }
  const text = decodeText(isStdin(path) ? await readStreamBytes(io.stdin) : readFileBytes(file));
  if (isStdin(path) || statSync(file).isFIFO()) pipeTexts.set(file, text);
  return text;
}

/** A pipe can be read only once. With `isRepeat`, as for `ctx.reparse`, it yields the same text again. */
export function valueFileReader(run: Run, isRepeat = false): FileReader {
  return async (path, options) => {
    const { evenLineEnds } = await import("@tagline/text");
    const text = await readExactText(run, path, isRepeat);
    return options?.asLines ? evenLineEnds(text) : text;
  };
}

/** A reader for TAB. It leaves stdin and pipes alone, since their text is for the line when it runs. */
export function regularFileReader(run: Run): FileReader {
  return async (path, options) => {
    const { absolutePath } = await import("@tagline/text");
    const isPipe = isStdin(path) || statSync(absolutePath(path, run.io), { throwIfNoEntry: false })?.isFile() === false;
    if (isPipe) throw new Refusal(message("file.taken"));
    return valueFileReader(run)(path, options);
  };
}
