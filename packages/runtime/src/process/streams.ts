import type { Writable } from "node:stream";
import { holdPipe, type Pipe } from "./pipe.js";

/** Hears that stdout has failed. It may give an error for `write` to throw, which unwinds a command that is printing. */
export type StdoutListener = (error: unknown) => Error | undefined;

let listener: StdoutListener | undefined;
const pipes = new Map<"stdout" | "stderr", Pipe>();

/** Making a standard stream loads much of Node, so this waits for its first use, unless that cost is already paid. */
function onFirstUse(name: "stdout" | "stderr", guard: (stream: Writable) => void): void {
  const original = Object.getOwnPropertyDescriptor(process, name);
  const loaded = (process as { moduleLoadList?: readonly string[] }).moduleLoadList;
  if (!original?.get || !original.configurable || !loaded?.length || loaded.includes("NativeModule stream")) {
    return guard(process[name]);
  }
  Object.defineProperty(process, name, {
    ...original,
    get() {
      Object.defineProperty(process, name, original);
      guard(process[name]);
      return process[name];
    },
  });
}

function guardStdout(stdout: Writable): void {
  const pipe = holdPipe(stdout);
  if (pipe) pipes.set("stdout", pipe);
  const write = stdout.write.bind(stdout) as (...args: unknown[]) => boolean;
  let failure: unknown;
  stdout.on("error", (error) => listener!((failure ??= error)));
  stdout.write = (...args: unknown[]): boolean => {
    pipe?.nudge();
    const more = write(...args);
    failure ??= stdout.errored ?? undefined;
    const unwind = failure ? listener!(failure) : undefined;
    // Left alone, console.log swallows what its stream throws, and an endless loop of it would go on.
    if (failure) (console as { _ignoreErrors?: boolean })._ignoreErrors = !unwind;
    if (unwind) throw unwind;
    return more;
  };
}

function guardStderr(stderr: Writable): void {
  const pipe = holdPipe(stderr);
  if (pipe) pipes.set("stderr", pipe);
  // There is nowhere left to report it.
  stderr.on("error", () => undefined);
}

/** Blocks until the pipes have taken all that was written, or until `deadline`. Gives stdout's error, if it fails. */
export function flushStreams(deadline = Infinity): unknown {
  let failure: unknown;
  for (const [name, pipe] of pipes) {
    try {
      pipe.flush(deadline);
    } catch (error) {
      if (name === "stdout") failure = error;
    }
  }
  pipes.clear();
  return failure;
}

/** Watches stdout and stderr for the rest of the process's life, however they are written to. */
export function guardStreams(onStdoutFailure: StdoutListener, onExitFailure: (error: unknown) => void): void {
  const first = !listener;
  listener = onStdoutFailure;
  if (!first) return;
  onFirstUse("stdout", guardStdout);
  onFirstUse("stderr", guardStderr);
  process.on("exit", () => {
    const failure = flushStreams();
    if (failure) onExitFailure(failure);
  });
}
