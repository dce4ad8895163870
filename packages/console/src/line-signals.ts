import { type Context, createStopper, REPEAT_WINDOW, Stop } from "@tagline/core";
import { type Host, INTERRUPTED } from "@tagline/runtime";

const TIME_TO_STOP = 2000;

/** The signals of one line, which end with it. */
export interface LineSignals {
  readonly host: Host;
  /** Ctrl-C. The second gives up on a command that has not stopped. */
  interrupt(): void;
  end(): void;
}

/** `ownsInterrupt` is for a console that has claimed SIGINT, and hands it on by `interrupt`. */
export function createLineSignals(ctx: Context, ownsInterrupt: boolean): LineSignals {
  const stopper = createStopper();
  const handlers = new Set<() => unknown>();
  const releases: (() => void)[] = [];
  let exitCode: number | undefined = INTERRUPTED;
  let over = false;
  let stoppedAt = -Infinity;

  const stopOrGiveUp = (): void => {
    const { stopped } = stopper;
    if (!stopped) {
      stoppedAt = performance.now();
      stopper.stop(new Stop("received SIGINT", { signal: "SIGINT", exitCode }));
    } else if (performance.now() - stoppedAt < REPEAT_WINDOW) {
      // This may be a quick second press, or `npm run` repeating the first. So it waits, and spares `cleanup`.
      setTimeout(() => {
        if (!over && !stopper.cleaning) stopper.abandon(stopped);
      }, TIME_TO_STOP).unref();
    } else {
      stopper.abandon(stopped);
    }
  };

  return {
    host: {
      stopper,
      onSignal(signal, handler) {
        // A command that was given up on may still ask.
        if (over) return () => undefined;
        if (signal !== "SIGINT" || !ownsInterrupt) {
          const release = ctx.onSignal(signal, handler);
          releases.push(release);
          return release;
        }
        handlers.add(handler);
        return () => void handlers.delete(handler);
      },
      exitCleanlyOn(signal) {
        if (signal === "SIGINT") exitCode = undefined;
      },
    },
    interrupt() {
      if (handlers.size) handlers.forEach((handler) => handler());
      else stopOrGiveUp();
    },
    end() {
      over = true;
      for (const release of releases) release();
    },
  };
}
