// The pipe into a pager. Node's stream goes on with a full pipe only when the event loop turns. So a command that
// prints in a loop would never learn that the user has quit, and `process.exit` would drop what is queued. This file
// keeps the queue itself, and writes to the descriptor.
import type { Stream, Writable } from "node:stream";
import { sleepSync } from "@tagline/core";

/** The milliseconds between tries at a full pipe. */
const RETRY = 15;
/** A command that ignores `write`'s result is made to wait once this many bytes are queued, as a terminal would make it. */
const MOST_QUEUED = 16 * 1024 * 1024;
const CHUNK = 65_536;

/** Returns the descriptor behind one of a child's pipes. Windows, Bun and Deno have none that `node:fs` can use. */
function descriptor(pipe: Stream | null | undefined): number | undefined {
  if (process.versions["bun"] || process.versions["deno"]) return undefined;
  const fd = (pipe as { _handle?: { fd?: unknown } } | null | undefined)?._handle?.fd;
  return typeof fd === "number" && fd >= 0 ? fd : undefined;
}

function wouldBlock(error: unknown): boolean {
  return (error as { code?: string }).code === "EAGAIN";
}

/** Blocks until every process has closed the other end of a pipe, which they do when they exit. */
export function waitForCloseSync(pipe: Stream | null | undefined): void {
  const fd = descriptor(pipe);
  if (fd === undefined) return;
  const { readSync } = process.getBuiltinModule("node:fs");
  for (;;) {
    try {
      if (readSync(fd, Buffer.alloc(1)) === 0) return;
    } catch (error) {
      if (!wouldBlock(error)) return;
      sleepSync(RETRY);
    }
  }
}

export class PagerInput {
  /** Whether the pager has stopped reading for good. */
  isBroken = false;
  readonly #pipe: Writable;
  readonly #fd: number | undefined;
  readonly #onDrain: () => void;
  /** The queue is the `#queuedBytes` from `#start` on: what the pipe has not taken yet. */
  #buffer = Buffer.alloc(0);
  #start = 0;
  #queuedBytes = 0;
  /** The queue's size at which a command that never awaits has the pipe tried again. */
  #retryAt = 0;
  #timer: NodeJS.Timeout | undefined;
  #isEnding = false;

  constructor(pipe: Writable, onDrain: () => void) {
    this.#pipe = pipe;
    this.#fd = descriptor(pipe);
    this.#onDrain = onDrain;
    pipe.on("drain", onDrain).on("error", () => {
      this.destroy();
      onDrain();
    });
  }

  /** Whether `endSync` and {@link waitForCloseSync} work here. */
  get canBlock(): boolean {
    return this.#fd !== undefined;
  }

  get isFull(): boolean {
    return !this.isBroken && (this.#queuedBytes > 0 || this.#pipe.writableNeedDrain);
  }

  write(bytes: Uint8Array): void {
    if (this.isBroken) return;
    if (this.#fd === undefined) return void this.#pipe.write(bytes);
    this.#enqueue(bytes);
    if (this.#queuedBytes >= this.#retryAt) this.#send();
    this.#sendSync(MOST_QUEUED);
  }

  /** Closes the pipe once the pager has read everything. */
  end(): void {
    this.#isEnding = true;
    if (!this.#queuedBytes) this.#pipe.end();
  }

  /** Like `end`, for when the event loop will not turn again. */
  endSync(): void {
    this.#sendSync(0);
    this.destroy();
  }

  /** Closes the pipe at once, and drops what is queued. */
  destroy(): void {
    this.isBroken = true;
    clearTimeout(this.#timer);
    this.#queuedBytes = 0;
    this.#pipe.destroy();
  }

  #enqueue(bytes: Uint8Array): void {
    const total = this.#queuedBytes + bytes.length;
    if (this.#start + total > this.#buffer.length) {
      const larger = Buffer.alloc(Math.max(2 * total, CHUNK));
      this.#buffer.copy(larger, 0, this.#start, this.#start + this.#queuedBytes);
      this.#buffer = larger;
      this.#start = 0;
    }
    this.#buffer.set(bytes, this.#start + this.#queuedBytes);
    this.#queuedBytes = total;
  }

  /** Blocks until at most this many bytes are queued. */
  #sendSync(limit: number): void {
    while (this.#queuedBytes > limit) {
      const before = this.#queuedBytes;
      this.#send();
      if (this.#queuedBytes === before) sleepSync(RETRY);
    }
  }

  /** Writes as much as the pipe takes now. */
  #send(): void {
    const { writeSync } = process.getBuiltinModule("node:fs");
    try {
      while (this.#fd !== undefined && this.#queuedBytes) {
        const written = writeSync(this.#fd, this.#buffer, this.#start, this.#queuedBytes);
        this.#start += written;
        this.#queuedBytes -= written;
      }
    } catch (error) {
      if (!wouldBlock(error)) this.destroy();
    }
    this.#retryAt = this.#queuedBytes && this.#queuedBytes + CHUNK;
    if (this.#queuedBytes) this.#timer ??= setTimeout(() => this.#retry(), RETRY);
  }

  #retry(): void {
    this.#timer = undefined;
    this.#send();
    if (this.#queuedBytes) return;
    if (this.#isEnding) this.#pipe.end();
    this.#onDrain();
  }
}
