import { CommandError, type Context, createStopper, type Grammar, type Program, Stop } from "@tagline/core";
import { isEchoOf, stdoutStop } from "../outcome.js";
import { report } from "../report.js";
import { runAndReport } from "../run-and-report.js";
import { createRun } from "../start.js";
import { createInvocation, type Host } from "../state.js";
import { onCrash } from "./crashes.js";
import { runExitHooks } from "./exit-hooks.js";
import { createSignals, dieOf } from "./signals.js";
import { delay, watchForStall } from "./stall.js";
import { guardStreams } from "./streams.js";

const GRACE_PERIOD = 10_000;
/** How long a failed run's open handles may keep the process alive, so that code after `await run()` can finish. */
const LINGER = 1000;

let owner: Context | undefined;

/** The context of the command that `run` is running on this process, if any. */
export function processContext(): Context | undefined {
  return owner;
}

function end({ signal, exitCode }: Stop, deadline: number): never {
  return signal ? dieOf(signal, deadline) : process.exit(exitCode);
}

/** Waits while others have work. If none of them has exited or set an exit code by then, the stop has its way. */
function leaveEndToOthers(why: Stop, deadline: number): Promise<never> {
  return new Promise(() =>
    process.once("beforeExit", () => (process.exitCode === undefined ? end(why, deadline) : process.exit())),
  );
}

/** Ties a run to this process, and sees the process to the end that the run's outcome calls for. */
export async function runOnProcess(program: Program, grammar: Grammar, argv: readonly string[]): Promise<void> {
  const { gracePeriod = GRACE_PERIOD } = grammar.settings;
  let running = true;
  let watched: AbortSignal | undefined;
  let grace: NodeJS.Timeout | undefined;
  let deadline = Infinity;

  const stop = (why: Stop): void => {
    if (stopper.stopped) return;
    deadline = Date.now() + gracePeriod;
    grace = setTimeout(() => {
      const late =
        why.failure ?? (why.signal && new CommandError(`still running ${gracePeriod} ms after ${why.signal}`));
      void Promise.resolve(late && report(invocation, late)).then(() => end(why, 0));
    }, delay(gracePeriod)).unref();
    stall.release();
    stopper.stop(why);
  };
  /** Ends the process for something that came after the run. */
  const endLate = (why: Stop): void => {
    if (why.failure === undefined) end(why, 0);
    void report(invocation, why.failure).then(() => end(why, 0));
  };

  const signals = createSignals(stop);
  const stopper = createStopper((signal) => {
    watched = signal;
    signals.arm();
  });
  const stall = watchForStall(
    stopper,
    () =>
      signals.hasClaims() ||
      Boolean(watched && process.getBuiltinModule("node:events").getEventListeners(watched, "abort").length),
    () => Boolean(owner),
  );
  const host: Host = {
    stopper,
    ownsProcess: true,
    onSignal: signals.claim,
    exitCleanlyOn: signals.exitCleanlyOn,
    onParsed(commands) {
      owner = commands.at(-1)!.instance.ctx;
    },
    onCleanup: signals.arm,
  };
  const invocation = createInvocation(createRun(program, grammar, {}, host), argv);

  let broken: Stop | undefined;
  guardStreams(
    (error) => {
      if (!broken) (running ? stop : endLate)((broken = stdoutStop(error)));
      return running && !stopper.cleaning ? stopper.stopped : undefined;
    },
    (error) => (process.exitCode ||= stdoutStop(error).exitCode),
  );
  onCrash((error) => {
    const crash = new Stop("an error was not caught", { exitCode: 1, failure: error ?? "an error was not caught" });
    const { stopped, cleaning } = stopper;
    if (!running) return endLate(crash);
    stop(crash);
    if (!cleaning && stopper.abandon(stopped ? error : crash)) return;
    if (stopped && !isEchoOf(stopped, error)) void report(invocation, error);
  });

  const { exitCode, stopped } = await runAndReport(invocation, signals.settle);
  running = false;
  owner = undefined;
  stall.end();
  // While another listener is at work, a second signal and the grace period still end the process.
  const shared = signals.isShared();
  if (stopped?.exitCode !== undefined) {
    if (shared || (stopped.signal && runExitHooks(stopped.signal))) await leaveEndToOthers(stopped, deadline);
    end(stopped, deadline);
  }
  if (exitCode) process.exitCode = exitCode;
  if (shared) return;
  if (grace) clearTimeout(grace);
  signals.disarm();
  if (exitCode || stopped) setTimeout(() => process.exit(), LINGER).unref();
}
