// Joins a child's standard streams to a run's.
import type { ChildProcess } from "node:child_process";
import type { Io, Output } from "@tagline/core";

export interface Stdio {
  /** What `spawn` is given: the descriptor behind a stream that has one, else a pipe. */
  readonly modes: readonly (number | "pipe")[];
  /** Connects the pipes, and gives a function that lets go of stdin. */
  connect(child: ChildProcess): () => void;
}

function modeOf(stream: object, descriptor: number): number | "pipe" {
  return (stream as { fd?: unknown }).fd === descriptor ? descriptor : "pipe";
}

/** What the run has printed so far must come before what the child prints. */
function flushed(stream: Output): Promise<unknown> | undefined {
  return stream.writableLength ? new Promise((resolve) => stream.write("", resolve)) : undefined;
}

export async function stdioOf({ stdin, stdout, stderr }: Io): Promise<Stdio> {
  await Promise.all([flushed(stdout), flushed(stderr)]);
  return {
    modes: [stdin, stdout, stderr].map(modeOf),
    connect(child) {
      for (const [from, to] of [
        [child.stdout, stdout],
        [child.stderr, stderr],
      ] as const) {
        // A test may pass an object that has `write` alone.
        if ((to as Partial<Output>).on) from?.pipe(to, { end: false });
        else from?.on("data", (chunk: Buffer) => to.write(chunk));
      }
      const input = child.stdin;
      if (!input) return () => undefined;
      // A child need not read its input.
      input.on("error", () => undefined);
      if (stdin.readableEnded) input.end();
      else stdin.pipe(input);
      return () => void stdin.unpipe(input);
    },
  };
}
