import { PassThrough } from "node:stream";
import type { CommonOptions } from "@clack/prompts";
import { type Input, type Output, Stop } from "@tagline/core";
import { openKeyboard, type TypeAhead } from "./keyboard.js";
import { suspend } from "./raw-mode.js";

/** Where questions are asked. */
export interface Terminal {
  readonly input: Input;
  readonly output: Output;
  /** Closes the open question, which then rejects with the reason. */
  readonly signal: AbortSignal;
  readonly ahead: TypeAhead;
}

const SHOW_CURSOR = "\x1b[?25h";
const [CTRL_C, CTRL_Z] = ["\x03", "\x1a"];

/** Shows one of clack's prompts until it is answered. Gives `undefined` if the input ends first, as on Ctrl-D. */
export async function show<T>(
  { input, output, signal, ahead }: Terminal,
  open: (options: CommonOptions) => Promise<T | symbol>,
): Promise<T | undefined> {
  signal.throwIfAborted();
  const closer = new AbortController();
  let settled = false;
  const close = (): void => void (settled || closer.abort());
  // clack would wait for ever once readline stops reading, which it does on Ctrl-D.
  const keys = new PassThrough().on("pause", () => setImmediate(close));
  // One character at a time: given more, readline puts them in the wrong place, and swallows what follows Enter.
  const feed = (): void => {
    for (let key; keys.readableFlowing && (key = keyboard.next());) {
      if (key !== CTRL_Z) keys.emit("data", key);
      else if (process.platform !== "win32") suspend(input);
    }
  };
  const keyboard = openKeyboard(input, ahead, feed);
  signal.addEventListener("abort", close);
  input.on("end", close).on("error", close);
  try {
    const answering = open({ input: keys, output, signal: closer.signal, withGuide: false });
    // Node restores the terminal's mode when a signal kills the process, but it would leave the cursor hidden.
    output.write(SHOW_CURSOR);
    feed();
    const answer = await answering;
    settled = true;
    await keyboard.drain();
    signal.throwIfAborted();
    if (!ahead.text.includes(CTRL_C)) {
      if (typeof answer !== "symbol") return answer;
      if (closer.signal.aborted) return undefined;
    }
    ahead.text = "";
    throw new Stop("interrupted", { signal: "SIGINT", exitCode: 130 });
  } finally {
    settled = true;
    signal.removeEventListener("abort", close);
    input.off("end", close).off("error", close);
    keyboard.close();
  }
}
