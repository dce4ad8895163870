import { Readable } from "node:stream";
import { CommandError, type Input, type Message, message, messageOf, type Text } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import { decodeLoosely, evenLineEnds, notText, type TextError } from "@tagline/text";
import { LONGEST_LINE, LONGEST_LINE_MIB } from "../limits.js";
import type { LineSource } from "./source.js";
import { createTranscoder } from "./transcoder.js";

const [LF, CR] = [0x0a, 0x0d];

/** The length of the first line with its ending, or 0 if that has not come. */
function lineLength(bytes: Buffer): number {
  const feed = bytes.indexOf(LF);
  const back = bytes.subarray(0, feed < 0 ? undefined : feed).indexOf(CR);
  return (back < 0 || back === feed - 1 ? feed : back) + 1;
}

/** The error that ends a script at a line which cannot be read. */
export function unreadableLine(translator: Translator, line: number, reason: Text, advice?: Message): CommandError {
  const text = translator.text("invalid-value.file", { file: message("name.line", { line }), reason });
  return new CommandError(text, { kind: "stdin", hint: advice && translator.render(advice) });
}

/** Reads a script's lines. As in `sh`, a command that reads stdin gets the lines after its own. */
export function scriptSource(stdin: Input, signal: AbortSignal, translator: Translator): LineSource {
  let buffer: Buffer = Buffer.alloc(0);
  let ended = stdin.readableEnded || stdin.destroyed;
  const transcode = createTranscoder();
  let failure: CommandError | undefined;
  /** Who took a line that ended in CR, as long as the LF of a CRLF may be yet to come. */
  let halfEndedFor: "console" | "command" | undefined;
  /** The first line of the current command that held bytes of another encoding. */
  let damagedLine = 0;
  let lineNumber = 0;
  let waiting: (() => void)[] = [];

  const unreadable = ({ reason, advice }: TextError, line: number): CommandError =>
    unreadableLine(translator, line, reason, advice);
  const wake = (): void => {
    for (const resume of waiting) resume();
    waiting = [];
  };
  const append = (chunk: Buffer | undefined): void => {
    try {
      buffer = Buffer.concat([buffer, transcode(chunk)]);
      if (!buffer.length) return;
      if (buffer[0] === LF && halfEndedFor === "console") buffer = buffer.subarray(1);
      // A command gets every byte, so its LF stays, and is not counted as a line.
      else if (buffer[0] === LF && halfEndedFor) lineNumber--;
      halfEndedFor = undefined;
    } catch (error) {
      failure = unreadable(error as TextError, 1);
      ended = true;
    }
  };
  const onData = (chunk: Buffer | string): void => {
    append(Buffer.from(chunk));
    stdin.pause();
    wake();
  };
  const onEnd = (): void => {
    if (!ended) append(undefined);
    ended = true;
    wake();
  };
  const onError = (error: unknown): void => {
    const text = translator.text("invalid-value.file", { file: "stdin", reason: messageOf(error) });
    failure = new CommandError(text, { kind: "stdin", cause: error });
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
  const take = (taker: "console" | "command"): Buffer => {
    const line = buffer.subarray(0, lineLength(buffer) || buffer.length);
    buffer = buffer.subarray(line.length);
    if (lineLength(line)) lineNumber++;
    if (line.at(-1) === CR && !buffer.length) halfEndedFor = taker;
    return line;
  };

  stdin.pause().on("data", onData).on("end", onEnd).on("close", onEnd).on("error", onError);
  signal.addEventListener("abort", wake);

  return {
    get lineNumber() {
      return lineNumber;
    },
    async read() {
      await fillUntil(() => lineLength(buffer) > 0 || buffer.length > LONGEST_LINE);
      if (failure) throw failure;
      if (signal.aborted || !buffer.length) return undefined;
      const line = take("console");
      if (!lineLength(line)) lineNumber++;
      if (line.length > LONGEST_LINE) {
        throw unreadableLine(translator, lineNumber, message("file.limit", { unit: "MiB", most: LONGEST_LINE_MIB }));
      }
      try {
        const { text, damaged } = decodeLoosely(line, "utf8");
        if (damaged) damagedLine ||= lineNumber;
        return evenLineEnds(text).replace(/\n$/, "");
      } catch (error) {
        throw unreadable(error as TextError, lineNumber);
      }
    },
    checkWords(words) {
      if (damagedLine && words.some(({ text }) => text.includes("\ufffd")))
        throw unreadable(notText(damagedLine, false), damagedLine);
      damagedLine = 0;
    },
    lend() {
      let view: Readable | undefined;
      const pushLine = async (to: Readable): Promise<void> => {
        await fillUntil(() => to.destroyed || buffer.length > 0);
        if (!to.destroyed) to.push(buffer.length ? take("command") : null);
      };
      return {
        // A line at a time, each in a later turn, so that a command that wants one line is not handed the rest.
        get stdin() {
          view ??= new Readable({ highWaterMark: 0, read: () => void setImmediate(() => void pushLine(view!)) });
          return view;
        },
        end() {
          if (!view) return;
          view.removeAllListeners("data");
          const unread = view.readableLength ? Buffer.from(view.read(view.readableLength) ?? "") : Buffer.alloc(0);
          view.destroy();
          if (!unread.length) return;
          lineNumber -= unread.toString("latin1").match(/\r\n?|\n/g)?.length ?? 0;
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
