import { type Ask, type Question, Stop } from "@tagline/core";
import type { Interview } from "@tagline/prompt";
import { withPublicErrors } from "./messages.js";
import { mayPrompt } from "./plugin-hooks.js";
import type { Invocation, Run } from "./state.js";

/** Among a run's services, the key of its one interview, which keeps what was typed ahead for the next question. */
const INTERVIEW = {};

async function askOnTerminal(run: Run, question: Question): Promise<readonly string[] | undefined> {
  const { io, grammar, services, stopper } = run;
  const { createInterview } = await import("@tagline/prompt");
  if (!services.values.has(INTERVIEW)) {
    services.values.set(INTERVIEW, createInterview(io.stdin, io.stderr, io.env, grammar.settings));
  }
  const interview = services.values.get(INTERVIEW) as Interview;
  // Reading `io.signal` would make the run wait for the command after Ctrl-C.
  const stopping = new AbortController();
  const release = stopper.onStop(() => stopping.abort(stopper.stopped));
  try {
    return await interview(question, stopping.signal);
  } catch (error) {
    // Raw mode keeps Ctrl-C from being a signal. It must stop the run even if the command catches the error.
    if (error instanceof Stop) stopper.stop(error);
    throw error;
  } finally {
    release();
  }
}

/** Asks on the run's terminal, unless its host answers, or a plugin forbids prompts. */
export function createPrompter(invocation: Invocation): Ask {
  const { run } = invocation;
  const { host, io } = run;
  const ask: Ask = async (given) => {
    if (!(await ask.reaches!(given.field))) return undefined;
    const question: Question = { ...given, check: (texts) => withPublicErrors(invocation, given.check(texts)) };
    return host.ask ? host.ask(question) : askOnTerminal(run, question);
  };
  ask.reaches = async (field) => {
    const hasListener = host.ask ? await host.ask.reaches?.(field) : io.stdin.isTTY && io.stderr.isTTY;
    return Boolean(hasListener) && mayPrompt(invocation);
  };
  return ask;
}
