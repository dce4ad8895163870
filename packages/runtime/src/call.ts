import {
  type Ask,
  createStopper,
  type Frame,
  type Grammar,
  type Io,
  type Layer,
  type Output,
  type Program,
  type Run,
  type RunOptions,
  type Scan,
  type Stopper,
} from "@tagline/core";
import { reparse } from "./dispatch.js";
import { report } from "./report.js";

/** What the owner of a run (the process, a test, the console) adds to it. */
export interface Host extends Partial<Pick<Run, "onSignal" | "exitCleanlyOn">> {
  readonly stopper?: Stopper;
  /** Answers prompts in place of the terminal. */
  readonly ask?: Ask;
  /** Sources between the command line and the environment. */
  layers?(scan: Scan): Layer[];
  /** Hears that the command line is parsed, before any hook runs. */
  onParsed?(frames: readonly Frame[]): void;
  /** Hears of each use of stdout. */
  onStdout?(stdout: Output): void;
}

/** One request to a program: a command line to parse, run or complete. */
export interface Call {
  readonly argv: readonly string[];
  readonly run: Run;
  readonly stopper: Stopper;
  readonly host: Host;
}

/** Fills in from the process what the caller left out. Node makes each stream when it is first read, so all wait. */
function createIo(options: RunOptions, signal: () => AbortSignal, host: Host): Io {
  let cwd = options.cwd;
  return {
    get stdin() {
      return options.stdin ?? process.stdin;
    },
    get stdout() {
      const stdout = options.stdout ?? process.stdout;
      host.onStdout?.(stdout);
      return stdout;
    },
    get stderr() {
      return options.stderr ?? process.stderr;
    },
    env: options.env ?? process.env,
    get cwd() {
      return (cwd ??= process.cwd());
    },
    get signal() {
      return signal();
    },
  };
}

function ignore(): void {
  // Only a run that owns the process gets signals.
}

export function createCall(
  program: Program,
  grammar: Grammar,
  argv: readonly string[],
  options: RunOptions = {},
  host: Host = {},
): Call {
  const stopper = host.stopper ?? createStopper();
  const provisions = [...(grammar.settings.services ?? []), ...(options.services ?? [])];
  const run: Run = {
    program,
    grammar,
    argv,
    provisions,
    frames: [],
    io: createIo(options, () => (host.stopper ? stopper.watch() : (options.signal ?? stopper.watch())), host),
    services: new Map(provisions.map(({ service, value }) => [service, value])),
    reparse: (frames) => reparse({ argv, run, stopper, host }, frames),
    report: (path, error) => report(run, path, error),
    onSignal: host.onSignal ?? (() => ignore),
    exitCleanlyOn: host.exitCleanlyOn ?? ignore,
  };
  return { argv, run, stopper, host };
}
