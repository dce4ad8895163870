import { causesOf, CommandError, Stop, UsageError } from "@tagline/core";
import type { Call } from "./call.js";

/** How a run ended, once its errors are reported. */
export interface Outcome {
  readonly exitCode: number;
  /** The first error that was reported. */
  readonly error: unknown;
  /** Why the run was cut short, if it was. */
  readonly stopped: Stop | undefined;
}

const BROKEN_PIPE = 141;
export const INTERRUPTED = 130;

/** The stop for a failed stdout. A reader that left is no error; anything else, such as a full disk, is. */
export function stdoutStop(cause: unknown): Stop {
  const message = "cannot write to stdout";
  if ((cause as { code?: string }).code === "EPIPE") return new Stop(message, { exitCode: BROKEN_PIPE, cause });
  return new Stop(message, { exitCode: 1, cause, failure: new CommandError(message, { kind: "stdout", cause }) });
}

/** Whether an error only tells of the stop: the reason itself, an AbortError, or stdout's own failure. */
export function isEchoOf(stopped: Stop, error: unknown): boolean {
  return causesOf(error).some(
    (link) =>
      link === stopped ||
      (link !== undefined && link === stopped.cause) ||
      (link as Error | undefined)?.name === "AbortError",
  );
}

export function exitCodeOf(error: unknown): number {
  return error instanceof CommandError ? error.exitCode : error instanceof UsageError ? 2 : 1;
}

/** Runs a call to its outcome. `settle` waits for late news, such as of a signal or a failed write. */
export type Conclude = (call: Call, settle: () => Promise<void> | undefined) => Promise<Outcome>;
