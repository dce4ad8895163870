// The lines at the foot of a terminal that are drawn again and again. What else is written goes above them.
//
// Between frames the cursor rests where the lines begin, which is where other text left it. So they can be wiped
// without knowing how many rows they take after a resize, and without touching an unfinished line before them.
import type { Io, Output } from "tagline";
import { interceptWrites, type Write } from "./writes.js";

/** Returns a line's text, in at most this many columns. */
export type Line = (columns: number) => string;

/** The milliseconds between frames. */
export const FRAME = 80;

const HIDE_CURSOR = "\x1b[?25l";
const SHOW_CURSOR = "\x1b[?25h";
const SAVE_CURSOR = "\x1b7";
const RESTORE_CURSOR = "\x1b8";
const WRAP_OFF = "\x1b[?7l";
const WRAP_ON = "\x1b[?7h";
const UP = "\x1b[A";
/** Moves down in the same column, and scrolls at the bottom. */
const DOWN = "\x1bD";
/** Erases from the cursor on. It starts one column further, since tmux saves a screen that is erased from its corner. */
const ERASE = `${SAVE_CURSOR}\x1b[C\x1b[J${RESTORE_CURSOR}\x1b[K`;

/** A terminal that does not know its size, as on a serial line, reports 0 columns. */
export function terminalWidth(stream: Output, env: Io["env"]): number {
  const preferred = Math.floor(Number(env["COLUMNS"]));
  return stream.columns || (preferred > 0 && preferred < 65_536 ? preferred : 80);
}

/** A question emits these on stderr before it opens and after it closes. */
export const PAUSE = "tagline:pause";
const RESUME = "tagline:resume";

const screens = new WeakMap<Output, Screen>();
const covered = new WeakSet<Output>();

export class Screen {
  readonly #io: Io;
  readonly #write: (text: string) => void;
  readonly #lines = new Set<Line>();
  readonly #undoSteps: (() => void)[] = [];
  #isDrawn = false;
  #drawnAt = 0;
  #hasExitHook = false;
  #isCursorHidden = false;
  #isPaused = false;
  /** Where the last text that someone else wrote has left the cursor. It is unknown before the first. */
  #cursor: "unknown" | "line start" | "mid-line" = "unknown";

  constructor(io: Io) {
    const { stdout, stderr } = io;
    this.#io = io;
    this.#write = stderr.write.bind(stderr);
    for (const stream of new Set([stderr, stdout])) {
      if (stream.isTTY) this.#undoSteps.push(interceptWrites(stream, (inner) => this.#writeAbove(inner)));
    }
    const timer = setInterval(() => {
      if (!this.#isCursorHidden) void this.#hideCursor();
      this.#draw();
    }, FRAME).unref();
    process.on("exit", this.close);
    // A test may pass an object that has `write` alone.
    const events = stderr as Partial<Output>;
    events.on?.(PAUSE, this.#pause).on(RESUME, this.#resume);
    this.#undoSteps.push(() => {
      clearInterval(timer);
      process.off("exit", this.close);
      events.off?.(PAUSE, this.#pause).off(RESUME, this.#resume);
    });
  }

  add(line: Line): void {
    this.#lines.add(line);
    this.#draw();
  }

  /** Draws the lines, unless that was done a moment ago. */
  refresh(): void {
    if (Date.now() - this.#drawnAt >= FRAME) this.#draw();
  }

  remove(line: Line): void {
    if (!this.#lines.delete(line)) return;
    if (this.#lines.size) this.#draw();
    else this.close();
  }

  /** Wipes the lines, and gives the terminal back. */
  readonly close = (): void => {
    this.#lines.clear();
    screens.delete(this.#io.stderr);
    this.#pause();
    for (const undo of this.#undoSteps.splice(0)) undo();
  };

  readonly #pause = (): void => {
    this.#isPaused = true;
    const text = this.#wipe() + (this.#isCursorHidden ? SHOW_CURSOR : "");
    this.#isCursorHidden = false;
    if (text) this.#write(text);
  };

  readonly #resume = (): void => {
    this.#isPaused = false;
    this.#cursor = "unknown";
  };

  /** Returns the text that wipes the lines. */
  #wipe(): string {
    if (!this.#isDrawn) return "";
    this.#isDrawn = false;
    // The echo of typed keys moves the cursor.
    return this.#cursor === "line start" ? `\r${ERASE}` : ERASE;
  }

  #draw(): void {
    // The unfinished line may be another library's prompt, or half of an escape.
    if (!this.#lines.size || this.#isPaused || this.#cursor === "mid-line") return;
    const { stderr, env } = this.#io;
    const { rows } = stderr as { rows?: number };
    // A line that scrolled off the top could not be wiped.
    const lines = [...this.#lines].slice(0, Math.max((rows || 24) - 1, 1));
    const text = lines.map((line) => line(terminalWidth(stderr, env) - 1)).join("\r\n");
    // Scrolling would move the text away from the saved cursor, so it is done first.
    const makeRoom = DOWN.repeat(lines.length - 1) + UP.repeat(lines.length - 1);
    this.#write(this.#wipe() + makeRoom + SAVE_CURSOR + WRAP_OFF + text + WRAP_ON + RESTORE_CURSOR);
    this.#isDrawn = true;
    this.#drawnAt = Date.now();
  }

  #writeAbove(inner: Write): Write {
    return (chunk, ...rest) => {
      if (!chunk.length) return inner(chunk, ...rest);
      if (this.#isDrawn) this.#write(this.#wipe());
      const wantsMore = inner(chunk, ...rest);
      const last = chunk.at(-1);
      this.#cursor = last === "\n" || last === 0x0a ? "line start" : "mid-line";
      this.#draw();
      return wantsMore;
    };
  }

  /**
   * The exit hook needs signal handlers, and those would keep Ctrl-C from ending a loop that never awaits. So the
   * cursor is hidden only once a timer has shown that the event loop turns.
   */
  async #hideCursor(): Promise<void> {
    const { onExit } = await import("signal-exit");
    if (this.#isPaused || this.#isCursorHidden) return;
    if (!this.#hasExitHook) this.#undoSteps.push(onExit(this.close));
    this.#hasExitHook = true;
    this.#isCursorHidden = true;
    this.#write(HIDE_CURSOR);
  }
}

/** Returns the screen of a run's stderr, if that is a terminal that can redraw a line. */
export function openScreen(io: Io): Screen | undefined {
  const { stderr, env } = io;
  if (!stderr.isTTY || env["TERM"] === "dumb" || covered.has(stderr)) return undefined;
  const screen = screens.get(stderr) ?? new Screen(io);
  screens.set(stderr, screen);
  return screen;
}

/** Ends all drawing while another program has the terminal. Returns a function that allows it again. */
export function coverScreen(stderr: Output): () => void {
  screens.get(stderr)?.close();
  covered.add(stderr);
  return () => void covered.delete(stderr);
}
