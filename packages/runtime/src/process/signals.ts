// tagline stands in only for a signal's default action, which is death. Every other listener hears a signal once, when
// it comes, and none is removed while the process lives.
import { Stop, type StopSignal } from "@tagline/core";
import { hookListenerCount, runExitHooks } from "./exit-hooks.js";
import { flushStreams } from "./streams.js";

/** SIGBREAK is Ctrl-Break on Windows. Elsewhere it is an event that never comes. */
const STOP_SIGNALS = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15, SIGBREAK: 21 } as const;

/** The signal handlers of one run. */
export interface Signals {
  /** Starts catching the signals that stop a program. Until then they kill it, even in a busy loop. */
  arm(): void;
  claim(signal: NodeJS.Signals, handler: () => unknown): () => void;
  exitCleanlyOn(signal: StopSignal): void;
  /** Whether the command has a handler of its own. */
  hasClaims(): boolean;
  /** Whether the program's own listener heard the signal that stopped the run, and may still be at work. */
  isShared(): boolean;
  /** Lets a signal arrive that came while the command was busy. */
  settle(): Promise<void> | undefined;
  disarm(): void;
}

/** Dies of a signal, so that the parent sees it as such, after the exit hooks and flushing output until `deadline`. */
export function dieOf(signal: NodeJS.Signals, deadline: number): never {
  runExitHooks(signal);
  for (const name of Object.keys(STOP_SIGNALS)) process.removeAllListeners(name);
  flushStreams(deadline);
  if (process.getBuiltinModule("node:tty").isatty(0) && process.stdin.isRaw) process.stdin.setRawMode(false);
  if (process.platform !== "win32") process.kill(process.pid, signal);
  // Windows has no such death, and a container's first process is immune to it.
  return process.exit(128 + STOP_SIGNALS[signal as keyof typeof STOP_SIGNALS]);
}

/** Two turns, since only a whole one is sure to pass the phase in which signals are read. */
function afterPendingSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

export function createSignals(stop: (why: Stop) => void): Signals {
  const listening = new Map<NodeJS.Signals, () => void>();
  const claims = new Map<NodeJS.Signals, (() => unknown)[]>();
  const clean = new Set<NodeJS.Signals>();
  let signalled = false;
  /** The first signal, for the moment in which a repeat is an echo of it. */
  let fresh: NodeJS.Signals | undefined;
  /** How many listeners of the program heard it, and have not handed it back. */
  let programListeners = 0;
  let over = false;

  const receive = (signal: NodeJS.Signals): void => {
    const handlers = claims.get(signal);
    if (handlers) return handlers.forEach((handler) => handler());
    // A listener that tidies up, leaves and raises the signal again is done. That is no second Ctrl-C.
    if (signal === fresh && programListeners) return void programListeners--;
    // The other listeners hear it first.
    if (signalled) return process.nextTick(dieOf, signal, 0);
    signalled = true;
    fresh = signal;
    programListeners = Math.max(process.listenerCount(signal) - 1 - hookListenerCount(signal), 0);
    void afterPendingSignals().then(() => (fresh = undefined));
    const exitCode = clean.has(signal) ? undefined : 128 + STOP_SIGNALS[signal as keyof typeof STOP_SIGNALS];
    stop(new Stop(`received ${signal}`, { signal, exitCode }));
  };
  const listen = (signal: NodeJS.Signals): void => {
    if (over || listening.has(signal)) return;
    listening.set(signal, () => receive(signal));
    // First, so that a `once` listener is still there to be counted.
    process.prependListener(signal, listening.get(signal)!);
  };

  return {
    arm: () => (Object.keys(STOP_SIGNALS) as StopSignal[]).forEach(listen),
    claim(signal, handler) {
      claims.set(signal, [...(claims.get(signal) ?? []), handler]);
      listen(signal);
      return () => {
        const rest = claims.get(signal)?.filter((each) => each !== handler) ?? [];
        if (rest.length) return void claims.set(signal, rest);
        claims.delete(signal);
        if (signal in STOP_SIGNALS || !listening.has(signal)) return;
        process.off(signal, listening.get(signal)!);
        listening.delete(signal);
      };
    },
    exitCleanlyOn(signal) {
      clean.add(signal);
      listen(signal);
    },
    hasClaims: () => claims.size > 0,
    isShared: () => programListeners > 0,
    settle: () => (listening.size ? afterPendingSignals() : undefined),
    disarm() {
      over = true;
      for (const [signal, handler] of listening) process.off(signal, handler);
    },
  };
}
