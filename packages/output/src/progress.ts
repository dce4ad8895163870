/// <reference lib="esnext.disposable" preserve="true" />
import type { Context, Io } from "tagline";
import { oneLine } from "./formats/tabs.js";
import { RECEIVER } from "./receiver.js";
import { screenOf } from "./screen.js";

/** What {@link progress} draws. */
export interface ProgressOptions {
  /** What is being done. */
  readonly label?: string;
  /** How much there is to do. With none, a spinner stands in for the bar. */
  readonly total?: number | undefined;
  /** Writes an amount, such as a number of bytes as `1.5 MiB`. */
  readonly format?: (amount: number) => string;
}

/** A bar or a spinner. */
export interface Progress extends Disposable {
  /** Adds to what is done; by default, 1. */
  advance(amount?: number): void;
  /** Takes it off the screen. `using` does this by itself. */
  done(): void;
}

const SPINNER = "⠋⠙⠹⠸⠼⠴⠦⠧⠇⠏";
const BAR = { least: 10, most: 40 };

/** No character is wider than this, which spares loading the tables of widths. */
function roomFor(text: string): number {
  return [...text].reduce((sum, character) => sum + (character < "\u1100" ? 1 : 2), 0);
}

function clip(text: string, room: number): string {
  if (roomFor(text) <= room) return text;
  let used = 0;
  const kept = [...text].filter((character) => (used += roomFor(character)) <= room - 2);
  return kept.length ? `${kept.join("")}…` : "";
}

function lineOf({ label = "", total, format = String }: ProgressOptions, amount: number, columns: number): string {
  const join = (...parts: string[]): string => clip(parts.filter(Boolean).join(" "), columns);
  if (total === undefined || !Number.isFinite(total)) {
    const count = amount ? oneLine(format(amount)) : "";
    const frame = SPINNER[Math.floor(Date.now() / 80) % SPINNER.length]!;
    return join(frame, clip(oneLine(label), columns - roomFor(count) - 4), count);
  }
  const share = total > 0 ? Math.min(Math.max(amount / total, 0), 1) || 0 : 1;
  const figures = `${`${Math.floor(100 * share + 1e-9)}%`.padStart(4)} of ${oneLine(format(total))}`;
  const room = columns - roomFor(figures) - "[]  ".length;
  const title = clip(oneLine(label), room - BAR.least);
  const width = Math.min(room - roomFor(title), BAR.most);
  return join(title, width > 0 ? `[${"#".repeat(Math.floor(width * share)).padEnd(width, "-")}]` : "", figures);
}

/**
 * Draws a bar on stderr, or a spinner if there is no `total`. Where stderr is no terminal it does nothing.
 *
 * @example
 * using bar = progress(this.ctx, { label: "Uploading", total: files.length });
 * for (const file of files) {
 *   await upload(file);
 *   bar.advance();
 * }
 */
export function progress(ctx: Io, options: ProgressOptions = {}): Progress {
  const receiver = (ctx as Partial<Context>).get?.(RECEIVER);
  const bar = receiver?.progress?.(options) ?? drawBar(ctx, options);
  const done = (): void => bar.done();
  return { advance: (amount = 1) => bar.advance(amount), done, [Symbol.dispose]: done };
}

function drawBar(io: Io, options: ProgressOptions): { advance(amount: number): void; done(): void } {
  const screen = screenOf(io);
  let sum = 0;
  const line = (columns: number): string => lineOf(options, sum, columns);
  screen?.add(line);
  return {
    advance(amount) {
      sum += amount;
      screen?.refresh();
    },
    done: () => screen?.remove(line),
  };
}
