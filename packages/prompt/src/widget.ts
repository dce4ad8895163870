import type { CommonOptions } from "@clack/prompts";
import { type Input, type Output, Stop } from "@tagline/core";

/** Where questions are asked. */
export interface Terminal {
  readonly input: Input;
  readonly output: Output;
  /** Closes the open question, which then rejects with the reason. */
  readonly signal: AbortSignal;
}

const SHOW_CURSOR = "\x1b[?25h";

/** Shows one of clack's prompts until it is answered. Gives `undefined` if the input ends first, as on Ctrl-D. */
export async function show<T>(
  { input, output, signal }: Terminal,
  open: (options: CommonOptions) => Promise<T | symbol>,
): Promise<T | undefined> {
  signal.throwIfAborted();
  const closer = new AbortController();
  let settled = false;
  let suspended = false;
  const close = (): void => void (settled || closer.abort());
  const onKey = (text: string | undefined): void => void (suspended = text === "\x1a");
  // clack would wait for ever once readline stops reading, which it does at the end of input and after Ctrl-Z.
  const onPause = (): void => void setImmediate(() => (suspended && !settled ? input.resume() : close()));
  signal.addEventListener("abort", close);
  input.on("keypress", onKey).on("pause", onPause).on("end", close);
  try {
    const answering = open({ input, output, signal: closer.signal, withGuide: false });
    // Node restores the terminal's mode when a signal kills the process, but it would leave the cursor hidden.
    output.write(SHOW_CURSOR);
    const answer = await answering;
    signal.throwIfAborted();
    if (typeof answer !== "symbol") return answer;
    if (closer.signal.aborted) return undefined;
    throw new Stop("interrupted", { signal: "SIGINT", exitCode: 130 });
  } finally {
    settled = true;
    signal.removeEventListener("abort", close);
    input.off("keypress", onKey).off("pause", onPause).off("end", close);
  }
}
