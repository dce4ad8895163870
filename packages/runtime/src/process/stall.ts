import { CommandError, CYCLE_HINT, type Stopper } from "@tagline/core";
import { LONGEST_TIMER } from "../outcome.js";

export interface StallWatch {
  /** Stops keeping the process alive for a signal, since one has come. */
  release(): void;
  end(): void;
}

function countResources(): number {
  return process.getActiveResourcesInfo?.().length ?? 0;
}

/** How many events the loop has handled. Work on another thread is no resource, but its end is an event. */
function countEvents(): number {
  const { performance } = process.getBuiltinModule("node:perf_hooks");
  return performance.nodeTiming?.uvMetricsInfo?.events ?? 0;
}

/**
 * Gives the other `beforeExit` listeners their turn, and has Node emit that event once more. `onWork` is called before
 * then if they have started anything.
 */
function watchOtherListeners(onWork: () => void): void {
  const events = countEvents();
  setImmediate(() => {
    if (countEvents() > events) onWork();
    // An unreferenced immediate runs only if something else makes the event loop turn again.
    setImmediate(onWork).unref();
  });
  // Work that takes a single turn shows only as a resource. A tick that a microtask queues follows all other microtasks.
  const resources = countResources();
  queueMicrotask(() =>
    process.nextTick(() => {
      if (countResources() > resources) onWork();
    }),
  );
}

/**
 * Fails a hook whose promise can never settle, where Node would exit in silence. A hook that waits only for a signal
 * can settle, but Node does not count a signal handler as work, so then the process is kept alive.
 */
export function watchForStall(stopper: Stopper, awaitsSignal: () => boolean, isParsed: () => boolean): StallWatch {
  let keepAlive: NodeJS.Timeout | undefined;
  /** The other `beforeExit` listeners have had a turn, and have started nothing that could settle the promise. */
  let areOthersIdle = false;

  const onIdle = (): void => {
    if (!areOthersIdle && process.listenerCount("beforeExit") > 1) {
      areOthersIdle = true;
      watchOtherListeners(() => {
        areOthersIdle = false;
      });
      return;
    }
    areOthersIdle = false;
    const { stopped } = stopper;
    if (!stopped && awaitsSignal()) {
      keepAlive = setTimeout(() => undefined, LONGEST_TIMER);
      return;
    }
    const stall = new CommandError("the command never finished: it awaits a promise that nothing can settle", {
      kind: "stalled",
      hint: isParsed() ? undefined : CYCLE_HINT,
    });
    const wasWaiting = stopper.abandon(stopped?.exitCode === undefined ? stall : stopped);
    // One more turn makes Node emit the event again, in case a `cleanup` stalls too.
    if (wasWaiting) setImmediate(() => undefined);
    else process.exitCode ||= 1;
  };
  const release = (): void => {
    if (keepAlive) clearTimeout(keepAlive);
  };

  // This listener is first, so that a `once` listener is still there to be counted.
  process.prependListener("beforeExit", onIdle);
  return {
    release,
    end() {
      release();
      process.off("beforeExit", onIdle);
    },
  };
}
