// A write costs far more than a row, and a whole result may not fit in memory twice. So rows are written in batches.
import type { Context } from "tagline";
import type { Encoder } from "./formats/format.js";
import { drained, writeData } from "./writes.js";

/** The rows of the first batch. */
const FIRST_ROWS = 100;
/** The characters that a later batch aims at. */
const BATCH_SIZE = 16_384;
/** The milliseconds for which a row may wait for others. */
const LONGEST_WAIT = 100;
/** An array up to this length is prepared once. A longer one is prepared again after the survey, to save memory. */
const KEPT_ROWS = 1000;

/** Throws once the run is told to stop. Reading `ctx.signal` before that would promise that the command watches it. */
export function checkRunning(ctx: Context): void {
  if (ctx.stopped) ctx.signal.throwIfAborted();
}

/** Writes a batch, and returns how many rows the next one should have. */
function writeBatch<Row>({ stdout }: Context, encoder: Encoder<Row>, rows: readonly Row[]): number {
  const text = encoder.encode(rows);
  if (text) writeData(stdout, text);
  return Math.min(Math.ceil((BATCH_SIZE * rows.length) / Math.max(text.length, 1)), KEPT_ROWS);
}

/** Writes the rows of an array, no faster than stdout takes them. */
export async function writeArray<Row>(ctx: Context, encoder: Encoder<Row>, values: readonly unknown[]): Promise<void> {
  const prepare = (start: number, count: number): Row[] =>
    Array.from(values.slice(start, start + count), (value) => encoder.prepare(value));
  const kept = values.length <= KEPT_ROWS ? prepare(0, KEPT_ROWS) : undefined;
  const rowsAt = (start: number, count: number): Row[] => kept?.slice(start, start + count) ?? prepare(start, count);

  if (encoder.survey) {
    for (let start = 0; start < values.length; start += KEPT_ROWS) encoder.survey(rowsAt(start, KEPT_ROWS));
  }
  let count = FIRST_ROWS;
  let written = 0;
  while (written < values.length) {
    // A short array is written in one turn, so that nothing else that the command prints lands in the middle of it.
    if (written && !kept) await drained(ctx.stdout);
    const rows = rowsAt(written, count);
    count = writeBatch(ctx, encoder, rows);
    written += rows.length;
  }
}

/** Writes a result that is not a list. */
export async function writeValue<Row>(ctx: Context, encoder: Encoder<Row>, value: unknown): Promise<void> {
  if (!encoder.encodeValue) return writeArray(ctx, encoder, [value]);
  let text = "";
  for (const piece of encoder.encodeValue(value)) {
    if (text.length >= 16 * BATCH_SIZE) {
      writeData(ctx.stdout, text);
      text = "";
      await drained(ctx.stdout);
    }
    text += piece;
  }
  if (text) writeData(ctx.stdout, text);
}

/**
 * Writes the rows of a stream, no faster than stdout takes them, and never keeps one waiting long on a slow source.
 * The rows before a failure are written too.
 */
export async function writeStream<Row>(
  ctx: Context,
  encoder: Encoder<Row>,
  source: AsyncIterable<unknown> | Iterable<unknown>,
): Promise<void> {
  let batch: Row[] = [];
  let batchLimit = FIRST_ROWS;
  /** How long the first row of the batch waits for others. Only the first batch has to, if it decides the columns. */
  let wait = encoder.survey ? (encoder.lookahead ?? LONGEST_WAIT) : 0;
  let deadline = Date.now() + LONGEST_WAIT;
  let timer: NodeJS.Timeout | undefined;
  let hasWritten = false;
  let failure: Error | undefined;

  const flush = (): void => {
    clearTimeout(timer);
    const rows = batch;
    if (!rows.length) return;
    batch = [];
    try {
      encoder.survey?.(rows);
      batchLimit = writeBatch(ctx, encoder, rows);
    } catch (error) {
      // When the timer calls this, nobody could catch it.
      failure = error as Error;
    }
    wait = 0;
    deadline = Date.now() + LONGEST_WAIT;
    hasWritten = true;
  };

  try {
    for await (const value of source) {
      if (failure) break;
      checkRunning(ctx);
      batch.push(encoder.prepare(value));
      if (batch.length === 1) {
        timer = setTimeout(flush, wait);
        if (wait) deadline = Date.now() + wait;
      }
      // A source that computes, and never waits, keeps the timer from firing.
      if (batch.length >= batchLimit || Date.now() > deadline) flush();
      if (failure) break;
      if (!hasWritten) continue;
      hasWritten = false;
      await drained(ctx.stdout);
    }
  } finally {
    flush();
  }
  if (failure) throw failure;
}
