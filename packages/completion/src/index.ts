import type { Completion, Grammar } from "@tagline/core";
import { findAnswer } from "./engine/find.js";
import type { CompletionHost } from "./engine/host.js";
import type { StaticShell } from "./static/script.js";

export { answerOption, CompletionCommand } from "./completion-command.js";
export { findAnswer, type Observer } from "./engine/find.js";
export type { CompletionHost } from "./engine/host.js";
export type { Answer, Offer } from "./engine/offer.js";
export { answerRequest } from "./request.js";
export type { StaticShell };

/** What `program.complete` returns. */
export async function listCompletions(host: CompletionHost, argv: readonly string[]): Promise<Completion[]> {
  const { offers } = await findAnswer(host, argv);
  return offers.map(({ value, description }) => (description ? { value, description } : { value }));
}

/** Scripts with the command tree inside, which call the program only for what only the program can know. */
export async function staticScripts(grammar: Grammar): Promise<Record<StaticShell, string>> {
  return (await import("./static/script.js")).compileScripts(grammar);
}
