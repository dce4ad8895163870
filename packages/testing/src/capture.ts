// The streams that `invoke` gives a run, and the capture of `console`.
import { AsyncLocalStorage } from "node:async_hooks";
import { Console } from "node:console";
import { Writable } from "node:stream";
import type { Io } from "@tagline/core";

/** A stream that keeps what is written to it. */
export function createSink(): Writable & { bytes(): Buffer } {
  const chunks: Buffer[] = [];
  const sink = new Writable({
    write(chunk: Buffer, _encoding, done): void {
      chunks.push(Buffer.from(chunk));
      done();
    },
    // As with the process's own stdout, `pipeline` may end it and the command may then write more.
    autoDestroy: false,
  });
  sink.end = ((...args: unknown[]) => {
    const [chunk, encoding] = args.filter((arg) => typeof arg !== "function");
    const callback = args.find((arg) => typeof arg === "function") as (() => void) | undefined;
    if (chunk !== undefined) sink.write(chunk, encoding as BufferEncoding);
    process.nextTick(() => {
      sink.emit("finish");
      sink.emit("close");
      callback?.();
    });
    return sink;
  }) as Writable["end"];
  return Object.assign(sink, { bytes: () => Buffer.concat(chunks) });
}

const ROWS = 24;

/** Adds the members of a terminal's stream, since code that sees `isTTY` goes on to call `cursorTo` and the like. */
export function imitateTerminal(sink: Writable, columns: number, env: Io["env"]): void {
  if (!Number.isInteger(columns) || columns < 1) {
    throw new RangeError(`invoke: "terminal.columns" must be a positive integer, not ${String(columns)}`);
  }
  const real = process.getBuiltinModule("node:tty").WriteStream.prototype;
  Object.assign(sink, {
    isTTY: true,
    columns,
    rows: ROWS,
    getWindowSize: () => [columns, ROWS],
    getColorDepth: () => real.getColorDepth({ TERM: "xterm", ...env }),
    hasColors: (count = 16) => real.hasColors(count, { TERM: "xterm", ...env }),
    clearLine: real.clearLine.bind(sink),
    clearScreenDown: real.clearScreenDown.bind(sink),
    cursorTo: real.cursorTo.bind(sink),
    moveCursor: real.moveCursor.bind(sink),
  });
}

const METHODS = ["log", "info", "debug", "warn", "error", "dir", "table", "trace"] as const;
type Method = (...args: unknown[]) => void;
type Methods = Record<(typeof METHODS)[number], Method>;

const currentConsole = new AsyncLocalStorage<Methods>();
let activeRuns = 0;
let restorers: (() => void)[] = [];

/** Routes each method of the global console to the run that calls it. Returns the functions that undo this. */
function divertConsole(): (() => void)[] {
  const target = console as unknown as Methods;
  return METHODS.map((name) => {
    const original = target[name];
    const diverted: Method = (...args) => {
      const own = currentConsole.getStore();
      return own ? own[name](...args) : original.apply(target, args);
    };
    target[name] = diverted;
    return () => {
      if (target[name] === diverted) target[name] = original;
    };
  });
}

/** Sends what `work` prints through `console` to its own streams, and leaves all other callers' output alone. */
export async function withConsole<T>(stdout: Writable, stderr: Writable, work: () => Promise<T>): Promise<T> {
  if (activeRuns === 0) restorers = divertConsole();
  activeRuns += 1;
  try {
    const own = new Console({ stdout, stderr, colorMode: false }) as unknown as Methods;
    return await currentConsole.run(own, work);
  } finally {
    activeRuns -= 1;
    if (activeRuns === 0) for (const restore of restorers) restore();
  }
}
