import type { Ask } from "@tagline/core";
import type { Call } from "../call.js";

/** Asks for missing values on the run's terminal. */
export function askOnTerminal({ run: { io }, stopper, host }: Call): Ask {
  return async (question) => {
    if (!io.stdin.isTTY || !io.stderr.isTTY) return undefined;
    const { ask } = await import("@tagline/prompt");
    const terminal = { input: io.stdin, output: io.stderr };
    if (!host.stopper) return ask(question, { ...terminal, signal: io.signal });
    // Reading `io.signal` would promise that the command watches it too.
    const stopping = new AbortController();
    stopper.onStop = () => stopping.abort(stopper.stopped);
    if (stopper.stopped) stopper.onStop();
    return ask(question, { ...terminal, signal: stopping.signal }).finally(() => (stopper.onStop = undefined));
  };
}
