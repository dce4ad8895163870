import type { Awaitable } from "../declare/command.js";
import { checkExitCode } from "../errors.js";
import { type Frame, readField } from "../parse/frames.js";
import type { Invocation } from "../parse/parser.js";
import type { Context } from "./context.js";
import type { Stopper } from "./stopper.js";

/**
 * The method by which one of tagline's own groups takes part in a run. It is given the rest of the run, hooks and
 * all, to call within whatever it sets up.
 */
export const AROUND: unique symbol = Symbol("around");

export interface Surrounding {
  [AROUND](ctx: Context, rest: () => Promise<void>): Promise<void>;
}

/** How the hooks ended. */
export interface Ending {
  /** What `execute` returned. */
  exitCode: number;
  /** All that was thrown, in order: the failure, then those of `cleanup` hooks. */
  readonly errors: unknown[];
}

async function runInOrder({ frames, args }: Invocation, stopper: Stopper, ending: Ending): Promise<void> {
  const step = <T>(hook: () => Awaitable<T>): Promise<T> => {
    // A clean stop still lets `postRun` follow the `execute` that it ended.
    if (stopper.stopped && (stopper.stopped.exitCode !== undefined || !executed)) throw stopper.stopped;
    return stopper.guard(hook);
  };
  let executed = false;
  const begun: Frame[] = [];
  try {
    for (const { node, command } of frames) await step(() => node.hooks.validate?.call(command));
    for (const frame of frames) {
      await step(() => {
        begun.unshift(frame);
        return frame.node.hooks.preRun?.call(frame.command);
      });
    }
    const leaf = frames.at(-1)!;
    const result = await step(() => leaf.node.hooks.execute?.call(leaf.command, args));
    executed = true;
    if (typeof result === "number") ending.exitCode = checkExitCode(result);
    if (ending.exitCode === 0)
      for (const { node, command } of begun) await step(() => node.hooks.postRun?.call(command));
  } catch (error) {
    ending.errors.push(error);
  }
  stopper.cleaning = true;
  for (const { node, command } of begun) {
    if (node.hooks.cleanup)
      await stopper.guard(() => node.hooks.cleanup!.call(command)).catch((error) => ending.errors.push(error));
  }
}

function surroundingsOf(frames: readonly Frame[]): { group: Surrounding; ctx: Context }[] {
  return frames.flatMap(({ node, command }) =>
    node.groups
      .map((group) => ({ group: readField(command, group) as Surrounding, ctx: command.ctx }))
      .filter(({ group }) => AROUND in group),
  );
}

/** Runs the hooks of a parsed command line. It never rejects: what was thrown is in the result. */
export async function runHooks(invocation: Invocation, stopper: Stopper): Promise<Ending> {
  const ending: Ending = { exitCode: 0, errors: [] };
  const whole = surroundingsOf(invocation.frames).reduceRight<() => Promise<void>>(
    (rest, { group, ctx }) =>
      () =>
        group[AROUND](ctx, rest),
    () => runInOrder(invocation, stopper, ending),
  );
  await whole().catch((error) => ending.errors.push(error));
  return ending;
}
