import type { Ask } from "@tagline/core";
import type { Interview } from "@tagline/prompt";
import type { Call } from "./call.js";
import { mayPrompt } from "./plugin-hooks.js";

function askOnTerminal({ io, grammar, shared: { stopper, host } }: Call): Ask {
  let interview: Interview | undefined;
  const ask: Ask = async (question) => {
    interview ??= (await import("@tagline/prompt")).createInterview(io.stdin, io.stderr, io.env, grammar.settings);
    if (!host.stopper) return interview(question, io.signal);
    // Reading `io.signal` would promise that the command watches it too.
    const stopping = new AbortController();
    const release = stopper.onStop(() => stopping.abort(stopper.stopped));
    return interview(question, stopping.signal).finally(release);
  };
  ask.reaches = () => Boolean(io.stdin.isTTY && io.stderr.isTTY);
  return ask;
}

/** Asks for missing values, on the run's terminal unless its host answers, and unless a plugin forbids it. */
export function askerOf(call: Call): Ask {
  const inner = call.shared.host.ask ?? askOnTerminal(call);
  const ask: Ask = async (question) => ((await ask.reaches!(question.field)) ? inner(question) : undefined);
  ask.reaches = async (field) => Boolean(await inner.reaches?.(field)) && mayPrompt(call);
  return ask;
}
