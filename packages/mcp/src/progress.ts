// A call's progress bars as the protocol's notifications.
import type { Receiver } from "@tagline/output";
import type { ProgressUpdate } from "./sdk.js";

/** The fewest milliseconds between two notifications. */
const INTERVAL = 100;

interface Bar {
  readonly total: number | undefined;
  amount: number;
}

export interface ProgressReporter {
  readonly start: NonNullable<Receiver["progress"]>;
  /** Sends what is still unsent, and resolves when it has gone out. Nothing is sent afterwards. */
  close(): Promise<void>;
}

function sum(numbers: readonly number[]): number {
  return numbers.reduce((total, each) => total + each, 0);
}

/** A call has one figure, which must rise with each notification. So it is the sum of all its bars, ended ones too. */
export function createProgressReporter(notify: (update: ProgressUpdate) => Promise<void>): ProgressReporter {
  const open = new Set<Bar>();
  let endedAmount = 0;
  let message: string | undefined;
  let sentAmount = -1;
  let sentAt = -Infinity;
  let timer: NodeJS.Timeout | undefined;
  let sending = Promise.resolve();
  let isClosed = false;

  const send = (): void => {
    clearTimeout(timer);
    timer = undefined;
    const bars = [...open];
    const progress = endedAmount + sum(bars.map(({ amount }) => amount));
    if (isClosed || progress <= sentAmount) return;
    const total = endedAmount + sum(bars.map((bar) => Math.max(bar.total ?? NaN, bar.amount)));
    const update = { progress, total: Number.isFinite(total) ? total : undefined, message };
    sentAmount = progress;
    sentAt = performance.now();
    // Sending fails only if the connection has closed, which is no reason for the command to fail.
    sending = sending.then(() => notify(update)).catch(() => undefined);
  };
  const schedule = (): void => {
    const wait = sentAt + INTERVAL - performance.now();
    if (wait <= 0) send();
    else timer ??= setTimeout(send, wait);
  };

  return {
    start({ label, total }) {
      const bar: Bar = { total, amount: 0 };
      open.add(bar);
      message = label;
      schedule();
      return {
        advance(amount) {
          if (!open.has(bar) || !Number.isFinite(amount)) return;
          bar.amount += amount;
          message = label;
          schedule();
        },
        done() {
          if (!open.delete(bar)) return;
          // A spinner that never advanced counts as one step, so that the next one's label can be sent.
          endedAmount += bar.amount || (total === undefined ? 1 : 0);
          // The command may open another bar at once, and the figure should not read as complete in between.
          timer ??= setTimeout(send, INTERVAL);
        },
      };
    },
    close() {
      if (sentAmount >= 0) send();
      isClosed = true;
      return sending;
    },
  };
}
