import type { Writable } from "node:stream";

/** A stream's `write`. */
export type Write = (chunk: string | Uint8Array, ...rest: unknown[]) => boolean;

/** Replaces a stream's `write` with what `wrap` makes of it. Gives a function that undoes this, in any order with others. */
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

/** Writes to stdout even while {@link keepForData} is in force. */
export function writeData(stdout: Writable, text: string): boolean {
  isData = true;
  try {
    return stdout.write(text);
  } finally {
    isData = false;
  }
}

/** In Bun and Deno the console writes straight to the descriptor. This has it use the streams, as Node's does. */
function streamConsole(): () => void {
  const { stdout, stderr, versions } = process;
  if (!versions["bun"] && !versions["deno"]) return () => undefined;
  const own = new (process.getBuiltinModule("node:console").Console)({ stdout, stderr });
  const names = Object.keys(own) as (keyof Console)[];
  const before = Object.fromEntries(names.map((name) => [name, console[name]]));
  Object.assign(console, own);
  return () => Object.assign(console, before);
}

/** Has stdout name stderr's descriptor, which is where `ctx.spawn` and some loggers look. Node writes data to a file at once. */
function lendDescriptor(stdout: Writable, stderr: Writable): () => void {
  const own = Object.getOwnPropertyDescriptor(stdout, "fd");
  if (!own?.configurable || !("value" in own)) return () => undefined;
  Object.defineProperty(stdout, "fd", { get: (): unknown => (isData ? own.value : Reflect.get(stderr, "fd")) });
  return () => Object.defineProperty(stdout, "fd", own);
}

/** Sends all that is written to stdout to stderr instead, but for {@link writeData}. Gives a function that ends this. */
export function keepForData(stdout: Writable, stderr: Writable): () => void {
  if (stdout === stderr) return () => undefined;
  const restoreConsole = streamConsole();
  const restoreDescriptor = lendDescriptor(stdout, stderr);
  const release = interceptWrites(stdout, (inner) => (...args) => {
    if (isData) return inner(...args);
    (stderr.write as Write)(...args);
    // A writer that was told to wait would wait for stdout to drain, which it never would.
    return true;
  });
  return () => (release(), restoreDescriptor(), restoreConsole());
}

/** Waits until a full stream takes more, and else for one turn, in which signals and timers get theirs. Throws if it fails. */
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
