import { createStopper, type Grammar, type Output, type Program, type RunOptions, Stop } from "@tagline/core";
import { gracePeriod, INTERRUPTED, type Outcome, stdoutStop } from "./outcome.js";
import { runAndReport } from "./run-and-report.js";
import { createRun } from "./start.js";
import { createInvocation, type Host } from "./state.js";

/** Runs a line inside a process that belongs to someone else, on the caller's signal and streams. It leaves no listener. */
export async function runEmbedded(
  program: Program,
  grammar: Grammar,
  argv: readonly string[],
  options: RunOptions = {},
  host: Host = {},
): Promise<Outcome> {
  const { signal } = options;
  const stopper = host.stopper ?? createStopper();
  let graceTimer: NodeJS.Timeout | undefined;
  const stop = (why: Stop, reason?: unknown): void => {
    stopper.stop(why, reason);
    // An `around` hook is waited for although it has not read the signal, and so may never learn of the stop.
    graceTimer ??= setTimeout(() => {
      if (!stopper.isWatched && !stopper.cleaning) stopper.abandon(why);
    }, gracePeriod(grammar.settings));
  };
  const onAbort = (): void => {
    const reason: unknown = signal?.reason;
    stop(reason instanceof Stop ? reason : new Stop("aborted", { exitCode: INTERRUPTED, cause: reason }), reason);
  };
  const onStdoutError = (error: unknown): void => stop(stdoutStop(error));
  // A test may pass an object that has `write` alone.
  let watchedStdout: Partial<Output> | undefined;
  const onStdout = (stdout: Output): void => {
    if (watchedStdout) return;
    watchedStdout = stdout;
    watchedStdout.on?.("error", onStdoutError);
  };
  // A stream reports a failed write on the next tick.
  const awaitLateEvents = async (): Promise<void> => {
    if (watchedStdout?.errored) await new Promise((resolve) => process.nextTick(resolve));
  };

  if (signal?.aborted) onAbort();
  else signal?.addEventListener("abort", onAbort);
  try {
    const run = createRun(program, grammar, options, { ...host, stopper, onStdout });
    return await runAndReport(createInvocation(run, argv), awaitLateEvents);
  } finally {
    clearTimeout(graceTimer);
    signal?.removeEventListener("abort", onAbort);
    watchedStdout?.off?.("error", onStdoutError);
  }
}
