import type { Ask } from "@tagline/core";
import type { Interview } from "@tagline/prompt";
import type { Call } from "../call.js";

/** Asks for missing values on the run's terminal. */
export function askOnTerminal({ run: { io }, stopper, host }: Call): Ask {
  let ask: Interview | undefined;
  return async (question) => {
    if (!io.stdin.isTTY || !io.stderr.isTTY) return undefined;
    ask ??= (await import("@tagline/prompt")).createInterview(io.stdin, io.stderr);
    if (!host.stopper) return ask(question, io.signal);
    // Reading `io.signal` would promise that the command watches it too.
    const stopping = new AbortController();
    stopper.onStop = () => stopping.abort(stopper.stopped);
    if (stopper.stopped) stopper.onStop();
    return ask(question, stopping.signal).finally(() => (stopper.onStop = undefined));
  };
}
