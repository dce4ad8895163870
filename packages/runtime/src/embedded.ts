import { createStopper, type Grammar, type Output, type Program, type RunOptions, Stop } from "@tagline/core";
import { createCall, type Host } from "./call.js";
import { conclude, INTERRUPTED, type Outcome, stdoutStop } from "./outcome.js";

/** Runs a command line inside a process that belongs to someone else. It leaves no listener behind. */
export async function runEmbedded(
  program: Program,
  grammar: Grammar,
  argv: readonly string[],
  options: RunOptions = {},
  host: Host = {},
): Promise<Outcome> {
  const { signal } = options;
  const stopper = host.stopper ?? createStopper();
  const onAbort = (): void => {
    const reason: unknown = signal!.reason;
    stopper.stop(
      reason instanceof Stop ? reason : new Stop("aborted", { exitCode: INTERRUPTED, cause: reason }),
      reason,
    );
  };
  const onError = (error: unknown): void => stopper.stop(stdoutStop(error));
  let watched: Partial<Output> | undefined;
  const onStdout = (stdout: Output): void => {
    // A test may pass an object that has `write` alone.
    if (!watched) (watched = stdout as Partial<Output>).on?.("error", onError);
  };
  // A stream reports a failed write on the next tick.
  const settle = async (): Promise<void> => {
    if (watched?.errored) await new Promise((resolve) => process.nextTick(resolve));
  };

  if (signal?.aborted) onAbort();
  else signal?.addEventListener("abort", onAbort);
  try {
    return await conclude(createCall(program, grammar, argv, options, { ...host, stopper, onStdout }), settle);
  } finally {
    signal?.removeEventListener("abort", onAbort);
    watched?.off?.("error", onError);
  }
}
