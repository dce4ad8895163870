// The lines at the foot of a terminal that are drawn again and again. What else is written goes above them.
import type { Io } from "tagline";
import { interceptWrites, type Write } from "./writes.js";

/** Gives a line's text, in at most this many columns. */
export type Line = (columns: number) => string;

export interface Screen {
  add(line: Line): void;
  /** Draws the lines, unless that was done a moment ago. */
  refresh(): void;
  remove(line: Line): void;
}

const FRAME = 80;
const HIDE_CURSOR = "\x1b[?25l";
const SHOW_CURSOR = "\x1b[?25h";

const screens = new WeakMap<object, Screen>();

function createScreen({ stdout, stderr }: Io): Screen {
  const lines = new Set<Line>();
  const write = stderr.write.bind(stderr);
  let height = 0;
  let drawnAt = 0;
  /** Whether someone else's line is unfinished, and would be drawn over. */
  let isMidLine = false;

  /** The text that wipes the lines, and leaves the cursor where they began. */
  const wipe = (): string => {
    // Line by line, since tmux saves to its history a screen that is cleared from the top.
    const text = height ? `\r\x1b[K${"\x1b[A\x1b[K".repeat(height - 1)}` : "";
    height = 0;
    return text;
  };
  const draw = (): void => {
    if (isMidLine) return;
    const { columns, rows } = stderr as { columns?: number; rows?: number };
    // A line that wraps, or one that scrolls off the top, could not be wiped.
    const texts = [...lines].slice(0, Math.max((rows || 24) - 1, 1)).map((line) => line((columns || 80) - 1));
    write(wipe() + texts.join("\n"));
    height = texts.length;
    drawnAt = Date.now();
  };
  const above =
    (inner: Write): Write =>
    (chunk, ...rest) => {
      if (!chunk.length) return inner(chunk, ...rest);
      if (height) write(wipe());
      const more = inner(chunk, ...rest);
      isMidLine = chunk.at(-1) !== "\n" && chunk.at(-1) !== 0x0a;
      draw();
      return more;
    };
  const undo = [...new Set([stderr, stdout])].filter(({ isTTY }) => isTTY).map((each) => interceptWrites(each, above));

  const close = (): void => {
    lines.clear();
    screens.delete(stderr);
    if (height) write(wipe());
    for (const step of undo.splice(0)) step();
  };
  // The exit hook needs signal handlers, and those would keep Ctrl-C from ending a loop that never awaits. So the
  // cursor is hidden only once a timer has shown that the event loop turns.
  const hideCursor = async (): Promise<void> => {
    const { onExit } = await import("signal-exit");
    if (!lines.size) return;
    undo.push(onExit(close), () => write(SHOW_CURSOR));
    write(HIDE_CURSOR);
  };
  let hiding: Promise<void> | undefined;
  const timer = setInterval(() => {
    hiding ??= hideCursor();
    draw();
  }, FRAME).unref();
  process.on("exit", close);
  undo.push(() => (clearInterval(timer), process.off("exit", close)));

  return {
    add: (line) => (lines.add(line), draw()),
    refresh: () => void (lines.size && Date.now() - drawnAt >= FRAME && draw()),
    remove: (line) => void (lines.delete(line) && (lines.size ? draw() : close())),
  };
}

/** The screen of a run's stderr, if that is a terminal that can redraw a line. */
export function screenOf(io: Io): Screen | undefined {
  const { stderr, env } = io;
  if (!stderr.isTTY || env["TERM"] === "dumb") return undefined;
  if (!screens.has(stderr)) screens.set(stderr, createScreen(io));
  return screens.get(stderr);
}
