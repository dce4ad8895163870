import { type ChildProcess, spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { constants } from "node:os";
import { isAbsolute, resolve } from "node:path";
import { isatty } from "node:tty";
import { CommandError, type Context, quote, type SpawnOptions, Stop, type Stopper } from "@tagline/core";
import { stdioOf } from "./stdio.js";

type Signal = NodeJS.Signals;

const IS_WINDOWS = process.platform === "win32";
const STOPPING: readonly Signal[] = IS_WINDOWS ? ["SIGINT", "SIGBREAK", "SIGHUP"] : ["SIGINT", "SIGTERM", "SIGHUP"];
const PASSED: readonly Signal[] = IS_WINDOWS ? STOPPING : [...STOPPING, "SIGQUIT", "SIGUSR2"];
/** A terminal sends these to the child as well, and a second Ctrl-C often means "give up at once". */
const FROM_KEYS: readonly Signal[] = ["SIGINT", "SIGQUIT", "SIGBREAK"];

function cannotRun(file: string, cwd: string | undefined, cause: unknown): CommandError {
  const { code } = cause as { code?: string };
  const isAbsent = code === "ENOENT";
  const missing = cwd !== undefined && !existsSync(cwd) ? `there is no folder ${quote(cwd)}` : "no such program";
  const reason = isAbsent ? `: ${missing}` : code === "EACCES" ? ": permission denied" : "";
  // These are the exit codes of a shell.
  return new CommandError(`cannot run ${quote(file)}${reason}`, {
    kind: "spawn",
    exitCode: isAbsent ? 127 : 126,
    cause,
  });
}

function folderOf(ctx: Context, { cwd = "." }: SpawnOptions): string | undefined {
  if (isAbsolute(cwd)) return cwd;
  try {
    return resolve(ctx.cwd, cwd);
  } catch (error) {
    // The run's folder has been deleted, and the child may not need it.
    if (cwd === ".") return undefined;
    throw error;
  }
}

/** `ctx.spawn`. While the child lives, signals are its to act on. If one of them kills it, the run stops too. */
export async function spawnChild(
  ctx: Context,
  stopper: Stopper,
  file: string,
  args: readonly string[],
  options: SpawnOptions,
): Promise<number> {
  const cwd = folderOf(ctx, options);
  const stdio = await stdioOf(ctx);
  const onTerminal = IS_WINDOWS || stdio.modes.some((mode) => mode !== "pipe" && isatty(mode));
  const received = new Set<Signal>();
  let child: ChildProcess | undefined;
  const releases = PASSED.map((signal) =>
    ctx.onSignal(signal, () => {
      received.add(signal);
      if (!(onTerminal && FROM_KEYS.includes(signal))) child?.kill(signal);
    }),
  );
  try {
    const [code, signal] = await new Promise<[number | null, Signal | null]>((done, fail) => {
      const started = (child = spawn(file, args, { cwd, env: options.env ?? ctx.env, stdio: [...stdio.modes] }));
      started.on("error", fail).on("close", (...ending) => done(ending));
      releases.push(stdio.connect(started));
      // A `cleanup` hook may start a child after the stop.
      if (!stopper.cleaning) releases.push(stopper.onStop(() => started.kill(stopper.stopped?.signal ?? "SIGTERM")));
    }).catch((cause) => Promise.reject(cannotRun(file, cwd, cause)));
    if (!signal) return code!;
    const exitCode = 128 + constants.signals[signal];
    if (!received.has(signal) || !STOPPING.includes(signal)) return exitCode;
    const stop = new Stop(`received ${signal}`, { signal, exitCode });
    stopper.stop(stop);
    throw stop;
  } finally {
    for (const release of releases) release();
  }
}
