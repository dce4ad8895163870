// Makes sure that a child gets each signal that this process gets, and gets it once: many programs take a second
// SIGINT to mean "give up at once".
import type { ChildProcess } from "node:child_process";
import { type Context, REPEAT_WINDOW } from "@tagline/core";
import { type GroupWatch, sharesProcessGroup, watchProcessGroup } from "./process-group.js";

type Signal = NodeJS.Signals;

const IS_WINDOWS = process.platform === "win32";
export const STOP_SIGNALS: readonly Signal[] = ["SIGINT", "SIGHUP", IS_WINDOWS ? "SIGBREAK" : "SIGTERM"];
const FORWARDED_SIGNALS: readonly Signal[] = IS_WINDOWS ? STOP_SIGNALS : [...STOP_SIGNALS, "SIGQUIT", "SIGUSR2"];
/** A terminal sends these to the whole process group, so the child may have them already. */
const KEY_SIGNALS: readonly Signal[] = ["SIGINT", "SIGQUIT", "SIGBREAK"];

export interface Forwarding {
  /** The signals that have come while the child ran. */
  readonly received: ReadonlySet<Signal>;
  /** Sends a signal to the child, unless it has had that signal already. */
  sendOnce(signal: Signal): void;
  end(): Promise<void>;
}

/** Call this before the child starts, so that no signal can come in between and leave the child behind. */
export function forwardSignals(
  ctx: Context,
  hasTerminal: boolean,
  getChild: () => ChildProcess | undefined,
): Forwarding {
  const received = new Set<Signal>();
  const lastKeyPress = new Map<Signal, number>();
  let group: GroupWatch | undefined;

  const forwardKey = async (child: ChildProcess, signal: Signal): Promise<void> => {
    const now = performance.now();
    const isRepeat = now - (lastKeyPress.get(signal) ?? -Infinity) < REPEAT_WINDOW;
    if (!isRepeat) lastKeyPress.set(signal, now);
    const wentToGroup = await group?.wasSignalled();
    const childHasIt = wentToGroup && sharesProcessGroup(child);
    if (!isRepeat && !childHasIt) child.kill(signal);
  };
  const forward = (signal: Signal): void => {
    received.add(signal);
    const child = getChild();
    if (!child) return;
    if (!KEY_SIGNALS.includes(signal)) child.kill(signal);
    else if (!hasTerminal) void forwardKey(child, signal);
  };

  const releases = FORWARDED_SIGNALS.map((signal) => ctx.onSignal(signal, () => forward(signal)));
  // A run that does not own the process gets no signals.
  if (!hasTerminal && process.listenerCount("SIGQUIT") > 0) group = watchProcessGroup();

  return {
    received,
    sendOnce(signal) {
      if (!received.has(signal)) getChild()?.kill(signal);
    },
    async end() {
      for (const release of releases) release();
      await group?.end();
    },
  };
}
