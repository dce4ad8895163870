import { checkExitCode } from "@tagline/core";
import { callHook, pluginsWith } from "./plugin-hooks.js";
import type { ActivePlugin, Ending, Invocation, Run } from "./state.js";

type Next = () => Promise<number>;

/** Puts one plugin's `around` hook around `inner`. */
function wrap(run: Run, plugin: ActivePlugin, inner: Next): Next {
  return () => {
    let innerExitCode = 0;
    const next: Next = async () => {
      try {
        innerExitCode = await inner();
        return innerExitCode;
      } catch (error) {
        run.errors.fromCommands.add(error);
        throw error;
      }
    };
    // Plain JavaScript may forget to return what `next` returned.
    const check = (exitCode: number | undefined): number => checkExitCode(exitCode ?? innerExitCode);
    return run.stopper.guard(() => callHook(run, plugin, "around", [next], check));
  };
}

/** Runs a command's hooks inside each `around` hook that an outer line is not in already. It never rejects. */
export async function runInsidePlugins(invocation: Invocation, runHooks: () => Promise<Ending>): Promise<Ending> {
  const { run } = invocation;
  const active = run.hooks.around;
  const plugins = pluginsWith(invocation, "around").filter(({ instance }) => !active.has(instance));
  if (!plugins.length) return runHooks();
  if (plugins.some(({ instance }) => instance.cleansUp !== false)) run.host.onCleanup?.();

  const cleanupErrors: unknown[] = [];
  const innermost: Next = async () => {
    const { exitCode, errors } = await runHooks();
    cleanupErrors.push(...errors.slice(1));
    if (errors.length) throw errors[0];
    return exitCode;
  };
  const outermost = plugins.reduceRight((inner, plugin) => wrap(run, plugin, inner), innermost);
  for (const { instance } of plugins) active.add(instance);
  try {
    return { exitCode: await outermost(), errors: cleanupErrors };
  } catch (error) {
    return { exitCode: 0, errors: [error, ...cleanupErrors] };
  } finally {
    for (const { instance } of plugins) active.delete(instance);
  }
}
