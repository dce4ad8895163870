import { createStopper, type Output, type RunOptions, Stop } from "@tagline/core";
import type { Call, Host } from "./call.js";
import { type Conclude, INTERRUPTED, type Outcome, stdoutStop } from "./outcome.js";

/** Ties a run to the signal and stdout that its caller gave. It leaves no listener behind. */
export async function embed(
  options: RunOptions,
  host: Host,
  open: (host: Host) => Call,
  conclude: Conclude,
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
    return await conclude(open({ ...host, stopper, onStdout }), settle);
  } finally {
    signal?.removeEventListener("abort", onAbort);
    watched?.off?.("error", onError);
  }
}
