import { CommandError, Stop } from "@tagline/core";
import { dispatch } from "./dispatch.js";
import { awaitUnfinished } from "./hooks.js";
import { gracePeriod, isEchoOf, type Outcome } from "./outcome.js";
import { report, type Reported } from "./report.js";
import type { Ending, Invocation, Run } from "./state.js";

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
 * A run can fail while hooks are still at work: an `around` hook has given up at a deadline, or one of several lines of
 * `ctx.run` has thrown. They are stopped, so that each `cleanup` runs. Returns the stop, which does not decide the outcome.
 */
async function stopUnfinished(run: Run, { errors }: Ending): Promise<Stop> {
  const stop = new Stop("the run has failed", { exitCode: 1 });
  const earlierErrors = errors.length;
  run.stopper.stop(stop);
  const grace = gracePeriod(run.grammar.settings);
  const hasEnded = await awaitUnfinished(run, grace, errors);
  // An earlier error is not an echo, even if it is an AbortError.
  const laterErrors = errors.splice(earlierErrors);
  errors.push(...laterErrors.filter((error) => !isEchoOf(stop, error)));
  if (!hasEnded) errors.push(new CommandError(`the command is still running ${grace} ms after it was told to stop`));
  return stop;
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
  const { stopper, grammar } = run;
  const ending = await dispatch(invocation);
  const { exitCode, errors } = ending;
  const hasFailed = exitCode !== 0 || errors.length > 0;
  let ownStop: Stop | undefined;
  if (stopper.stopped) await awaitUnfinished(run, gracePeriod(grammar.settings), errors);
  else if (hasFailed && stopper.unfinished().length > 0) ownStop = await stopUnfinished(run, ending);
  await runDeferredSteps(run, errors);
  await awaitLateEvents();
  // A prompt throws a Stop for Ctrl-C, which the terminal's raw mode keeps from being a signal.
  const outerStop = ownStop ? undefined : stopper.stopped;
  const stopped = outerStop ?? errors.find((error) => error instanceof Stop);
  const failures = errors.filter((error) => !stopped || !isEchoOf(stopped, error));
  if (stopped?.failure !== undefined) failures.unshift(stopped.failure);
  const reports: Reported[] = [];
  for (const failure of failures) reports.push(await report(invocation, failure));
  // The exit code that an `around` hook has given up with is not replaced by that of a later error.
  const ownExitCode = ownStop && exitCode !== 0 ? exitCode : (reports[0]?.exitCode ?? exitCode);
  return { exitCode: stopped?.exitCode ?? ownExitCode, error: reports[0]?.error, stopped };
}
