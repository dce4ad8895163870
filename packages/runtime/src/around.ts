import { checkExitCode } from "@tagline/core";
import { callHook, pluginsWith } from "./plugin-hooks.js";
import type { ActivePlugin, Ending, Invocation } from "./state.js";

/** Tells whether an `around` hook has failed without waiting for this call of its `next`. */
export type IsGivenUp = () => boolean;

/** What an `around` hook wraps: the next such hook, or the command's own hooks. */
type Inner = (isGivenUp: IsGivenUp) => Promise<number>;

/** Calls one plugin's `around` hook. */
async function callAround(
  invocation: Invocation,
  plugin: ActivePlugin,
  inner: Inner,
  isOuterGivenUp: IsGivenUp,
): Promise<number> {
  const { run } = invocation;
  let innerExitCode = 0;
  let pendingCalls = 0;
  let hasFailed = false;

  const callInner = async (): Promise<number> => {
    pendingCalls++;
    try {
      innerExitCode = await inner(() => hasFailed || isOuterGivenUp());
      return innerExitCode;
    } catch (error) {
      run.errors.fromCommands.add(error);
      throw error;
    } finally {
      pendingCalls--;
    }
  };
  const next = (): Promise<number> => run.stopper.track(invocation, callInner);
  // Plain JavaScript may forget to return what `next` returned.
  const check = (exitCode: number | undefined): number => checkExitCode(exitCode ?? innerExitCode);
  // The hook learns of a stop when `next` throws. Outside `next` it is waited for, so that its `finally` runs.
  const mayInterrupt = (): boolean => plugin.instance.cleansUp === false && pendingCalls === 0;

  try {
    const call = (): Promise<number> => callHook(run, plugin, "around", [next], check);
    const exitCode = await run.stopper.guard(call, { line: invocation, mayInterrupt });
    hasFailed = exitCode !== 0;
    return exitCode;
  } catch (error) {
    hasFailed = true;
    throw error;
  }
}

/** Runs a command's hooks inside each `around` hook that an outer line is not in already. It never rejects. */
export async function runInsidePlugins(
  invocation: Invocation,
  runHooks: (isGivenUp?: IsGivenUp) => Promise<Ending>,
): Promise<Ending> {
  const { run } = invocation;
  const active = run.hooks.around;
  const plugins = pluginsWith(invocation, "around").filter(({ instance }) => !active.has(instance));
  if (!plugins.length) return runHooks();
  if (plugins.some(({ instance }) => instance.cleansUp !== false)) run.host.onCleanup?.();

  // A command that was given up on adds its `cleanup` errors to this list after it has been returned.
  const allErrors: unknown[] = [];
  let outermost: Inner = async (isGivenUp) => {
    const { exitCode, errors } = await runHooks(isGivenUp);
    allErrors.push(...errors.slice(1));
    if (errors.length) throw errors[0];
    return exitCode;
  };
  for (const plugin of plugins.toReversed()) {
    const inner = outermost;
    outermost = (isGivenUp) => callAround(invocation, plugin, inner, isGivenUp);
  }

  for (const { instance } of plugins) active.add(instance);
  try {
    return { exitCode: await outermost(() => false), errors: allErrors };
  } catch (error) {
    allErrors.unshift(error);
    return { exitCode: 0, errors: allErrors };
  } finally {
    for (const { instance } of plugins) active.delete(instance);
  }
}
