import { CommandError, CYCLE_HINT, type Stopper } from "@tagline/core";

const LONGEST_TIMER = 2 ** 31 - 1;

/** A timer's delay, since a longer one would fire at once. */
export function delay(milliseconds: number): number {
  return Math.min(milliseconds, LONGEST_TIMER);
}

export interface StallWatch {
  /** Stops keeping the process alive for a signal, since one has come. */
  release(): void;
  end(): void;
}

/**
 * Fails a hook whose promise can never settle, where Node would exit in silence. A hook that waits only for a signal
 * can settle, but Node does not count a signal handler as work, so then the process is kept alive.
 */
export function watchForStall(stopper: Stopper, awaitsSignal: () => boolean, isParsed: () => boolean): StallWatch {
  let keepAlive: NodeJS.Timeout | undefined;
  const onIdle = (): void => {
    const { stopped } = stopper;
    if (!stopped && awaitsSignal()) {
      keepAlive = setTimeout(() => undefined, LONGEST_TIMER);
      return;
    }
    const stall = new CommandError("the command never finished: it awaits a promise that nothing can settle", {
      kind: "stalled",
      hint: isParsed() ? undefined : CYCLE_HINT,
    });
    // One more turn makes Node ask again, in case a `cleanup` stalls too.
    if (stopper.abandon(stopped?.exitCode === undefined ? stall : stopped)) setImmediate(() => undefined);
    else process.exitCode ||= 1;
  };
  const release = (): void => keepAlive && clearTimeout(keepAlive);
  process.on("beforeExit", onIdle);
  return {
    release,
    end() {
      release();
      process.off("beforeExit", onIdle);
    },
  };
}
