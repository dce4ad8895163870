import { shareAcrossCopies } from "./copies.js";
import type { Awaitable } from "./declare/command.js";

export interface StopOptions {
  /** The run's exit code; absent where stopping is an ordinary way to finish. */
  readonly exitCode?: number | undefined;
  /** The signal that the process should die of. */
  readonly signal?: NodeJS.Signals | undefined;
  /** An error to report, where the stop is a failure. */
  readonly failure?: unknown;
  /** What the command may throw on account of the stop, which is then not reported. */
  readonly cause?: unknown;
}

/** Why a run was told to stop. It is the reason of `ctx.signal`, and named as users of `AbortSignal` expect. */
export class Stop extends Error implements StopOptions {
  override readonly name: string = "AbortError";
  readonly kind = "aborted";
  readonly exitCode: number | undefined;
  readonly signal: NodeJS.Signals | undefined;
  readonly failure: unknown;

  constructor(message: string, options: StopOptions) {
    super(message, options);
    this.exitCode = options.exitCode;
    this.signal = options.signal;
    this.failure = options.failure;
  }
}

shareAcrossCopies(Stop, "Stop");

/** The means of ending one run early. */
export interface Stopper {
  /** The run's `ctx.signal`. Whoever has read it is trusted to stop by itself, and is waited for. */
  watch(): AbortSignal;
  /** Aborts the signal, with `reason` if given. If nobody watches it, the running hook is given up on at once. */
  stop(why: Stop, reason?: unknown): void;
  /** Stops waiting for the innermost running hook, even a `cleanup`, which then counts as having thrown `error`. Tells if one was running. */
  abandon(error: unknown): boolean;
  /** Waits for a step, unless it is given up on. */
  guard<T>(step: () => Awaitable<T>): Promise<T>;
  /** The first stop, if there has been one. */
  readonly stopped: Stop | undefined;
  /** Set while `cleanup` hooks are running, which a stop does not interrupt. */
  cleaning: boolean;
  /** Hears of a stop, even an earlier one, without counting as a watcher. Gives a function that ends this. */
  onStop(listener: () => void): () => void;
}

export function createStopper(onWatch?: (signal: AbortSignal) => void): Stopper {
  // Made on demand, since AbortController is loaded on first use and most runs never need it.
  let controller: AbortController | undefined;
  let abortReason: unknown;
  // A plugin's `around`, or a hook that calls `ctx.run`, waits for the hooks inside it.
  const waiting: ((error: unknown) => void)[] = [];
  const listeners = new Set<() => void>();
  const stopper = {
    stopped: undefined as Stop | undefined,
    cleaning: false,
    watch(): AbortSignal {
      if (!controller) {
        controller = new AbortController();
        if (stopper.stopped) controller.abort(abortReason);
        onWatch?.(controller.signal);
      }
      return controller.signal;
    },
    stop(why: Stop, reason: unknown = why): void {
      if (stopper.stopped) return;
      stopper.stopped = why;
      abortReason = reason;
      for (const listener of listeners) listener();
      if (controller) controller.abort(reason);
      else if (!stopper.cleaning) stopper.abandon(why);
    },
    abandon(error: unknown): boolean {
      const giveUp = waiting.pop();
      giveUp?.(error);
      return Boolean(giveUp);
    },
    guard<T>(step: () => Awaitable<T>): Promise<T> {
      let giveUp: (error: unknown) => void;
      return new Promise<T>((resolve, reject) => {
        waiting.push((giveUp = reject));
        Promise.resolve(step()).then(resolve, reject);
      }).finally(() => void (waiting.includes(giveUp) && waiting.splice(waiting.indexOf(giveUp), 1)));
    },
    onStop(listener: () => void): () => void {
      if (stopper.stopped) listener();
      else listeners.add(listener);
      return () => void listeners.delete(listener);
    },
  };
  return stopper;
}
