import { causesOf, CommandError, type Settings, Stop } from "@tagline/core";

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
const GRACE_PERIOD = 10_000;
/** A timer with a longer delay would fire at once. */
export const LONGEST_TIMER = 2 ** 31 - 1;

/** How many milliseconds a run has to end in, once it is told to stop. */
export function gracePeriod(settings: Settings): number {
  return Math.min(settings.gracePeriod ?? GRACE_PERIOD, LONGEST_TIMER);
}

/** The stop for a failed stdout. A reader that has left is not an error; anything else, such as a full disk, is. */
export function stdoutStop(cause: unknown): Stop {
  const message = "cannot write to stdout";
  if ((cause as { code?: string }).code === "EPIPE") return new Stop(message, { exitCode: BROKEN_PIPE, cause });
  return new Stop(message, { exitCode: 1, cause, failure: new CommandError(message, { kind: "stdout", cause }) });
}

/** Whether an error only repeats the stop: it is the reason itself, an AbortError, or stdout's own failure. */
export function isEchoOf(stopped: Stop, error: unknown): boolean {
  return causesOf(error).some(
    (link) =>
      link === stopped ||
      (link !== undefined && link === stopped.cause) ||
      (link as Error | undefined)?.name === "AbortError",
  );
}
