// Node queues what a full pipe does not take, and tries again only when the event loop turns. So a command that prints
// in a loop never learns that the reader has left, and `process.exit` drops the queue. Keeping the queue here fixes
// both, without ever blocking a running command on a slow reader.
import { writeSync } from "node:fs";
import type { Writable } from "node:stream";
import { sleepSync } from "@tagline/core";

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
  retry(): void;
  /** Blocks until all is written, or until the time `deadline`. It is for a process about to end. Throws if the pipe fails. */
  flush(deadline: number): void;
}

const RETRY_EVERY = 65_536;

function toBytes({ chunk, encoding }: Chunk): Uint8Array {
  return typeof chunk === "string" ? Buffer.from(chunk, encoding) : chunk;
}

/** Writes what the pipe takes now, and returns the rest. */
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
  const isNodePipe = stream._type === "pipe" && stream._handle?.writeQueueSize !== undefined;
  if (!isNodePipe || process.platform === "win32") return undefined;
  // A plugin may change `fd` later, as `--json` does.
  const { fd } = stream;
  const writeLater = stream._write.bind(stream);
  /** A write that the pipe took only a part of, in this turn of the event loop. */
  let stalled: { readonly rest: Uint8Array; readonly done: Done } | undefined;
  /** The last such write that was left to Node at the end of its turn. */
  let queued: Uint8Array = new Uint8Array();
  let handOver: NodeJS.Immediate | undefined;
  let retryAt = 0;
  /** What an earlier call of `flush` had no time to write. */
  let unflushed: Uint8Array | undefined;

  const leaveToNode = (): void => {
    const last = stalled;
    stalled = undefined;
    handOver = undefined;
    if (!last) return;
    queued = last.rest;
    writeLater(queued, "buffer" as BufferEncoding, last.done);
  };
  const collectUnwritten = (): Uint8Array => {
    const bytesInNode = stream._handle?.writeQueueSize ?? 0;
    const head = stalled?.rest ?? queued.subarray(queued.length - bytesInNode);
    return Buffer.concat([head, ...stream.writableBuffer.map(toBytes)]);
  };
  const write = (bytes: Uint8Array, done: Done): void => {
    let rest: Uint8Array;
    try {
      rest = writeSome(fd, bytes);
    } catch (error) {
      return done(error as Error);
    }
    if (!rest.length) return done();
    stalled = { rest, done };
    retryAt = stream.writableLength + RETRY_EVERY;
    handOver ??= setImmediate(leaveToNode);
  };
  stream._write = (chunk: Chunk["chunk"], encoding, done) => write(toBytes({ chunk, encoding }), done);
  stream._writev = (chunks, done) => write(Buffer.concat(chunks.map(toBytes)), done);

  return {
    retry() {
      if (!stalled || stream.writableLength < retryAt) return;
      const { rest, done } = stalled;
      stalled = undefined;
      write(rest, done);
    },
    flush(deadline) {
      if (!stream.writableLength || stream.errored) return;
      unflushed = writeSome(fd, unflushed ?? collectUnwritten());
      while (unflushed.length > 0 && Date.now() < deadline) {
        sleepSync(1);
        unflushed = writeSome(fd, unflushed);
      }
    },
  };
}
