import { type Io, type ParseContext, reasonFor, TYPES } from "@tagline/core";
import { createTranslator } from "@tagline/terminal";

export const TIMEOUT_VARIABLE = "TAGLINE_COMPLETION_TIMEOUT";
const DEFAULT_TIMEOUT = 2000;
/** Well within what a timer can hold. */
const LONGEST_TIMEOUT = 86_400_000;

export interface Deadline {
  readonly signal: AbortSignal;
  /** Milliseconds until it passes. */
  timeLeft(): number;
  /** Throws if it has passed. It works in a loop that gives timers no turn. */
  check(): void;
  /** Settles as `work` does, or rejects when the deadline passes. */
  race<T>(work: Promise<T>): Promise<T>;
  clear(): void;
}

function readTimeout(env: Io["env"], report: (error: unknown) => void): number {
  const text = env[TIMEOUT_VARIABLE];
  if (!text) return DEFAULT_TIMEOUT;
  try {
    return Math.min(TYPES.duration.parse(text, {} as ParseContext) as number, LONGEST_TIMEOUT);
  } catch (cause) {
    report(new Error(`${TIMEOUT_VARIABLE} is ignored: ${createTranslator().render(reasonFor(cause))}`));
    return DEFAULT_TIMEOUT;
  }
}

export function startDeadline(io: Io, report: (error: unknown) => void): Deadline {
  const timeout = readTimeout(io.env, report);
  const end = Date.now() + timeout;
  const controller = new AbortController();
  const { signal } = controller;
  const expire = (): void => controller.abort(new Error(`no answer in ${timeout} ms; ${TIMEOUT_VARIABLE} allows more`));
  const timer = setTimeout(expire, timeout);
  const outer = io.signal;
  const follow = (): void => controller.abort(outer.reason);
  if (outer.aborted) follow();
  outer.addEventListener("abort", follow);
  const passed = new Promise<never>((_, reject) => {
    if (signal.aborted) reject(signal.reason);
    signal.addEventListener("abort", () => reject(signal.reason));
  });
  passed.catch(() => undefined);
  return {
    signal,
    timeLeft: () => end - Date.now(),
    check() {
      if (Date.now() > end) expire();
      signal.throwIfAborted();
    },
    race: (work) => Promise.race([work, passed]),
    clear() {
      clearTimeout(timer);
      outer.removeEventListener("abort", follow);
    },
  };
}
