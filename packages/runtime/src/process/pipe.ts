// Node queues what a full pipe does not take, and goes back to it only when the event loop turns. So a command that
// prints in a loop never learns that the reader has left, and `process.exit` drops the queue. Holding the queue here
// mends both, without ever blocking a running command on a slow reader.
import { writeSync } from "node:fs";
import type { Writable } from "node:stream";

type Done = (error?: Error | null) => void;

interface Chunk {
  readonly chunk: string | Uint8Array;
  readonly encoding: BufferEncoding;
}

/** The parts of Node's stream for a pipe that its types leave out. */
interface PipeStream extends Writable {
  readonly fd: number;
  readonly writableBuffer: readonly Chunk[];
  readonly _type?: string;
  readonly _handle?: { readonly writeQueueSize?: number };
}

export interface Pipe {
  /** Tries the stalled write again if enough has piled up behind it. */
  nudge(): void;
  /** Blocks until all is written, or until the time `deadline`. Throws if the pipe fails. */
  flush(deadline: number): void;
}

const NUDGE_EVERY = 65_536;

function bytesOf({ chunk, encoding }: Chunk): Uint8Array {
  return typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk;
}

/** Writes what the pipe takes now, and gives the rest. */
function writeSome(fd: number, bytes: Uint8Array): Uint8Array {
  try {
    return bytes.subarray(writeSync(fd, bytes));
  } catch (error) {
    if ((error as { code?: string }).code === "EAGAIN") return bytes;
    throw error;
  }
}

/** Takes over the writing of a standard stream, if it is one of Node's non-blocking pipes. */
export function holdPipe(writable: Writable): Pipe | undefined {
  const stream = writable as PipeStream;
  if (stream._type !== "pipe" || stream._handle?.writeQueueSize === undefined || process.platform === "win32")
    return undefined;
  // A plugin may change what the stream says later.
  const { fd } = stream;
  const writeLater = stream._write.bind(stream);
  /** A write that the pipe took only a part of, in this turn of the event loop. */
  let stalled: { readonly rest: Uint8Array; readonly done: Done } | undefined;
  /** The last such write that was left to Node at the end of its turn. */
  let queued: Uint8Array = new Uint8Array();
  let handOver: NodeJS.Immediate | undefined;
  let nudgeAt = 0;

  const write = (bytes: Uint8Array, done: Done): void => {
    let rest: Uint8Array;
    try {
      rest = writeSome(fd, bytes);
    } catch (error) {
      return done(error as Error);
    }
    if (!rest.length) return done();
    stalled = { rest, done };
    nudgeAt = stream.writableLength + NUDGE_EVERY;
    handOver ??= setImmediate(() => {
      const last = stalled;
      stalled = handOver = undefined;
      if (last) writeLater((queued = last.rest), "buffer" as BufferEncoding, last.done);
    });
  };
  stream._write = (chunk: Chunk["chunk"], encoding, done) => write(bytesOf({ chunk, encoding }), done);
  stream._writev = (chunks, done) => write(Buffer.concat(chunks.map(bytesOf)), done);

  return {
    nudge() {
      if (!stalled || stream.writableLength < nudgeAt) return;
      const { rest, done } = stalled;
      stalled = undefined;
      write(rest, done);
    },
    flush(deadline) {
      if (!stream.writableLength || stream.errored) return;
      const head = stalled?.rest ?? queued.subarray(queued.length - (stream._handle?.writeQueueSize ?? 0));
      let rest: Uint8Array = Buffer.concat([head, ...stream.writableBuffer.map(bytesOf)]);
      const nap = new Int32Array(new SharedArrayBuffer(4));
      while ((rest = writeSome(fd, rest)).length && Date.now() < deadline) Atomics.wait(nap, 0, 0, 1);
    },
  };
}
