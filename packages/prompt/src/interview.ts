import type { Input, Io, Output, Settings } from "@tagline/core";
import { createTranslator, paintFor } from "@tagline/terminal";
import { askUntilValid } from "./dialogue.js";
import type { FullQuestion } from "./question.js";
import { chooseSymbols } from "./symbols.js";
import { dropTypeAhead, type Terminal } from "./terminal.js";

/** Asks the questions of one run, one at a time. */
export type Interview = (question: FullQuestion, signal: AbortSignal) => Promise<readonly string[] | undefined>;

/** Progress bars leave the screen until `tagline:resume`, and a pager makes the question wait until the user quits it. */
async function claimScreen(stderr: Output): Promise<void> {
  const pending: Promise<unknown>[] = [];
  stderr.emit("tagline:pause", (promise: Promise<unknown>) => pending.push(promise));
  await Promise.all(pending);
}

/** Lines that were pasted past one answer go to the next question, or are reported if none follows. */
export function createInterview(stdin: Input, stderr: Output, env: Io["env"], settings: Settings = {}): Interview {
  const typeAhead = { text: "" };
  let keepTypeAhead: (() => void) | undefined;
  let previous: Promise<unknown> = Promise.resolve();

  /** A next question comes within this turn of the event loop, and a command may exit within it. */
  function dropSoon(terminal: Terminal): void {
    const timer = setImmediate(drop);
    process.on("exit", drop);
    keepTypeAhead = () => {
      clearImmediate(timer);
      process.off("exit", drop);
    };
    function drop(): void {
      keepTypeAhead?.();
      dropTypeAhead(terminal);
    }
  }

  const askNow: Interview = async (question, signal) => {
    keepTypeAhead?.();
    const terminal: Terminal = {
      input: stdin,
      output: stderr,
      dumb: env["TERM"] === "dumb",
      signal,
      typeAhead,
      paint: paintFor(stderr, env, settings),
      symbols: chooseSymbols(env),
      messages: createTranslator(settings, env),
    };
    try {
      await claimScreen(stderr);
      return await askUntilValid(terminal, question);
    } finally {
      stderr.emit("tagline:resume");
      if (typeAhead.text) dropSoon(terminal);
    }
  };

  return (question, signal) => {
    const answer = previous.then(() => askNow(question, signal));
    previous = answer.catch(() => undefined);
    return answer;
  };
}
