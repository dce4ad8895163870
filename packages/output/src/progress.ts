/// <reference lib="esnext.disposable" preserve="true" />
import { type Context, type Io, printable } from "tagline";
import { escapeBreaks } from "./formats/tabs.js";
import { RECEIVER } from "./receiver.js";
import { FRAME, openScreen } from "./screen.js";

/** What {@link progress} draws. */
export interface ProgressOptions {
  /** What is being done. */
  readonly label?: string;
  /** How much there is to do. With none, a spinner stands in for the bar. */
  readonly total?: number | undefined;
  /** Returns the text for an amount, such as a number of bytes as `1.5 MiB`. */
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
const BAR_WIDTH = { least: 10, most: 40 };

/** Returns a width that the text does not exceed, which spares loading the tables of widths. */
function roomFor(text: string): number {
  return [...text].reduce((sum, character) => sum + (character < "\u1100" ? 1 : 2), 0);
}

function clip(text: string, room: number): string {
  if (roomFor(text) <= room) return text;
  let kept = "";
  let used = 0;
  for (const character of text) {
    used += roomFor(character);
    if (used > room - 2) break;
    kept += character;
  }
  return kept && `${kept}…`;
}

function oneLine(text: string): string {
  return printable(escapeBreaks(text));
}

function spinnerParts(label: string, count: string, columns: number): string[] {
  const frame = SPINNER.charAt(Math.floor(Date.now() / FRAME) % SPINNER.length);
  return [frame, clip(label, columns - roomFor(count) - 4), count];
}

function barParts(label: string, share: number, total: string, columns: number): string[] {
  const percent = `${Math.floor(100 * share + 1e-9)}%`;
  const figures = `${percent.padStart(4)} of ${total}`;
  const room = columns - roomFor(figures) - "[]  ".length;
  const title = clip(label, room - BAR_WIDTH.least);
  const width = Math.min(room - roomFor(title), BAR_WIDTH.most);
  if (width <= 0) return [title, figures];
  const filled = "#".repeat(Math.floor(width * share));
  return [title, `[${filled.padEnd(width, "-")}]`, figures];
}

function lineParts({ label = "", total, format = String }: ProgressOptions, amount: number, columns: number): string[] {
  if (total === undefined || !Number.isFinite(total)) {
    return spinnerParts(oneLine(label), amount ? oneLine(format(amount)) : "", columns);
  }
  const share = total > 0 ? Math.min(Math.max(amount / total, 0), 1) || 0 : 1;
  return barParts(oneLine(label), share, oneLine(format(total)), columns);
}

/**
 * Draws a bar on stderr, or a spinner if there is no `total`. Where stderr is not a terminal it does nothing.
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
  const screen = openScreen(io);
  let sum = 0;
  const line = (columns: number): string => clip(lineParts(options, sum, columns).filter(Boolean).join(" "), columns);
  screen?.add(line);
  return {
    advance(amount) {
      sum += amount;
      screen?.refresh();
    },
    done: () => screen?.remove(line),
  };
}
