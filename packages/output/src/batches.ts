// A write costs far more than a row, so the rows of a stream are written in batches.
import type { Context } from "tagline";
import { drained } from "./writes.js";

/** The first batch decides the columns, so it gathers this many rows, for at most this many milliseconds. */
const FIRST = { rows: 100, wait: 100 };
/** The characters that a later batch aims at. */
const BATCH_SIZE = 16_384;

/** Throws once the run is told to stop. Reading `ctx.signal` before that would promise that the command watches it. */
export function checkRunning(ctx: Context): void {
  if (ctx.stopped) ctx.signal.throwIfAborted();
}

/**
 * Passes rows to `write` in batches, no faster than stdout takes them, and never keeps one waiting on a slow source.
 * `write` gives how many characters it wrote. The rows before a failure are written too.
 */
export async function inBatches<Row>(
  ctx: Context,
  source: AsyncIterable<unknown> | Iterable<unknown>,
  convert: (value: unknown) => Row,
  write: (rows: Row[]) => number,
): Promise<void> {
  const { stdout } = ctx;
  let batch: Row[] = [];
  let { rows: most, wait } = FIRST;
  let timer: NodeJS.Timeout | undefined;
  let flushedAt = Date.now();
  let hasWritten = false;
  let failure: Error | undefined;

  const flush = (): void => {
    clearTimeout(timer);
    const rows = batch;
    if (!rows.length) return;
    batch = [];
    try {
      most = (BATCH_SIZE * rows.length) / Math.max(write(rows), rows.length);
    } catch (error) {
      // In the timer, nobody could catch it.
      failure = error as Error;
    }
    [flushedAt, wait, hasWritten] = [Date.now(), 0, true];
  };

  try {
    for await (const value of source) {
      if (failure) break;
      checkRunning(ctx);
      if (batch.push(convert(value)) === 1) timer = setTimeout(flush, wait);
      // A source that computes, and never waits, keeps the timer from firing.
      if (batch.length >= most || Date.now() - flushedAt > FIRST.wait) flush();
      if (failure) break;
      if (!hasWritten) continue;
      hasWritten = false;
      await drained(stdout);
    }
  } finally {
    flush();
  }
  if (failure) throw failure;
}
