import { Readable } from "node:stream";
import { CommandError, type Input } from "@tagline/core";
import type { LineSource } from "./source.js";

const NEWLINE = 0x0a;
const LONGEST_LINE = 16 * 1024 * 1024;

/** Reads a script's lines. As in `sh`, a command that reads stdin gets the lines after its own. */
export function scriptSource(stdin: Input, signal: AbortSignal): LineSource {
  let buffer: Buffer = Buffer.alloc(0);
  let ended = stdin.readableEnded || stdin.destroyed;
  let failure: unknown;
  let lineNumber = 0;
  let waiting: (() => void)[] = [];

  const wake = (): void => {
    for (const resume of waiting) resume();
    waiting = [];
  };
  const onData = (chunk: Buffer | string): void => {
    buffer = Buffer.concat([buffer, Buffer.from(chunk)]);
    stdin.pause();
    wake();
  };
  const onEnd = (): void => {
    ended = true;
    wake();
  };
  const onError = (error: unknown): void => {
    failure = error;
    onEnd();
  };
  const fillUntil = async (enough: () => boolean): Promise<void> => {
    while (!ended && !signal.aborted && !enough()) {
      await new Promise<void>((resolve) => {
        waiting.push(resolve);
        stdin.resume();
      });
    }
  };
  /** Takes the first line with its ending, or all that there is. */
  const take = (): Buffer => {
    const line = buffer.subarray(0, buffer.indexOf(NEWLINE) + 1 || buffer.length);
    buffer = buffer.subarray(line.length);
    if (line.at(-1) === NEWLINE) lineNumber++;
    return line;
  };

  stdin.pause().on("data", onData).on("end", onEnd).on("close", onEnd).on("error", onError);
  signal.addEventListener("abort", wake);

  return {
    get lineNumber() {
      return lineNumber;
    },
    async read() {
      await fillUntil(() => buffer.includes(NEWLINE) || buffer.length > LONGEST_LINE);
      if (failure) throw new CommandError("cannot read stdin", { kind: "stdin", cause: failure });
      if (signal.aborted || !buffer.length) return undefined;
      const line = take();
      if (line.at(-1) !== NEWLINE) lineNumber++;
      if (line.length > LONGEST_LINE) throw new CommandError(`line ${lineNumber} is over 16 MiB`, { kind: "stdin" });
      return line.toString().replace(/^\uFEFF|\r?\n$/g, "");
    },
    lend() {
      let view: Readable | undefined;
      const supply = async (to: Readable): Promise<void> => {
        await fillUntil(() => to.destroyed || buffer.length > 0);
        if (!to.destroyed) to.push(buffer.length ? take() : null);
      };
      return {
        // A line at a time, each in a later turn, so that a command that wants one line is not handed the rest.
        get stdin() {
          return (view ??= new Readable({ highWaterMark: 0, read: () => void setImmediate(() => void supply(view!)) }));
        },
        end() {
          if (!view) return;
          view.removeAllListeners("data");
          const unread = view.readableLength ? Buffer.from(view.read(view.readableLength) ?? "") : Buffer.alloc(0);
          view.destroy();
          if (!unread.length) return;
          lineNumber -= unread.filter((byte) => byte === NEWLINE).length;
          buffer = Buffer.concat([unread, buffer]);
        },
      };
    },
    close() {
      signal.removeEventListener("abort", wake);
      stdin.off("data", onData).off("end", onEnd).off("close", onEnd).off("error", onError).pause();
      if (buffer.length && !ended) stdin.unshift(buffer);
    },
  };
}
