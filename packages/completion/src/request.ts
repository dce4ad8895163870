import { causesOf, messageOf, printable } from "@tagline/core";
import { TIMEOUT_VARIABLE } from "./engine/deadline.js";
import { findAnswer } from "./engine/find.js";
import type { CompletionHost } from "./engine/host.js";
import { reserveStdout, startWatchdog } from "./process-guard.js";
import { DEBUG_VARIABLE, PROTOCOL_VARIABLE, replyOf, WORDS_VARIABLE } from "./protocol.js";

function explain(error: unknown): string {
  const links = causesOf(error).map((link) => (link instanceof Error && link.stack) || messageOf(link));
  return printable(links.join("\ncaused by: "));
}

/** Answers a script's request. With `alone`, the process exists only for this, and ends with it. */
export async function answerRequest(run: CompletionHost, args: readonly string[], alone: boolean): Promise<number> {
  const { io, grammar } = run;
  const words = args.length ? args : (JSON.parse(io.env[WORDS_VARIABLE] || '[""]') as string[]);
  const debug = Boolean(io.env[DEBUG_VARIABLE]);
  const note = (text: string): string => (debug ? `\n${grammar.root.name}: completion: ${text}\n` : "");
  const write = alone ? reserveStdout(debug) : (text: string) => io.stdout.write(text);
  const version = Number(io.env[PROTOCOL_VARIABLE]) || 1;
  const answer = await findAnswer(run, words, {
    anyCase: version > 1,
    onError(error) {
      if (debug) io.stderr.write(note(explain(error)));
    },
    onDeadline(left) {
      if (!alone) return;
      try {
        startWatchdog(left, note(`blocked past the deadline; ${TIMEOUT_VARIABLE} allows more time`));
      } catch (error) {
        this.onError!(error);
      }
    },
  });
  write(replyOf(answer, words.at(-1) ?? "", version));
  // A completer may have left a socket or a timer open.
  return alone ? process.exit(0) : 0;
}
