// What every kind of question shares: the keyboard, Ctrl-C, Ctrl-Z and the end of input.
import { type Input, type Output, printable, Stop } from "@tagline/core";
import { type Paint, PLAIN, printableWithStyles, type Translator } from "@tagline/terminal";
import { openKeyboard, type TypeAhead } from "./keyboard.js";
import { suspend } from "./raw-mode.js";
import type { Symbols } from "./symbols.js";

/** Where questions are asked. */
export interface Terminal {
  readonly input: Input;
  readonly output: Output;
  /** Whether it understands no escape sequences. */
  readonly dumb: boolean;
  /** Closes the open question, which then rejects with the signal's reason. */
  readonly signal: AbortSignal;
  readonly typeAhead: TypeAhead;
  readonly paint: Paint;
  readonly symbols: Symbols;
  readonly messages: Translator;
}

/** How a question receives its keys. */
export interface Listener {
  /** Once this returns `false`, further characters wait for the next question. */
  isOpen(): boolean;
  onCharacter(character: string): void;
  /** Is called on Ctrl-Z. `suspend` returns after `fg`, when the question must be drawn again. */
  aroundSuspend(suspend: () => void): void;
}

/** The keyboard, as one question sees it. */
export interface Keys {
  readonly listen: (listener: Listener) => void;
  /** Aborts when no answer can come. */
  readonly closed: AbortSignal;
  /** Ends the question as the end of input does. */
  readonly close: () => void;
}

export const CTRL_C = "\x03";
const CTRL_Z = "\x1a";

/** Escapes the control characters in a question, apart from the colours that the command added with `styles`. */
export function printableText({ paint }: Terminal, text: string): string {
  return printableWithStyles(text, paint !== PLAIN);
}

/** Discards input that no question will read. The warning does not show it, since it may be a secret. */
export function dropTypeAhead({ typeAhead, output, paint, messages }: Terminal): void {
  const count = typeAhead.text.split("\r").filter(Boolean).length;
  typeAhead.text = "";
  if (!count) return;
  const label = paint.warning(`${printable(messages.text("label.warning"))}:`);
  output.write(`${label} ${printable(messages.text("prompt.ignored", { count }))}\n`);
}

/** Says why an answer was refused. */
export function complain(terminal: Terminal, { message, hint }: { message: string; hint?: string | undefined }): void {
  terminal.output.write(`${printableText(terminal, hint ? `${message} (${hint})` : message)}\n`);
  // The lines after a refused answer were meant for later questions.
  dropTypeAhead(terminal);
}

/**
 * Lends the keyboard to one question, which resolves with `undefined` if it is cancelled or closed. Cancelling it stops
 * the run, as SIGINT does. The result is `undefined` if the input ends first, as on Ctrl-D.
 */
export async function withKeyboard<T>(
  { input, signal, typeAhead }: Terminal,
  question: (keys: Keys) => Promise<{ readonly value: T } | undefined>,
): Promise<T | undefined> {
  signal.throwIfAborted();
  const closer = new AbortController();
  let isSettled = false;
  let listener: Listener | undefined;
  const keyboard = openKeyboard(input, typeAhead, deliverKeys);

  function deliverKeys(): void {
    while (listener?.isOpen()) {
      const character = keyboard.next();
      if (character === undefined) return;
      if (character !== CTRL_Z) listener.onCharacter(character);
      else if (process.platform !== "win32") listener.aroundSuspend(() => suspend(input));
    }
  }
  function listen(given: Listener): void {
    listener = given;
    deliverKeys();
  }
  function close(): void {
    if (!isSettled) closer.abort();
  }

  signal.addEventListener("abort", close);
  input.on("end", close).on("error", close);
  try {
    const answer = await question({ listen, closed: closer.signal, close });
    isSettled = true;
    await keyboard.drain();
    signal.throwIfAborted();
    const wasCancelled = !answer && !closer.signal.aborted;
    if (!wasCancelled && !typeAhead.text.includes(CTRL_C)) return answer?.value;
    typeAhead.text = "";
    throw new Stop("interrupted", { signal: "SIGINT", exitCode: 130 });
  } finally {
    isSettled = true;
    signal.removeEventListener("abort", close);
    input.off("end", close).off("error", close);
    await keyboard.close();
  }
}
