import { shareAcrossCopies } from "./copies.js";
import type { Awaitable } from "./declare/command.js";

export interface StopOptions {
  /** The run's exit code. It is absent where stopping is an ordinary way to finish. */
  readonly exitCode?: number | undefined;
  /** The signal that the process should die of. */
  readonly signal?: NodeJS.Signals | undefined;
  /** An error to report, where the stop is a failure. */
  readonly failure?: unknown;
  /** What the command may throw because of the stop, which is then not reported. */
  readonly cause?: unknown;
}

/** Why a run was told to stop. It is the reason of `ctx.signal`, and has the name that users of `AbortSignal` expect. */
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

/**
 * For this many milliseconds, the same signal is a repeat and not a second request. A launcher such as `npm run` passes
 * on the SIGINT that the terminal has already sent.
 */
export const REPEAT_WINDOW = 250;

/** A command line within a run. Its parent is the line whose `ctx.run` started it. */
interface Line {
  readonly parent: Line | undefined;
}

interface GuardOptions {
  /** The line that the step belongs to. */
  readonly line?: Line;
  /** A stop interrupts neither a `cleanup` nor the lines that it runs. */
  readonly isCleanup?: boolean;
  /** Is called when a stop comes. It returns false for a step that must be left to finish. */
  readonly mayInterrupt?: () => boolean;
}

interface Step extends GuardOptions {
  readonly reject: (error: unknown) => void;
}

/** The means of ending one run early. */
export interface Stopper {
  /** The run's `ctx.signal`. A run that has read it is trusted to stop by itself, and is waited for. */
  watch(): AbortSignal;
  readonly isWatched: boolean;
  /** Aborts the signal, with `reason` if given. If it is not watched, the innermost step of each line throws `why`. */
  stop(why: Stop, reason?: unknown): void;
  /** The first stop, if there has been one. */
  readonly stopped: Stop | undefined;
  /** Calls `listener` at a stop, or now if there has been one. It is not a watcher. Returns a function that removes it. */
  onStop(listener: () => void): () => void;
  /** Waits for a step, unless `stop` or `abandon` interrupts it. The step itself goes on, since nothing can end it. */
  guard<T>(step: () => Awaitable<T>, options?: GuardOptions): Promise<T>;
  /** Makes the latest step throw `error`, even a `cleanup`. Returns false if no step is running. */
  abandon(error: unknown): boolean;
  /** Whether a `cleanup` hook is running. */
  readonly cleaning: boolean;
  /** Starts work whose promise a program's code gets and may drop: `ctx.run`, or the `next` of an `around` hook. */
  track<T>(line: Line, work: () => Promise<T>): Promise<T>;
  /** The tracked work that has not ended: all of it, or that of the lines inside one. */
  unfinished(inside?: Line): Promise<unknown>[];
}

function isInside(inner: Line | undefined, outer: Line | undefined): boolean {
  for (let line = inner?.parent; line; line = line.parent) if (line === outer) return true;
  return false;
}

function findInterruptible(steps: readonly Step[]): Step[] {
  return steps.filter((step) => {
    if (step.isCleanup || step.mayInterrupt?.() === false) return false;
    // A hook that is waiting for `ctx.run` learns of the stop when that throws, so its own `finally` runs.
    const hasInnerLine = steps.some((other) => isInside(other.line, step.line));
    const servesCleanup = steps.some((other) => other.isCleanup && isInside(step.line, other.line));
    return !hasInnerLine && !servesCleanup;
  });
}

export function createStopper(onWatch?: (signal: AbortSignal) => void): Stopper {
  // It is made on demand, since Node loads AbortController on first use and most runs never need it.
  let controller: AbortController | undefined;
  let stopped: Stop | undefined;
  let abortReason: unknown;
  const listeners = new Set<() => void>();
  /** The steps that are running, the latest last. */
  const steps = new Set<Step>();
  const tracked = new Map<Promise<unknown>, Line>();

  const interrupt = (step: Step, error: unknown): void => {
    steps.delete(step);
    step.reject(error);
  };

  return {
    watch() {
      if (!controller) {
        controller = new AbortController();
        if (stopped) controller.abort(abortReason);
        onWatch?.(controller.signal);
      }
      return controller.signal;
    },
    get isWatched() {
      return controller !== undefined;
    },
    stop(why, reason = why) {
      if (stopped) return;
      stopped = why;
      abortReason = reason;
      for (const listener of listeners) listener();
      if (controller) controller.abort(reason);
      else for (const step of findInterruptible([...steps])) interrupt(step, why);
    },
    get stopped() {
      return stopped;
    },
    onStop(listener) {
      if (stopped) listener();
      else listeners.add(listener);
      return () => void listeners.delete(listener);
    },
    guard<T>(work: () => Awaitable<T>, options?: GuardOptions) {
      let step: Step;
      const result = new Promise<T>((resolve, reject) => {
        step = { ...options, reject };
        steps.add(step);
        Promise.resolve(work()).then(resolve, reject);
      });
      return result.finally(() => steps.delete(step));
    },
    abandon(error) {
      const latest = [...steps].at(-1);
      if (latest) interrupt(latest, error);
      return latest !== undefined;
    },
    get cleaning() {
      return [...steps].some((step) => step.isCleanup);
    },
    track<T>(line: Line, work: () => Promise<T>) {
      // The caller gets the very promise that is tracked, so that waiting for it later also handles its rejection.
      const result: Promise<T> = work().finally(() => tracked.delete(result));
      tracked.set(result, line);
      return result;
    },
    unfinished(inside) {
      return [...tracked].filter(([, line]) => !inside || isInside(line, inside)).map(([result]) => result);
    },
  };
}
