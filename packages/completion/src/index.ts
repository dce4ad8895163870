import type { Completion, Grammar } from "@tagline/core";
import { findSuggestions } from "./engine/find-suggestions.js";
import type { CompletionHost } from "./engine/host.js";
import type { StaticShell } from "./static/script.js";

export { answerOption, CompletionCommand } from "./completion-command.js";
export type { CompletionReply } from "./engine/find-suggestions.js";
export { answerRequest } from "./request.js";
export { type CompletionHost, findSuggestions, type StaticShell };

/** What `program.complete` returns. */
export async function listCompletions(host: CompletionHost, argv: readonly string[]): Promise<Completion[]> {
  const { suggestions } = await findSuggestions(host, argv);
  return suggestions.map(({ value, description }) => (description ? { value, description } : { value }));
}

/** Scripts with the command tree inside, which call the program only for what only the program can know. */
export async function staticScripts(grammar: Grammar): Promise<Record<StaticShell, string>> {
  return (await import("./static/script.js")).compileScripts(grammar);
}
