// The last stage: calls the commands' hooks, in their order.
import {
  AROUND,
  checkExitCode,
  hasParameters,
  type Hooks,
  INJECTION_ADVICE,
  mistake,
  type ParsedCommand,
  readField,
  type SurroundingGroup,
} from "@tagline/core";
import type { IsGivenUp } from "./around.js";
import { locateError, toPublicError } from "./messages.js";
import { gracePeriod } from "./outcome.js";
import { beforeExecute } from "./plugin-hooks.js";
import type { Ending, Invocation, Run } from "./state.js";

/** A line that is ready to run. */
export interface ReadyLine {
  /** The commands whose hooks take part, root first. */
  readonly commands: readonly ParsedCommand[];
  /** What `execute` is given. */
  readonly args: string[];
}

/** A constructor that never got its arguments shows only when a hook uses one. That is a guess, so the cause is kept. */
function explainMissingInjection({ grammar }: Run, { node }: ParsedCommand, error: unknown): unknown {
  const { name, message = "" } = Object(error) as Partial<Error>;
  if (name !== "TypeError" || !/undefined|not a function/.test(message) || grammar.settings.create) return error;
  const Class = [node.Class!, ...node.groups.map((group) => group.Class)].find(hasParameters);
  if (!Class) return error;
  const guess = `it was made without its constructor's arguments, which may be why it failed (${message})`;
  return mistake(Class.name, `${guess}; ${INJECTION_ADVICE}`, error);
}

async function callHook(
  invocation: Invocation,
  command: ParsedCommand,
  name: keyof Hooks,
  ...args: [string[]] | []
): Promise<unknown> {
  const hook = command.node.hooks[name] as ((...args: unknown[]) => unknown) | undefined;
  if (!hook) return undefined;
  try {
    const options = { line: invocation, isCleanup: name === "cleanup" };
    return await invocation.run.stopper.guard(() => hook.call(command.instance, ...args), options);
  } catch (thrown) {
    const error = explainMissingInjection(invocation.run, command, await toPublicError(invocation, thrown));
    throw locateError(invocation, error, command.depth);
  }
}

/** Calls every hook up to `postRun`. Adds each command to `begun`, innermost first, as its turn at `preRun` comes. */
async function runUntilCleanup(
  invocation: Invocation,
  line: ReadyLine,
  own: readonly ParsedCommand[],
  begun: ParsedCommand[],
  isGivenUp: IsGivenUp,
): Promise<number> {
  const { stopper, hooks, grammar } = invocation.run;
  const last = line.commands.at(-1)!;
  const throwIfStopped = (): void => {
    if (stopper.stopped) throw stopper.stopped;
  };

  for (const command of own) {
    throwIfStopped();
    hooks.commands.add(command.instance);
    await callHook(invocation, command, "validate");
    hooks.commands.delete(command.instance);
  }
  for (const command of own) {
    throwIfStopped();
    hooks.commands.add(command.instance);
    begun.unshift(command);
    await callHook(invocation, command, "preRun");
  }
  throwIfStopped();
  if (grammar.plugins.length && !grammar.builtinCommands.includes(last.node)) {
    await stopper.guard(() => beforeExecute(invocation, last.node), { line: invocation });
    throwIfStopped();
  }
  const result = await callHook(invocation, last, "execute", line.args);
  const exitCode = typeof result === "number" ? checkExitCode(result) : 0;
  if (exitCode !== 0) return exitCode;

  for (const command of begun) {
    // After a signal given to `exitCleanlyOn`, `postRun` still runs if `execute` has returned.
    if (stopper.stopped?.exitCode !== undefined) throw stopper.stopped;
    if (isGivenUp()) break;
    await callHook(invocation, command, "postRun");
  }
  return 0;
}

/**
 * Waits for the hooks that a stop has left behind: all of them, or those of the lines `inside` one. Whatever they throw
 * is added to `errors`. Returns false if the time ran out.
 */
export async function awaitUnfinished(
  run: Run,
  milliseconds: number,
  errors: unknown[],
  inside?: Invocation,
): Promise<boolean> {
  const unfinished = run.stopper.unfinished(inside);
  if (unfinished.length === 0) return true;
  const collect = (error: unknown): void => {
    // One error passes through every `around` hook and line that it is inside.
    if (!errors.includes(error)) errors.push(error);
  };
  const allEnded = Promise.all(unfinished.map((work) => work.catch(collect)));
  let timer: NodeJS.Timeout | undefined;
  const timeIsUp = new Promise<false>((resolve) => {
    timer = setTimeout(resolve, milliseconds, false);
    // A process with nothing else to do finds out that the hook has stalled, and need not wait.
    if (run.host.ownsProcess) timer.unref();
  });
  const hasEnded = await Promise.race([allEnded.then(() => true), timeIsUp]);
  clearTimeout(timer);
  return hasEnded;
}

/** `own` are the commands whose hooks run. The others are an outer line's, whose hooks are running already. */
async function runInOrder(
  invocation: Invocation,
  line: ReadyLine,
  own: readonly ParsedCommand[],
  ending: Ending,
  isGivenUp: IsGivenUp,
): Promise<void> {
  const { stopper, hooks, grammar } = invocation.run;
  const begun: ParsedCommand[] = [];
  try {
    ending.exitCode = await runUntilCleanup(invocation, line, own, begun, isGivenUp);
  } catch (error) {
    ending.errors.push(error);
  }
  // Inner lines clean up first. One that ignores the stop must leave time for the `cleanup` hooks of this line.
  if (stopper.stopped)
    await awaitUnfinished(invocation.run, gracePeriod(grammar.settings) / 2, ending.errors, invocation);
  for (const command of begun) {
    await callHook(invocation, command, "cleanup").catch((error) => ending.errors.push(error));
    hooks.commands.delete(command.instance);
  }
  for (const { instance } of own) hooks.commands.delete(instance);
}

/** Runs the hooks of a parsed line, inside any group that surrounds them. It never rejects. */
export async function runHooks(
  invocation: Invocation,
  line: ReadyLine,
  isGivenUp: IsGivenUp = () => false,
): Promise<Ending> {
  const ending: Ending = { exitCode: 0, errors: [] };
  const own = line.commands.filter(({ instance }) => !invocation.run.hooks.commands.has(instance));
  let runAll = (): Promise<void> => runInOrder(invocation, line, own, ending, isGivenUp);
  for (const command of own.toReversed()) {
    const groups = command.node.groups.map((group) => readField(command, group) as object | undefined);
    for (const group of groups.toReversed()) {
      if (!group || !(AROUND in group)) continue;
      const inner = runAll;
      runAll = () => (group as SurroundingGroup)[AROUND](command.instance.ctx, inner);
    }
  }
  await runAll().catch((error) => ending.errors.push(error));
  return ending;
}
