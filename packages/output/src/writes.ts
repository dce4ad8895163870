import type { Writable } from "node:stream";

/** A stream's `write`. */
export type Write = (chunk: string | Uint8Array, ...rest: unknown[]) => boolean;

/** Replaces a stream's `write` with what `wrap` makes of it. Returns a function that undoes this, in any order with others. */
export function interceptWrites(stream: Writable, wrap: (inner: Write) => Write): () => void {
  const before = Reflect.get(stream, "write");
  const inner = before.bind(stream) as Write;
  let current = wrap(inner);
  const write: Write = (...args) => current(...args);
  stream.write = write;
  return () => {
    current = inner;
    if (stream.write === write) stream.write = before;
  };
}

let isData = false;

/** Runs a write that must reach stdout even while {@link keepForData} is in force. */
export function asData(write: () => boolean): boolean {
  const before = isData;
  isData = true;
  try {
    return write();
  } finally {
    isData = before;
  }
}

/** Writes to stdout even while {@link keepForData} is in force. */
export function writeData(stdout: Writable, text: string): boolean {
  return asData(() => stdout.write(text));
}

/** In Bun and Deno the console writes straight to the descriptor. This makes it use the streams, as Node's does. */
export function streamConsole(ignoreErrors = true): () => void {
  const { stdout, stderr, versions } = process;
  if (!versions["bun"] && !versions["deno"]) return () => undefined;
  const own = new (process.getBuiltinModule("node:console").Console)({ stdout, stderr, ignoreErrors });
  const names = Object.keys(own) as (keyof Console)[];
  const before = Object.fromEntries(names.map((name) => [name, console[name]]));
  Object.assign(console, own);
  return () => Object.assign(console, before);
}

/** Makes a property of a stream return what `get` returns. Returns a function that undoes this, in any order. */
export function overrideProperty(stream: Writable, name: string, get: (read: () => unknown) => unknown): () => void {
  const own = Object.getOwnPropertyDescriptor(stream, name);
  if (own && !own.configurable) return () => undefined;
  const original: object = Object.create(Object.getPrototypeOf(stream) as object, own ? { [name]: own } : {});
  const read = (): unknown => Reflect.get(original, name, stream);
  let isActive = true;
  const getter = (): unknown => (isActive ? get(read) : read());
  Object.defineProperty(stream, name, { get: getter, configurable: true });
  return () => {
    isActive = false;
    if (Object.getOwnPropertyDescriptor(stream, name)?.get !== getter) return;
    if (own) Object.defineProperty(stream, name, own);
    else Reflect.deleteProperty(stream, name);
  };
}

/** How many callers keep each stdout for data. */
const keepers = new WeakMap<Writable, number>();

/** Whether what is being written to stdout right now is text that {@link keepForData} sends to stderr. */
export function isDiverted(stdout: Writable): boolean {
  return !isData && Boolean(keepers.get(stdout));
}

/** Sends all that is written to stdout to stderr instead, but for {@link writeData}. Returns a function that ends this. */
export function keepForData(stdout: Writable, stderr: Writable): () => void {
  if (stdout === stderr) return () => undefined;
  keepers.set(stdout, (keepers.get(stdout) ?? 0) + 1);
  const restoreConsole = streamConsole();
  // `ctx.spawn` and some loggers write to the descriptor. Node reads it too, when it writes data to a file.
  const restoreDescriptor = overrideProperty(stdout, "fd", (read) => (isData ? read() : Reflect.get(stderr, "fd")));
  const release = interceptWrites(stdout, (inner) => (...args) => {
    if (isData) return inner(...args);
    (stderr.write as Write)(...args);
    // A writer that was told to wait would wait for stdout to drain, which it never would.
    return true;
  });
  return () => {
    release();
    restoreDescriptor();
    restoreConsole();
    keepers.set(stdout, (keepers.get(stdout) ?? 1) - 1);
  };
}

/** Waits until a full stream takes more, and for at least one turn, so that signals and timers run. Throws if it fails. */
export function drained(stream: Writable): Promise<void> {
  if (stream.errored) return Promise.reject(stream.errored);
  if (stream.destroyed) return Promise.reject(new Error("stdout is closed"));
  if (!stream.writableNeedDrain) return new Promise((resolve) => setImmediate(resolve));
  return new Promise((resolve, reject) => {
    const settle = (error?: unknown): void => {
      stream.off("drain", settle).off("close", settle).off("error", settle);
      if (typeof error === "object") reject(error as Error);
      else setImmediate(resolve);
    };
    stream.on("drain", settle).on("close", settle).on("error", settle);
  });
}
