import type { Writable } from "node:stream";
import { holdPipe, type Pipe } from "./pipe.js";

/** Is called when stdout has failed. It may return an error for `write` to throw, which ends a command that is printing. */
export type StdoutListener = (error: unknown) => Error | undefined;

let listener: StdoutListener | undefined;
const pipes = new Map<"stdout" | "stderr", Pipe>();
/** A process that has given up on a slow reader must not wait for it again when it exits. */
let exitDeadline = Infinity;

/** Node's modules for a pipe or a terminal, and for a file. While neither is loaded, no standard stream has been made. */
const STREAM_MODULES = ["NativeModule net", "NativeModule internal/fs/sync_write_stream"];

/** Creating a standard stream loads much of Node, so `guard` waits for its first use, unless it may exist already. */
function onFirstUse(name: "stdout" | "stderr", guard: (stream: Writable) => void): void {
  const original = Object.getOwnPropertyDescriptor(process, name);
  const loaded = (process as { moduleLoadList?: readonly string[] }).moduleLoadList;
  const mayExist = !loaded?.length || STREAM_MODULES.some((module) => loaded.includes(module));
  if (mayExist || !original?.get || !original.configurable) return guard(process[name]);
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
  stdout.on("error", (error) => {
    failure ??= error;
    listener?.(failure);
  });
  stdout.write = (...args: unknown[]): boolean => {
    pipe?.retry();
    const takesMore = write(...args);
    failure ??= stdout.errored ?? undefined;
    if (!failure) return takesMore;
    const toThrow = listener?.(failure);
    // By default console.log swallows what its stream throws, so an endless loop of it would go on.
    (console as { _ignoreErrors?: boolean })._ignoreErrors = !toThrow;
    if (toThrow) throw toThrow;
    return takesMore;
  };
}

function guardStderr(stderr: Writable): void {
  const pipe = holdPipe(stderr);
  if (pipe) pipes.set("stderr", pipe);
  // There is nowhere left to report it.
  stderr.on("error", () => undefined);
}

/** Blocks until the pipes have taken all that was written, or until `deadline`. Returns stdout's error, if it fails. */
export function flushStreams(deadline: number): unknown {
  exitDeadline = deadline;
  let failure: unknown;
  for (const [name, pipe] of pipes) {
    try {
      pipe.flush(deadline);
    } catch (error) {
      if (name === "stdout") failure = error;
    }
  }
  return failure;
}

/** Watches stdout and stderr for the rest of the process's life, however they are written to. */
export function guardStreams(onStdoutFailure: StdoutListener, onExitFailure: (error: unknown) => void): void {
  const isFirstRun = !listener;
  listener = onStdoutFailure;
  if (!isFirstRun) return;
  onFirstUse("stdout", guardStdout);
  onFirstUse("stderr", guardStderr);
  process.on("exit", () => {
    const failure = flushStreams(exitDeadline);
    if (failure) onExitFailure(failure);
  });
}
