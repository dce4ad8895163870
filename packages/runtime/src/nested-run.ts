import { CommandError, quote } from "@tagline/core";
import { dispatch } from "./dispatch.js";
import { locateError } from "./messages.js";
import { isEchoOf } from "./outcome.js";
import { restoreInheritedFields } from "./overrides.js";
import { report } from "./report.js";
import { createInvocation, type Invocation, withAncestors } from "./state.js";

const MOST_NESTED = 32;

/** Returns the line's exit code, or throws its first error. Any later one, from a `cleanup`, is reported here. */
async function dispatchNested(invocation: Invocation): Promise<number> {
  const { stopper, errors: errorState } = invocation.run;
  const { exitCode, errors } = await dispatch(invocation);
  const { stopped } = stopper;
  for (const error of errors) {
    errorState.fromCommands.add(error);
    // An outer line may be the one to report it, but the usage line must be this line's.
    locateError(invocation, error);
  }
  for (const error of errors.slice(1)) if (!stopped || !isEchoOf(stopped, error)) await report(invocation, error);
  if (errors.length) throw errors[0];
  if (stopped?.exitCode !== undefined) throw stopped;
  return exitCode;
}

async function runLine(invocation: Invocation): Promise<number> {
  const { run, parent, progress } = invocation;
  if (withAncestors(parent).length > MOST_NESTED) {
    const message = `ctx.run is nested more than ${MOST_NESTED} deep, at ${quote(progress.argv[0] ?? "")}`;
    throw new CommandError(message, { kind: "recursion", hint: "a command runs itself without end" });
  }
  const { AsyncLocalStorage } = process.getBuiltinModule("node:async_hooks");
  run.nestedLines ??= { current: new AsyncLocalStorage(), count: 0 };
  const lines = run.nestedLines;
  lines.count++;
  try {
    return await lines.current.run(invocation, () => dispatchNested(invocation));
  } finally {
    lines.count--;
    // Before Node 24, a storage slows every promise until it is disabled, and a server has a run for each call.
    if (!lines.count) lines.current.disable();
    invocation.progress = { ...invocation.progress, hasEnded: true };
    restoreInheritedFields(invocation);
  }
}

/** `ctx.run`: runs another line inside the run of `parent`. */
export function runNested(parent: Invocation, argv: readonly string[]): Promise<number> {
  const { run, isInspection } = parent;
  const invocation = createInvocation(run, argv, { parent, isInspection });
  return run.stopper.track(invocation, () => runLine(invocation));
}
