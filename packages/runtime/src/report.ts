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

/** The plugins with a hook for errors, unless that hook itself has asked for this report. */
function handlersOf(call: Call, hook: "onError" | "printError", by: Plugin | undefined): ActivePlugin[] {
  try {
    return by && call.shared.busy.onError.has(by) ? [] : withHook(call, hook);
  } catch {
    // The error at hand may be that a plugin cannot be made.
    return [];
  }
}

/** Asks one plugin about an error. What it throws goes to `failures`. */
async function consult<T>(
  call: Call,
  plugin: ActivePlugin,
  hook: string,
  failures: unknown[],
  ask: () => Promise<T>,
): Promise<T | undefined> {
  const { busy, stopper } = call.shared;
  await draftPlugins(call);
  busy.onError.add(plugin.instance);
  try {
    return await stopper.guard(ask);
  } catch (failure) {
    return void failures.push(failureOf(call, plugin, hook, failure));
  } finally {
    busy.onError.delete(plugin.instance);
  }
}

async function print(call: Call, path: readonly CommandNode[], error: unknown, by: Plugin | undefined): Promise<void> {
  const { grammar, io, shared } = call;
  const errors = [error];
  for (const plugin of handlersOf(call, "printError", by)) {
    if (await consult(call, plugin, "printError", errors, async () => plugin.instance.printError!(error))) return;
  }
  for (const each of errors) {
    try {
      await (await import("@tagline/help")).printError(grammar, path, each, io, [...shared.frames]);
    } catch {
      // The reporter is loaded from disk, which may be the very thing that failed.
      io.stderr.write(`error: ${messageOf(each)}\n`);
    }
  }
}

/** Offers an error to each plugin's `onError`, and prints it unless one has. `by` is the plugin that asks for this, if one does. */
export async function report(call: Call, first: unknown, by?: Plugin): Promise<Reported> {
  const failures: unknown[] = [];
  let error = first;
  let exitCode: number | undefined;
  // A hook that throws the error that it was given has only passed it on.
  call.shared.thrown.add(first);
  for (const plugin of handlersOf(call, "onError", by)) {
    await consult(call, plugin, "onError", failures, async () => {
      const result = await plugin.instance.onError!(error);
      if (typeof result === "number") exitCode = checkExitCode(result);
      else error = result ?? error;
    });
    if (exitCode !== undefined) break;
  }
  const unprinted = [...(exitCode === undefined ? [error] : []), ...failures.filter((failure) => failure !== error)];
  for (const each of unprinted) await print(call, pathOf(call, first), each, by);
  return { error, exitCode: exitCode ?? exitCodeOf(error) };
}
