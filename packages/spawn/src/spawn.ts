import { type ChildProcess, spawn } from "node:child_process";
import { constants } from "node:os";
import { isAbsolute, resolve } from "node:path";
import { type Context, type SpawnOptions, Stop, type Stopper } from "@tagline/core";
import { inheritedDescriptors } from "./descriptors.js";
import { forwardSignals, STOP_SIGNALS } from "./signals.js";
import { startError } from "./start-error.js";
import { prepareStdio } from "./stdio.js";

interface Exit {
  readonly code: number | null;
  readonly signal: NodeJS.Signals | null;
}

function workingFolder(ctx: Context, { cwd = "." }: SpawnOptions): string | undefined {
  if (isAbsolute(cwd)) return cwd;
  try {
    return resolve(ctx.cwd, cwd);
  } catch (error) {
    // The run's folder has been deleted, and the child may not need it.
    if (cwd === ".") return undefined;
    throw error;
  }
}

/** Waits for "exit", since "close" also waits for every process that the child has left running with its pipes. */
function waitForExit(child: ChildProcess): Promise<Exit> {
  return new Promise((resolve, reject) => {
    child.on("error", reject);
    child.on("exit", (code, signal) => resolve({ code, signal }));
  });
}

/** `ctx.spawn`. While the child runs, it decides what a signal does. If it dies of one, the run stops too. */
export async function spawnChild(
  ctx: Context,
  stopper: Stopper,
  file: string,
  args: readonly string[],
  options: SpawnOptions,
): Promise<number> {
  const cwd = workingFolder(ctx, options);
  const env = options.env ?? ctx.env;
  const stdio = await prepareStdio(ctx);
  const descriptors = options.inheritDescriptors ? inheritedDescriptors(args) : [];
  let child: ChildProcess | undefined;
  const signals = forwardSignals(ctx, stdio.hasTerminal, () => child);
  let stopListening: (() => void) | undefined;
  let exit: Exit;
  try {
    child = spawn(file, args, { cwd, env, stdio: [...stdio.modes, ...descriptors] });
    const exited = waitForExit(child);
    stdio.connect(child);
    // A `cleanup` hook may start a child after the stop.
    if (!stopper.cleaning) stopListening = stopper.onStop(() => signals.sendOnce(stopper.stopped?.signal ?? "SIGTERM"));
    exit = await exited;
  } catch (cause) {
    throw startError(file, { cwd, env }, cause);
  } finally {
    stopListening?.();
    await signals.end();
    await stdio.disconnect();
  }

  const { code, signal } = exit;
  if (!signal) return code ?? 0;
  const exitCode = 128 + constants.signals[signal];
  if (!signals.received.has(signal) || !STOP_SIGNALS.includes(signal)) return exitCode;
  const stop = new Stop(`received ${signal}`, { signal, exitCode });
  stopper.stop(stop);
  throw stop;
}
