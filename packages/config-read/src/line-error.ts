import { type Message, message, type Problem, problem, type Text } from "@tagline/core";
import { TextError } from "@tagline/text";

/** A mistake on a line, found by code that does not know the file's name. */
export class LineError extends Error {
  constructor(
    readonly line: number,
    readonly problem: Message,
    readonly hint?: Message | undefined,
  ) {
    super(problem.key);
  }
}

export function atLine(file: string, line: number, text: Message, hint?: Message): Message {
  return message("config", { file: { oneLine: file }, line, text, hint });
}

/** Turns a mistake in a file's content into a problem that names the file. Anything else is thrown on. */
export function toProblem(file: string, error: unknown, repairHint?: Text): Problem {
  const mistake = error instanceof TextError ? new LineError(error.line ?? 1, error.reason, error.advice) : error;
  if (!(mistake instanceof LineError)) throw error;
  const hints = [mistake.hint ?? [], repairHint ?? []].flat();
  return { ...problem(atLine(file, mistake.line, mistake.problem)), hints };
}
