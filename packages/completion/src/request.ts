// The request that a completion script makes: `PROGRAM --tagline-complete ARGUMENTS...`.
import { causesOf, isProblem, messageOf, printable } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import { TIMEOUT_VARIABLE } from "./engine/deadline.js";
import { findSuggestions } from "./engine/find-suggestions.js";
import type { CompletionHost } from "./engine/host.js";
import { reserveStdout, startWatchdog } from "./process-guard.js";
import { DEBUG_VARIABLE, formatReply, PROTOCOL_VARIABLE, WORDS_VARIABLE } from "./protocol.js";

/** An error with its causes and their stacks. Secrets are masked before anything is escaped. */
function explain(thrown: unknown, translator: Translator): string {
  const error = isProblem(thrown) ? translator.usageError(thrown) : thrown;
  const texts = causesOf(error).map((cause) => (cause instanceof Error && cause.stack) || messageOf(cause));
  return printable(translator.render(texts.join("\ncaused by: ")));
}

/** With `isWholeProcess`, the process exists only for this request, and ends with it. */
export async function answerRequest(
  host: CompletionHost,
  args: readonly string[],
  isWholeProcess: boolean,
): Promise<number> {
  const { io, grammar } = host;
  const argv = args.length ? args : (JSON.parse(io.env[WORDS_VARIABLE] || '[""]') as string[]);
  const isDebug = Boolean(io.env[DEBUG_VARIABLE]);
  const debugNote = (text: string): string => (isDebug ? `\n${grammar.root.name}: completion: ${text}\n` : "");
  const write = isWholeProcess ? reserveStdout(isDebug) : (text: string) => io.stdout.write(text);
  const version = Number(io.env[PROTOCOL_VARIABLE]) || 1;

  const reply = await findSuggestions(host, argv, {
    anyCase: version > 1,
    onError(error, translator) {
      if (isDebug) io.stderr.write(debugNote(explain(error, translator)));
    },
    onDeadline(timeLeft) {
      if (!isWholeProcess) return;
      try {
        startWatchdog(timeLeft, debugNote(`blocked past the deadline; ${TIMEOUT_VARIABLE} allows more time`));
      } catch (error) {
        if (isDebug) io.stderr.write(debugNote(messageOf(error)));
      }
    },
  });
  write(formatReply(reply, argv.at(-1) ?? "", version));
  // A completer may have left a socket or a timer open.
  return isWholeProcess ? process.exit(0) : 0;
}
