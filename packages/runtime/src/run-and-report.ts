import { Stop } from "@tagline/core";
import { dispatch } from "./dispatch.js";
import { isEchoOf, type Outcome } from "./outcome.js";
import { report, type Reported } from "./report.js";
import type { Invocation, Run } from "./state.js";

async function runDeferredSteps({ hooks }: Run, errors: unknown[]): Promise<void> {
  const steps = hooks.deferred ?? [];
  hooks.deferred = undefined;
  for (const step of steps.toReversed()) {
    try {
      await step();
    } catch (error) {
      errors.push(error);
    }
  }
}

/**
 * Runs a run's own line, reports what went wrong, and returns the exit code.
 * `awaitLateEvents` lets a signal or a failed write arrive that happened while the command was busy.
 */
export async function runAndReport(
  invocation: Invocation,
  awaitLateEvents: () => Promise<void> | undefined,
): Promise<Outcome> {
  const { run } = invocation;
  const { exitCode, errors } = await dispatch(invocation);
  await runDeferredSteps(run, errors);
  await awaitLateEvents();
  // A prompt throws a Stop for Ctrl-C, which the terminal's raw mode keeps from being a signal.
  const stopped = run.stopper.stopped ?? errors.find((error) => error instanceof Stop);
  const failures = stopped ? errors.filter((error) => !isEchoOf(stopped, error)) : errors;
  if (stopped?.failure !== undefined) failures.unshift(stopped.failure);
  const reports: Reported[] = [];
  for (const failure of failures) reports.push(await report(invocation, failure));
  return { exitCode: stopped?.exitCode ?? reports[0]?.exitCode ?? exitCode, error: reports[0]?.error, stopped };
}
