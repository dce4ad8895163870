import { CommandError, type Context, createStopper, type Grammar, type Program, Stop } from "@tagline/core";
import { gracePeriod, isEchoOf, type Outcome, stdoutStop } from "../outcome.js";
import { report } from "../report.js";
import { runAndReport } from "../run-and-report.js";
import { createRun } from "../start.js";
import { createInvocation, type Host } from "../state.js";
import { onCrash } from "./crashes.js";
import { runExitHooks } from "./exit-hooks.js";
import { createSignals, dieOf } from "./signals.js";
import { watchForStall } from "./stall.js";
import { guardStreams } from "./streams.js";

/** How long a failed run's open handles may keep the process alive, so that code after `await run()` can finish. */
const LINGER = 1000;

let runningContext: Context | undefined;

/** The context of the command that `run` is running on this process, if any. */
export function processContext(): Context | undefined {
  return runningContext;
}

/** Dies of the stop's signal, after flushing output until `deadline`, or else exits with its code. */
function endProcess({ signal, exitCode }: Stop, deadline: number): never {
  return signal ? dieOf(signal, deadline) : process.exit(exitCode);
}

/** Lets other signal listeners finish. If none of them exits or sets an exit code, the process ends as the stop says. */
function endAfterOtherListeners(why: Stop, deadline: number): Promise<never> {
  const onIdle = (): never => (process.exitCode === undefined ? endProcess(why, deadline) : process.exit());
  return new Promise(() => process.once("beforeExit", onIdle));
}

function hasAbortListener(signal: AbortSignal): boolean {
  return process.getBuiltinModule("node:events").getEventListeners(signal, "abort").length > 0;
}

/** Runs a line on this process's streams and signals, and ends the process as its outcome calls for. */
export async function runOnProcess(program: Program, grammar: Grammar, argv: readonly string[]): Promise<void> {
  const grace = gracePeriod(grammar.settings);
  let isRunning = true;
  /** The first signal, crash or failure of stdout. */
  let firstStop: Stop | undefined;
  let stdoutFailure: Stop | undefined;
  let graceTimer: NodeJS.Timeout | undefined;
  let deadline = Infinity;
  /** Is set once the grace period has ended, and the process is about to. */
  let overdue: Promise<never> | undefined;

  const reportAndEnd = async (why: Stop, error: unknown): Promise<never> => {
    if (error !== undefined) await report(invocation, error);
    return endProcess(why, 0);
  };
  const stop = (why: Stop): void => {
    if (firstStop) return;
    firstStop = why;
    deadline = Date.now() + grace;
    graceTimer = setTimeout(() => {
      const tooSlow = why.signal && new CommandError(`still running ${grace} ms after ${why.signal}`);
      overdue = reportAndEnd(why, why.failure ?? tooSlow);
    }, grace).unref();
    stall.release();
    stopper.stop(why);
  };
  /** Returns the error for `write` to throw. */
  const onStdoutFailure = (error: unknown): Error | undefined => {
    if (!stdoutFailure) {
      stdoutFailure = stdoutStop(error);
      if (!isRunning) void reportAndEnd(stdoutFailure, stdoutFailure.failure);
      else if (!stopper.stopped) stop(stdoutFailure);
    }
    return isRunning && !stopper.cleaning ? stopper.stopped : undefined;
  };
  const onUncaught = (error: unknown): void => {
    const crash = new Stop("an error was not caught", { exitCode: 1, failure: error ?? "an error was not caught" });
    if (!isRunning) {
      void reportAndEnd(crash, crash.failure);
      return;
    }
    const earlierStop = stopper.stopped;
    if (!earlierStop) stop(crash);
    // The running hook may be waiting for the very code that has crashed. Without a watcher, the stop has interrupted it.
    const mustInterrupt = !stopper.cleaning && (earlierStop !== undefined || stopper.isWatched);
    if (mustInterrupt && stopper.abandon(earlierStop ? error : crash)) return;
    if (earlierStop && !isEchoOf(earlierStop, error)) void report(invocation, error);
  };
  const finish = async (outcome: Outcome): Promise<void> => {
    // A signal can also come while the errors are being reported.
    const stopped = outcome.stopped ?? firstStop;
    // While another listener is at work, a second signal and the grace period still end the process.
    const isShared = signals.isShared();
    if (stopped) signals.whenOthersFinish(() => endProcess(stopped, deadline));
    if (stopped?.exitCode !== undefined) {
      const othersDecide = isShared || (stopped.signal && runExitHooks(stopped.signal));
      if (othersDecide) await endAfterOtherListeners(stopped, deadline);
      endProcess(stopped, deadline);
    }
    if (outcome.exitCode) process.exitCode = outcome.exitCode;
    if (isShared) return;
    if (graceTimer) clearTimeout(graceTimer);
    signals.disarm();
    if (outcome.exitCode || stopped) setTimeout(() => process.exit(), LINGER).unref();
  };

  const stopper = createStopper(() => signals.arm());
  const signals = createSignals(stop, () => stopper.stopped?.signal !== undefined);
  const awaitsSignal = (): boolean => signals.hasClaims() || (stopper.isWatched && hasAbortListener(stopper.watch()));
  const stall = watchForStall(stopper, awaitsSignal, () => runningContext !== undefined);
  const host: Host = {
    stopper,
    ownsProcess: true,
    onSignal: signals.claim,
    exitCleanlyOn: signals.exitCleanlyOn,
    onParsed(commands) {
      runningContext = commands.at(-1)?.instance.ctx;
    },
    onCleanup: signals.arm,
  };
  const invocation = createInvocation(createRun(program, grammar, {}, host), argv);
  guardStreams(onStdoutFailure, (error) => {
    process.exitCode ||= stdoutStop(error).exitCode;
  });
  onCrash(onUncaught);

  const outcome = await runAndReport(invocation, signals.settle);
  isRunning = false;
  runningContext = undefined;
  stall.end();
  if (overdue) await overdue;
  await finish(outcome);
}
