import { hasColor, printableWithStyles, translatorFor } from "@tagline/terminal";
import { type Context, printable } from "tagline";
import { checkRunning, writeArray, writeStream, writeValue } from "./batches.js";
import { type Column, columnKey } from "./columns.js";
import { unwrap } from "./data.js";
import { declaredOutput } from "./declared.js";
import { FORMATS } from "./formats/by-name.js";
import { type Encoder, rowData } from "./formats/format.js";
import { userChoice } from "./plugin.js";
import { RECEIVER, type Receiver } from "./receiver.js";
import { select, type Selection } from "./selection.js";
import { warn } from "./warn.js";
import { drained, writeData } from "./writes.js";

/** How {@link show} prints for people. `T` is the value, or one row of an async iterable. */
export interface ShowOptions<T = unknown> {
  /** The columns of a table, in order: each a key, which may be dotted, or a {@link Column}. The data formats hold every key. */
  readonly columns?: readonly (string | Column<T extends readonly (infer Row)[] | Iterator<infer Row> ? Row : T>)[];
  /** Returns text to print in place of a table. Control characters are escaped, but for tabs, newlines and {@link styles}. */
  readonly text?: (value: T) => string;
}

type Stream = AsyncIterable<unknown> | Iterable<unknown>;

/** Whether a value yields its rows one by one: an async iterable, or a generator. */
function isStream(value: unknown): value is Stream {
  const object = Object(value) as object;
  return Symbol.asyncIterator in object || (Symbol.iterator in object && "next" in object);
}

async function sendToReceiver(ctx: Context, receiver: Receiver, value: unknown): Promise<void> {
  if (!isStream(value)) return receiver.value(rowData(value));
  const take = receiver.list();
  for await (const row of value) {
    checkRunning(ctx);
    if (!take(rowData(row))) return;
  }
}

async function printText(ctx: Context, value: unknown, text: (value: unknown) => string): Promise<void> {
  let isColored: boolean | undefined;
  const makePrintable = (lines: string): string => {
    // Plain text does not wait for the colours to load.
    if (!lines.includes("\x1b")) return printable(lines);
    isColored ??= hasColor(ctx, ctx.stdout);
    return printableWithStyles(lines, isColored);
  };
  const encoder: Encoder<string> = {
    prepare(row) {
      const lines = makePrintable(text(row));
      return lines && !lines.endsWith("\n") ? `${lines}\n` : lines;
    },
    encode: (rows) => rows.join(""),
  };
  await (isStream(value) ? writeStream(ctx, encoder, value) : writeValue(ctx, encoder, value));
}

async function chooseColumns(ctx: Context, names: readonly string[], preferred: readonly string[]): Promise<Selection> {
  const declared = (await declaredOutput(ctx))?.keys ?? [];
  return select(names, [...preferred, ...declared.map(({ key }) => key)]);
}

/** A name that no row had may be a typing mistake, or an optional key. Only the `output` tag can tell them apart. */
async function warnOfEmptyColumns(ctx: Context, chosen: Selection): Promise<void> {
  const { names, available } = chosen.unmatched();
  if (!names.length) return;
  const declared = await declaredOutput(ctx);
  const quoted = names.filter((name) => !declared?.allows(name)).map((name) => ({ quoted: name }));
  if (!quoted.length) return;
  const keys = available.map((key) => ({ oneLine: key }));
  warn(ctx, translatorFor(ctx).text("warning.empty-column", { names: quoted, available: keys }));
}

async function printData(ctx: Context, value: unknown, columns: ShowOptions["columns"]): Promise<void> {
  const choice = userChoice(ctx);
  const keys = columns?.map(columnKey);
  const chosen = choice.columns.length ? await chooseColumns(ctx, choice.columns, keys ?? []) : undefined;
  const top = isStream(value) ? [] : unwrap(value);
  const encoder: Encoder = await FORMATS[choice.format]({
    ctx,
    isList: Array.isArray(top),
    chosen,
    preferred: keys && select(keys, keys),
    columns: columns?.filter((column) => typeof column === "object") ?? [],
  });
  if (isStream(value)) await writeStream(ctx, encoder, value);
  else if (Array.isArray(top)) await writeArray(ctx, encoder, top);
  else await writeValue(ctx, encoder, value);
  const end = encoder.end?.();
  if (end) writeData(ctx.stdout, end);
  if (chosen) await warnOfEmptyColumns(ctx, chosen);
}

/**
 * Prints an object, an array or a stream of rows: as a table on a terminal, as tab-separated rows in a pipe, or in the
 * format that the user chose if the program has {@link formats}. An async iterable's rows are printed as they come, no
 * faster than stdout takes them, and `text` gets each row.
 *
 * @example
 * await show(this.ctx, issues, { columns: ["id", "author.login", { key: "updatedAt", format: ago }] });
 */
export function show<Row>(ctx: Context, rows: AsyncIterable<Row>, options?: ShowOptions<Row>): Promise<void>;
/**
 * Prints an object, an array or a stream of rows: as a table on a terminal, as tab-separated rows in a pipe, or in the
 * format that the user chose if the program has {@link formats}.
 *
 * @example
 * await show(this.ctx, issues, { columns: ["id", "author.login", { key: "updatedAt", format: ago }] });
 */
export function show<T>(ctx: Context, value: T, options?: ShowOptions<T>): Promise<void>;
export async function show(ctx: Context, value: unknown, { columns, text }: ShowOptions = {}): Promise<void> {
  if (typeof (value as Partial<Promise<unknown>> | undefined)?.then === "function") {
    throw new TypeError("show: the value is a promise; await it first");
  }
  const receiver = ctx.get(RECEIVER);
  if (receiver) return sendToReceiver(ctx, receiver, value);

  const choice = userChoice(ctx);
  if (text && choice.format === "table" && !choice.columns.length) await printText(ctx, value, text);
  else await printData(ctx, value, columns);
  if (ctx.stdout.writableNeedDrain) await drained(ctx.stdout);
}
