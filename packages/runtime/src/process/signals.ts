// tagline replaces only a signal's default action, which is to kill the process. Every other listener is called once,
// when the signal comes, and none is removed while the process lives.
import { REPEAT_WINDOW, Stop, type StopSignal } from "@tagline/core";
import { hookListenerCount, runExitHooks } from "./exit-hooks.js";
import { flushStreams } from "./streams.js";

/** SIGBREAK is Ctrl-Break on Windows. Elsewhere it is an event that never comes. */
const SIGNAL_NUMBERS: Partial<Record<NodeJS.Signals, number>> = { SIGHUP: 1, SIGINT: 2, SIGTERM: 15, SIGBREAK: 21 };
const STOP_SIGNALS = Object.keys(SIGNAL_NUMBERS) as StopSignal[];

/** The signal handlers of one run. */
export interface Signals {
  /** Starts catching the signals that stop a program. Until then they kill it, even in a busy loop. */
  arm(): void;
  /** `ctx.onSignal`. */
  claim(signal: NodeJS.Signals, handler: () => unknown): () => void;
  exitCleanlyOn(signal: StopSignal): void;
  /** Whether the command has a handler of its own. */
  hasClaims(): boolean;
  /** Whether a listener of the program was called for the signal that stopped the run, and may still be at work. */
  isShared(): boolean;
  /** Calls `callback` if the last of those listeners raises the signal again, which says that it has finished. */
  whenOthersFinish(callback: () => void): void;
  /** Waits for a signal that came while the command was busy to be delivered. */
  settle(): Promise<void> | undefined;
  disarm(): void;
}

/** The exit code that a shell shows for death by a signal. */
function signalExitCode(signal: NodeJS.Signals): number {
  return 128 + (SIGNAL_NUMBERS[signal] ?? 0);
}

/** Runs the exit hooks, flushes output until `deadline`, and dies of a signal, so that the parent sees it as such. */
export function dieOf(signal: NodeJS.Signals, deadline: number): never {
  runExitHooks(signal);
  // With no listener left, a second signal can end the wait for a slow reader. A repeat of the first must not.
  flushStreams(Math.min(deadline, Date.now() + REPEAT_WINDOW));
  for (const name of STOP_SIGNALS) process.removeAllListeners(name);
  flushStreams(deadline);
  if (process.getBuiltinModule("node:tty").isatty(0) && process.stdin.isRaw) process.stdin.setRawMode(false);
  if (process.platform !== "win32") process.kill(process.pid, signal);
  // Windows has no such death, and a container's first process is immune to it.
  return process.exit(signalExitCode(signal));
}

/** Waits two turns of the event loop, since only a whole turn is sure to pass the phase in which signals are read. */
function afterPendingSignals(): Promise<void> {
  return new Promise((resolve) => setImmediate(() => setImmediate(resolve)));
}

/** The listeners that are neither tagline's nor signal-exit's. */
function countProgramListeners(signal: NodeJS.Signals): number {
  return Math.max(process.listenerCount(signal) - 1 - hookListenerCount(signal), 0);
}

/** `isStoppedBySignal` is also true where a child of `ctx.spawn` took the first signal, and died of it. */
export function createSignals(stop: (why: Stop) => void, isStoppedBySignal: () => boolean): Signals {
  const listeners = new Map<NodeJS.Signals, () => void>();
  const claims = new Map<NodeJS.Signals, (() => unknown)[]>();
  const cleanExits = new Set<NodeJS.Signals>();
  /** The signals that came a moment ago. Another of the same kind is a repeat, and not a second request to stop. */
  const justReceived = new Set<NodeJS.Signals>();
  let stopSignal: NodeJS.Signals | undefined;
  /** How many listeners of the program were called for that signal, and may still be at work. */
  let busyListeners = 0;
  let onOthersFinished: (() => void) | undefined;
  let isDisarmed = false;

  const stopListening = (signal: NodeJS.Signals): void => {
    const listener = listeners.get(signal);
    if (listener) process.off(signal, listener);
    listeners.delete(signal);
  };

  const noteReceived = (signal: NodeJS.Signals): void => {
    justReceived.add(signal);
    const forget = (): void => {
      justReceived.delete(signal);
      if (isDisarmed) stopListening(signal);
    };
    // If the program is busy when the time is up, the repeat is still waiting to be read.
    setTimeout(() => void afterPendingSignals().then(forget), REPEAT_WINDOW).unref();
  };

  /** A listener that has removed itself and raised the signal again has finished its work. */
  const noteRepeat = (signal: NodeJS.Signals): void => {
    if (countProgramListeners(signal) >= busyListeners) return;
    busyListeners--;
    if (busyListeners === 0) onOthersFinished?.();
  };

  const receive = (signal: NodeJS.Signals): void => {
    const isRepeat = justReceived.has(signal);
    if (!isRepeat) noteReceived(signal);
    const handlers = claims.get(signal);
    if (handlers) {
      for (const handler of handlers) handler();
    } else if (isRepeat) {
      if (signal === stopSignal) noteRepeat(signal);
    } else if (stopSignal || isStoppedBySignal()) {
      // The other listeners are called first.
      process.nextTick(dieOf, signal, 0);
    } else {
      stopSignal = signal;
      busyListeners = countProgramListeners(signal);
      const exitCode = cleanExits.has(signal) ? undefined : signalExitCode(signal);
      stop(new Stop(`received ${signal}`, { signal, exitCode }));
    }
  };

  const listen = (signal: NodeJS.Signals): void => {
    if (isDisarmed || listeners.has(signal)) return;
    const listener = (): void => receive(signal);
    listeners.set(signal, listener);
    // This listener is first, so that a `once` listener is still there to be counted.
    process.prependListener(signal, listener);
  };

  const releaseClaim = (signal: NodeJS.Signals, handler: () => unknown): void => {
    const others = claims.get(signal)?.filter((each) => each !== handler) ?? [];
    if (others.length > 0) {
      claims.set(signal, others);
      return;
    }
    claims.delete(signal);
    if (!(signal in SIGNAL_NUMBERS)) stopListening(signal);
  };

  return {
    arm: () => STOP_SIGNALS.forEach(listen),
    claim(signal, handler) {
      claims.set(signal, [...(claims.get(signal) ?? []), handler]);
      listen(signal);
      return () => releaseClaim(signal, handler);
    },
    exitCleanlyOn(signal) {
      cleanExits.add(signal);
      listen(signal);
    },
    hasClaims: () => claims.size > 0,
    isShared: () => busyListeners > 0,
    whenOthersFinish(callback) {
      onOthersFinished = callback;
    },
    settle: () => (listeners.size > 0 ? afterPendingSignals() : undefined),
    disarm() {
      isDisarmed = true;
      // A repeat must not kill a process that is exiting cleanly.
      for (const signal of listeners.keys()) if (!justReceived.has(signal)) stopListening(signal);
    },
  };
}
