import { type Input, type Output, Stop } from "@tagline/core";
import { openKeyboard, type TypeAhead } from "./keyboard.js";
import { suspend } from "./raw-mode.js";

/** Where questions are asked. */
export interface Terminal {
  readonly input: Input;
  readonly output: Output;
  /** Whether it knows no escape sequences. */
  readonly dumb: boolean;
  /** Closes the open question, which then rejects with the reason. */
  readonly signal: AbortSignal;
  readonly ahead: TypeAhead;
}

/** What one question is given. */
export interface Keys {
  /** Hands over one character at a time while `wanted()` holds. The rest wait for the next question. */
  listen(wanted: () => boolean, onKey: (key: string) => void): void;
  /** Fires when no answer can come. */
  readonly closed: AbortSignal;
  /** Ends the question as the end of input does. */
  close(): void;
}

export const CTRL_C = "\x03";
const CTRL_Z = "\x1a";

/**
 * Lends the keyboard to one question, which gives a symbol if it is cancelled or closed.
 * The result is `undefined` if the input ends first, as on Ctrl-D.
 */
export async function withKeyboard<T>(
  { input, signal, ahead }: Terminal,
  question: (keys: Keys) => Promise<T | symbol>,
): Promise<T | undefined> {
  signal.throwIfAborted();
  const closer = new AbortController();
  let settled = false;
  const close = (): void => void (settled || closer.abort());
  let feed = (): void => undefined;
  const keyboard = openKeyboard(input, ahead, () => feed());
  const listen: Keys["listen"] = (wanted, onKey) => {
    feed = () => {
      for (let key; wanted() && (key = keyboard.next());) {
        if (key !== CTRL_Z) onKey(key);
        else if (process.platform !== "win32") suspend(input);
      }
    };
    feed();
  };
  signal.addEventListener("abort", close);
  input.on("end", close).on("error", close);
  try {
    const answer = await question({ listen, closed: closer.signal, close });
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
    await keyboard.close();
  }
}
