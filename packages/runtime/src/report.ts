// Reports an error: the plugins' `onError` hooks see it, and then a `printError` hook or help prints it.
import { checkExitCode, type CommandNode, exitCodeFor, messageOf, type Plugin } from "@tagline/core";
import { usagePath } from "./messages.js";
import { isEchoOf } from "./outcome.js";
import { hookFailure, pluginsWith } from "./plugin-hooks.js";
import { ensurePluginOptions } from "./plugin-options.js";
import type { ActivePlugin, Invocation, Run } from "./state.js";

/** What became of an error. */
export interface Reported {
  /** The error, or the one that a plugin returned in its place. */
  readonly error: unknown;
  readonly exitCode: number;
}

type ErrorHook = "onError" | "printError";

/** The plugins with a hook for errors. There are none if such a hook has itself asked for this report. */
function findHandlers(invocation: Invocation, hook: ErrorHook, caller: Plugin | undefined): ActivePlugin[] {
  try {
    return caller && invocation.run.hooks.onError.has(caller) ? [] : pluginsWith(invocation, hook);
  } catch {
    // The error at hand may be that a plugin cannot be made.
    return [];
  }
}

/** Calls one plugin's hook for errors. What the hook throws is added to `failures`, unless a stop has cut it short. */
async function callErrorHook<T>(
  run: Run,
  plugin: ActivePlugin,
  hook: ErrorHook,
  failures: unknown[],
  call: () => Promise<T>,
): Promise<T | undefined> {
  run.hooks.onError.add(plugin.instance);
  try {
    return await run.stopper.guard(call);
  } catch (failure) {
    const { stopped } = run.stopper;
    if (!stopped || !isEchoOf(stopped, failure)) failures.push(hookFailure(run, plugin, hook, failure));
    return undefined;
  } finally {
    run.hooks.onError.delete(plugin.instance);
  }
}

async function printPlainly(
  { grammar, io, secrets }: Run,
  path: readonly CommandNode[],
  error: unknown,
): Promise<void> {
  try {
    const { printError } = await import("@tagline/help");
    await printError(grammar, path, error, io, secrets);
  } catch {
    // The reporter is loaded from disk, which may be the very thing that failed. Nothing could mask a secret then.
    const hasSecrets = secrets.commands.size > 0 || secrets.scans.size > 0;
    io.stderr.write(
      `error: ${hasSecrets ? "the error cannot be shown, since it may hold a secret" : messageOf(error)}\n`,
    );
  }
}

async function print(
  run: Run,
  printers: readonly ActivePlugin[],
  path: readonly CommandNode[],
  error: unknown,
): Promise<void> {
  const errors = [error];
  for (const plugin of printers) {
    const call = async (): Promise<unknown> => plugin.instance.printError!(error);
    if (await callErrorHook(run, plugin, "printError", errors, call)) return;
  }
  for (const each of errors) await printPlainly(run, path, each);
}

/** Offers an error to each plugin's `onError`, and prints it unless one has. `caller` is the plugin that asks, if one does. */
export async function report(invocation: Invocation, original: unknown, caller?: Plugin): Promise<Reported> {
  const { run } = invocation;
  const handlers = findHandlers(invocation, "onError", caller);
  const printers = findHandlers(invocation, "printError", caller);
  if (handlers.length || printers.length) await ensurePluginOptions(invocation);

  const failures: unknown[] = [];
  let error = original;
  let exitCode: number | undefined;
  // A hook that throws the error that it was given has only passed it on.
  run.errors.fromCommands.add(original);
  for (const plugin of handlers) {
    await callErrorHook(run, plugin, "onError", failures, async () => {
      const result = await plugin.instance.onError!(error);
      if (typeof result === "number") exitCode = checkExitCode(result);
      else error = result ?? error;
    });
    if (exitCode !== undefined) break;
  }

  const unprinted = failures.filter((failure) => failure !== error);
  if (exitCode === undefined) unprinted.unshift(error);
  for (const each of unprinted) await print(run, printers, usagePath(invocation, original), each);
  return { error, exitCode: exitCode ?? exitCodeFor(error, run.grammar.settings) };
}
