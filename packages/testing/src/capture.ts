import { AsyncLocalStorage } from "node:async_hooks";
import { Console } from "node:console";
import { Writable } from "node:stream";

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
    if (chunk !== undefined) sink.write(chunk, encoding as BufferEncoding);
    process.nextTick(() => {
      sink.emit("finish");
      sink.emit("close");
      (args.find((arg) => typeof arg === "function") as (() => void) | undefined)?.();
    });
    return sink;
  }) as Writable["end"];
  return Object.assign(sink, { bytes: () => Buffer.concat(chunks) });
}

const METHODS = ["log", "info", "debug", "warn", "error", "dir", "table", "trace"] as const;
type Method = (...args: unknown[]) => void;

const current = new AsyncLocalStorage<Console>();
let running = 0;
let restore: (() => void)[] = [];

function divertConsole(): (() => void)[] {
  const target = console as unknown as Record<string, Method>;
  return METHODS.map((name) => {
    const original = target[name]!;
    const diverted: Method = (...args) => {
      const own = current.getStore();
      return own ? (own[name] as Method)(...args) : original.apply(target, args);
    };
    target[name] = diverted;
    return () => {
      if (target[name] === diverted) target[name] = original;
    };
  });
}

/** Sends what `work` prints through `console` to its own streams, and leaves all other callers' output alone. */
export async function withConsole<T>(stdout: Writable, stderr: Writable, work: () => Promise<T>): Promise<T> {
  if (running++ === 0) restore = divertConsole();
  try {
    return await current.run(new Console({ stdout, stderr, colorMode: false }), work);
  } finally {
    if (--running === 0) for (const undo of restore) undo();
  }
}
