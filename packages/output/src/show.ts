import { type Context, printable } from "tagline";
import { checkRunning, inBatches } from "./batches.js";
import { allKeys, findColumns, narrow } from "./columns.js";
import { type Data, toData } from "./data.js";
import type { Encoder, Format, Outline } from "./formats/format.js";
import { FORMATS } from "./formats/table.js";
import { choiceOf } from "./plugin.js";
import { RECEIVER, type Receiver } from "./receiver.js";
import { drained, writeData } from "./writes.js";

/** How {@link show} prints for people. `T` is the value, or one row of an async iterable. */
export interface ShowOptions<T = unknown> {
  /** The keys that a table shows, in order. The data formats hold every key. */
  readonly columns?: readonly string[];
  /** Gives text to print in place of a table. Its control characters are escaped, but for tabs and newlines. */
  readonly text?: (value: T) => string;
}

type Rows = AsyncIterable<unknown> | Iterable<unknown>;

/** Whether a value gives its rows one by one: an async iterable, or a generator. */
function isStream(value: unknown): value is Rows {
  const object = Object(value) as object;
  return Symbol.asyncIterator in object || (Symbol.iterator in object && "next" in object);
}

function rowOf(value: unknown): Data {
  return toData(value) ?? null;
}

function asLines(text: string): string {
  return printable(text && !text.endsWith("\n") ? `${text}\n` : text);
}

async function handOver(ctx: Context, receiver: Receiver, value: unknown): Promise<void> {
  if (!isStream(value)) return receiver.value(rowOf(value));
  const take = receiver.list();
  for await (const row of value) {
    checkRunning(ctx);
    if (!take(rowOf(row))) return;
  }
}

/** Starts a format on the first rows, with the columns that `--columns` names. */
function start(format: Format, names: readonly string[], outline: Omit<Outline, "chosen">): Encoder {
  if (!names.length) return format({ ...outline, chosen: undefined });
  const { head, preferred = [] } = outline;
  // With no row, there is no telling which names are right.
  const chosen = head.length ? findColumns(names, [...allKeys(head), ...preferred]) : names;
  const encoder = format({ ...outline, chosen });
  return { ...encoder, rows: (rows) => encoder.rows(rows.map((row) => narrow(row, chosen))) };
}

/** Prints the rows of an async iterable as they come, no faster than stdout takes them. `text` gets each row. */
export function show<Row>(ctx: Context, rows: AsyncIterable<Row>, options?: ShowOptions<Row>): Promise<void>;
/**
 * Prints an object or an array: as a table on a terminal, as tab-separated rows in a pipe, or in the format that the
 * user chose if the program has {@link formats}.
 *
 * @example
 * await show(this.ctx, issues, { columns: ["id", "title"] });
 */
export function show<T>(ctx: Context, value: T, options?: ShowOptions<T>): Promise<void>;
export async function show(ctx: Context, value: unknown, { columns, text }: ShowOptions = {}): Promise<void> {
  if (typeof (value as Partial<Promise<unknown>> | undefined)?.then === "function")
    throw new TypeError("show: the value is a promise; await it first");
  const receiver = ctx.get(RECEIVER);
  if (receiver) return handOver(ctx, receiver, value);

  const { stdout } = ctx;
  const choice = choiceOf(ctx);
  const print = (output = ""): number => (output && writeData(stdout, output), output.length);
  if (text && choice.format === "table" && !choice.columns.length) {
    const linesOf = (each: unknown): string => asLines(text(each));
    if (isStream(value)) await inBatches(ctx, value, linesOf, (texts) => print(texts.join("")));
    else print(linesOf(value));
  } else {
    const format = await FORMATS[choice.format](ctx);
    const data = isStream(value) ? [] : rowOf(value);
    const outline = { io: ctx, isList: Array.isArray(data), preferred: columns };
    let encoder: Encoder | undefined;
    const encoderFor = (head: Data[]): Encoder => (encoder ??= start(format, choice.columns, { ...outline, head }));
    const write = (rows: Data[]): number => (rows.length ? print(encoderFor(rows).rows(rows)) : 0);
    if (isStream(value)) await inBatches(ctx, value, rowOf, write);
    else write(Array.isArray(data) ? data : [data]);
    print(encoderFor([]).end?.());
  }
  if (stdout.writableNeedDrain) await drained(stdout);
}
