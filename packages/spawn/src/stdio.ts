// Connects a child's standard streams to a run's.
import type { ChildProcess } from "node:child_process";
import type { Socket } from "node:net";
import type { Readable } from "node:stream";
import { setImmediate as nextTurn } from "node:timers/promises";
import { isatty } from "node:tty";
import type { Io, Output } from "@tagline/core";

type Mode = number | "pipe";

export interface Stdio {
  /** The `stdio` option of `spawn`: the descriptor behind each stream that has one, or else a pipe. */
  readonly modes: readonly Mode[];
  /** Whether the child is on a terminal, which sends it Ctrl-C by itself. */
  readonly hasTerminal: boolean;
  connect(child: ChildProcess): void;
  /** Call this when the child has ended. It returns when all that the child wrote has been passed on. */
  disconnect(): Promise<void>;
}

/** The parts of Node's standard streams that their types leave out. */
interface StandardStream {
  readonly fd?: unknown;
  readonly isTTY?: boolean;
  readonly _handle?: { setBlocking?(blocking: boolean): void };
}

const IS_WINDOWS = process.platform === "win32";
/** More than any pipe holds. What comes after this much was not written by a child that has ended. */
const LARGEST_PIPE = 4 * 1024 * 1024;

/** How many running children share a descriptor with this process. */
let sharingChildren = 0;

/** A stream may name another's descriptor: under `--json`, stdout names stderr's. */
function chooseMode({ fd }: StandardStream): Mode {
  return fd === 0 || fd === 1 || fd === 2 ? fd : "pipe";
}

/** What the run has printed so far must come before what the child prints. */
async function flush(stream: Output): Promise<void> {
  if (stream.writableLength) await new Promise((resolve) => stream.write("", resolve));
}

/**
 * Starting a child makes the pipes that it inherits blocking, for this process too. A write to a full one would then
 * stop the event loop, and with it every signal handler.
 */
function restoreNonBlocking(streams: readonly StandardStream[]): void {
  if (IS_WINDOWS) return;
  for (const stream of streams) {
    if (chooseMode(stream) !== "pipe" && !stream.isTTY) stream._handle?.setBlocking?.(false);
  }
}

/** Copies a child's output to a stream of the run. Returns a function that pauses the copying. */
function copy(from: Readable, to: Output): () => void {
  // A test may pass an object that has `write` alone.
  if ((to as Partial<Output>).on) {
    from.pipe(to, { end: false });
    return () => from.unpipe(to);
  }
  const write = (chunk: Buffer): unknown => to.write(chunk);
  from.on("data", write);
  return () => from.pause().off("data", write);
}

/** Passes on what an ended child has left in a pipe. The pipe may never close, if the child started a service. */
async function drain(from: Readable, to: Output): Promise<void> {
  let bytes = 0;
  const write = (chunk: Buffer): void => {
    bytes += chunk.length;
    if (!to.destroyed && !to.writableEnded) to.write(chunk);
  };
  from.on("data", write).resume();
  let bytesBefore = -1;
  while (!from.readableEnded && bytes > bytesBefore && bytes < LARGEST_PIPE) {
    bytesBefore = bytes;
    // Only the second turn is sure to come after the pipe has been polled.
    await nextTurn();
    await nextTurn();
  }
  from.off("data", write);
}

/** Returns a function to call when the child has ended. */
function connectOutput(from: Readable, to: Output): () => Promise<void> {
  const pause = copy(from, to);
  return async () => {
    pause();
    await drain(from, to);
    if (from.readableEnded || from.destroyed) return;
    // What a service prints later is still shown, but does not keep this process alive.
    (from as Partial<Socket>).unref?.();
    copy(from, to);
    from.resume();
  };
}

export async function prepareStdio({ stdin, stdout, stderr }: Io): Promise<Stdio> {
  await Promise.all([flush(stdout), flush(stderr)]);
  const streams = [stdin, stdout, stderr] as StandardStream[];
  const modes = streams.map(chooseMode);
  const descriptors = modes.filter((mode) => mode !== "pipe");
  const endings: (() => unknown)[] = [];
  return {
    modes,
    hasTerminal: IS_WINDOWS || descriptors.some((descriptor) => isatty(descriptor)),
    connect(child) {
      if (descriptors.length > 0) {
        sharingChildren++;
        endings.push(() => {
          sharingChildren--;
          // Most programs fail on a pipe that does not block, so it stays as it is while another child runs.
          if (sharingChildren === 0) restoreNonBlocking(streams);
        });
      }
      if (child.stdout) endings.push(connectOutput(child.stdout, stdout));
      if (child.stderr) endings.push(connectOutput(child.stderr, stderr));
      const input = child.stdin;
      if (!input) return;
      // A child need not read its input.
      input.on("error", () => undefined);
      if (stdin.readableEnded) input.end();
      else stdin.pipe(input);
      endings.push(() => stdin.unpipe(input));
    },
    async disconnect() {
      await Promise.all(endings.map((end) => end()));
    },
  };
}
