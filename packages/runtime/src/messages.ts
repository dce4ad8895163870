// Where a run's problems and warnings become text. The catalogue loads only if there is one.
import { type CommandNode, isProblem, pathNodes, type Text, UsageError } from "@tagline/core";
import type { Translator } from "@tagline/terminal";
import type { Invocation, Run } from "./state.js";

export async function loadTranslator({ grammar, io, secrets }: Run): Promise<Translator> {
  const { createRunTranslator } = await import("@tagline/terminal");
  return createRunTranslator(grammar.settings, io.env, secrets);
}

/** The path to the command whose usage line explains an error. `depth` is that command's, if it is not the last. */
export function usagePath({ run, progress }: Invocation, error: unknown, depth?: number): readonly CommandNode[] {
  const known = run.errors.paths.get(error as object);
  if (known) return known;
  const path = progress.scan ? pathNodes(progress.scan) : [run.grammar.root];
  // A built-in command is parsed without the root, so its depths are not those of the path.
  const isBuiltin = run.grammar.builtinCommands.includes(path.at(-1)!);
  return depth === undefined || isBuiltin ? path : path.slice(0, depth + 1);
}

/** Notes which of this line's commands a usage error came from, unless that is known. Returns the error. */
export function locateError(invocation: Invocation, error: unknown, depth?: number): unknown {
  if (error instanceof UsageError) invocation.run.errors.paths.set(error, usagePath(invocation, error, depth));
  return error;
}

/** Turns a `Problem` into the `UsageError` that hooks and callers see. Anything else is returned as it is. */
export async function toPublicError(invocation: Invocation, thrown: unknown): Promise<unknown> {
  if (!isProblem(thrown)) return thrown;
  const translator = await loadTranslator(invocation.run);
  return locateError(invocation, translator.usageError(thrown), thrown.depth);
}

/** Waits for work that may throw a `Problem`, and throws a `UsageError` in its place. */
export async function withPublicErrors<T>(invocation: Invocation, work: Promise<T>): Promise<T> {
  try {
    return await work;
  } catch (thrown) {
    throw await toPublicError(invocation, thrown);
  }
}

export async function warn({ run, isInspection }: Invocation, warning: Text): Promise<void> {
  if (isInspection) return;
  const { printWarning } = await import("@tagline/terminal");
  printWarning(run.grammar.settings, warning, run.io, run.secrets);
}
