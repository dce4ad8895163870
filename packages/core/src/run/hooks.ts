import { hasParameters, INJECTION_ADVICE } from "../collect/instances.js";
import { mistake } from "../collect/tag-rules.js";
import type { Command, Hooks } from "../declare/command.js";
import type { Context } from "../declare/context.js";
import { blame, checkExitCode } from "../errors.js";
import { type Frame, readField } from "../parse/frames.js";
import type { Invocation } from "../parse/parser.js";
import type { Stopper } from "./stopper.js";

/**
 * The method by which one of tagline's own groups takes part in a run. It is given the rest of the run, hooks and
 * all, to call within whatever it sets up.
 */
export const AROUND: unique symbol = Symbol.for("tagline.around");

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

/** A constructor that never got its arguments shows only when a hook trips over one that is `undefined`. */
function explained(error: unknown, { node, run, depth }: Frame): unknown {
  const { name, message = "" } = Object(error) as Partial<Error>;
  if (name !== "TypeError" || !/undefined|not a function/.test(message) || run.grammar.settings.create)
    return blame(error, { depth });
  const Class = [node.Class!, ...node.groups.map((group) => group.Class)].find(hasParameters);
  return Class
    ? mistake(Class.name, `it was made without its constructor's arguments; ${INJECTION_ADVICE}`, error)
    : error;
}

/** `own` are the frames whose hooks run. `running` holds each command between the start of its hooks and their end. */
async function runInOrder(
  { frames, args }: Invocation,
  own: readonly Frame[],
  running: Set<Command>,
  stopper: Stopper,
  ending: Ending,
): Promise<void> {
  const call = (frame: Frame, name: keyof Hooks): Promise<unknown> | undefined => {
    const hook = frame.node.hooks[name] as ((args?: string[]) => unknown) | undefined;
    if (!hook) return undefined;
    return stopper
      .guard(() => (name === "execute" ? hook.call(frame.command, args) : hook.call(frame.command)))
      .catch((error) => Promise.reject(explained(error, frame) as Error));
  };
  const step = (frame: Frame, name: keyof Hooks): Promise<unknown> | undefined => {
    // A clean stop still lets `postRun` follow the `execute` that it ended.
    if (stopper.stopped && (stopper.stopped.exitCode !== undefined || !executed)) throw stopper.stopped;
    running.add(frame.command);
    if (name === "preRun") begun.unshift(frame);
    return call(frame, name);
  };
  let executed = false;
  const begun: Frame[] = [];
  const wasCleaning = stopper.cleaning;
  try {
    for (const frame of own) {
      await step(frame, "validate");
      running.delete(frame.command);
    }
    for (const frame of own) await step(frame, "preRun");
    const result = await step(frames.at(-1)!, "execute");
    executed = true;
    if (typeof result === "number") ending.exitCode = checkExitCode(result);
    if (ending.exitCode === 0) for (const frame of begun) await step(frame, "postRun");
  } catch (error) {
    ending.errors.push(error);
  }
  stopper.cleaning = true;
  for (const frame of begun) {
    await call(frame, "cleanup")?.catch((error) => ending.errors.push(error));
    running.delete(frame.command);
  }
  for (const { command } of own) running.delete(command);
  stopper.cleaning = wasCleaning;
}

function surroundingsOf(frames: readonly Frame[]): { group: Surrounding; ctx: Context }[] {
  return frames.flatMap(({ node, command }) =>
    node.groups
      .map((group) => ({ group: readField(command, group) as Surrounding, ctx: command.ctx }))
      .filter(({ group }) => AROUND in group),
  );
}

/**
 * Runs the hooks of a parsed command line, but for those of the commands that an outer line is `running`.
 * It never rejects: what was thrown is in the result.
 */
export async function runHooks(invocation: Invocation, stopper: Stopper, running: Set<Command>): Promise<Ending> {
  const ending: Ending = { exitCode: 0, errors: [] };
  const own = invocation.frames.filter(({ command }) => !running.has(command));
  const whole = surroundingsOf(own).reduceRight<() => Promise<void>>(
    (rest, { group, ctx }) =>
      () =>
        group[AROUND](ctx, rest),
    () => runInOrder(invocation, own, running, stopper, ending),
  );
  await whole().catch((error) => ending.errors.push(error));
  return ending;
}
