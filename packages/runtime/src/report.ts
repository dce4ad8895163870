import { blameOf, checkExitCode, type CommandNode, messageOf, nodesOf, type Plugin } from "@tagline/core";
import type { ActivePlugin, Call } from "./call.js";
import { draftPlugins } from "./draft.js";
import { exitCodeOf } from "./outcome.js";
import { failureOf, withHook } from "./plugin-hooks.js";

/** What became of an error. */
export interface Reported {
  /** The error, or the one that a plugin gave in its place. */
  readonly error: unknown;
  readonly exitCode: number;
}

/** The commands of the lines of `ctx.run` that errors came from. */
const origins = new WeakMap<object, readonly CommandNode[]>();

/** The path to the command whose usage line explains an error. */
function pathOf({ scan, grammar }: Call, error: unknown): readonly CommandNode[] {
  const path = origins.get(error as object) ?? (scan ? nodesOf(scan) : [grammar.root]);
  const depth =
    origins.has(error as object) || grammar.builtinCommands.includes(path.at(-1)!) ? undefined : blameOf(error)?.depth;
  return depth === undefined ? path : path.slice(0, depth + 1);
}

/** Notes that an error is of this line, for when an outer one reports it. */
export function noteOrigin(call: Call, error: unknown): void {
  call.shared.thrown.add(error);
  if (error && typeof error === "object") origins.set(error, pathOf(call, error));
}

async function print({ grammar, io, shared }: Call, path: readonly CommandNode[], error: unknown): Promise<void> {
  try {
    await (await import("@tagline/help")).printError(grammar, path, error, io, [...shared.frames]);
  } catch {
    // The reporter is loaded from disk, which may be the very thing that failed.
    io.stderr.write(`error: ${messageOf(error)}\n`);
  }
}

function handlersOf(call: Call): ActivePlugin[] {
  try {
    return withHook(call, "onError");
  } catch {
    // The error at hand may be that a plugin cannot be made.
    return [];
  }
}

/** Offers an error to each plugin's `onError`, and prints it unless one has. `by` is the plugin that asks for this, if one does. */
export async function report(call: Call, first: unknown, by?: Plugin): Promise<Reported> {
  const { busy, stopper } = call.shared;
  const handlers = by && busy.onError.has(by) ? [] : handlersOf(call);
  const failures: unknown[] = [];
  let error = first;
  let exitCode: number | undefined;
  if (handlers.length) await draftPlugins(call);
  for (const plugin of handlers) {
    const { instance } = plugin;
    busy.onError.add(instance);
    try {
      const result = await stopper.guard(() => instance.onError!(error));
      if (typeof result === "number") exitCode = checkExitCode(result);
      else error = result ?? error;
    } catch (failure) {
      if (failure !== error) failures.push(failureOf(call, plugin, "onError", failure));
    }
    busy.onError.delete(instance);
    if (exitCode !== undefined) break;
  }
  if (exitCode === undefined) await print(call, pathOf(call, first), error);
  for (const failure of failures) await print(call, pathOf(call, first), failure);
  return { error, exitCode: exitCode ?? exitCodeOf(error) };
}
