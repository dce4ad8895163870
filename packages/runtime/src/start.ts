import {
  CommandError,
  createStopper,
  type Grammar,
  type Io,
  type Program,
  type RunOptions,
  type Stopper,
} from "@tagline/core";
import { createContext, invocationBehind } from "./context.js";
import { createInvocation, type Host, type Invocation, type Run } from "./state.js";

function workingFolder(): string {
  try {
    return process.cwd();
  } catch (cause) {
    throw new CommandError("the working folder no longer exists", { cause, hint: "change to another folder" });
  }
}

/** Takes from the process whatever the caller left out. Node makes each stream when it is first read, so all wait. */
function createIo(options: RunOptions, host: Host, stopper: Stopper): Io {
  let cwd: string | undefined;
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
      cwd ??= options.cwd ?? workingFolder();
      return cwd;
    },
    get signal() {
      // A host with a stopper of its own has tied the caller's signal to it.
      return host.stopper ? stopper.watch() : (options.signal ?? stopper.watch());
    },
  };
}

export function createRun(program: Program, grammar: Grammar, options: RunOptions = {}, host: Host = {}): Run {
  const stopper = host.stopper ?? createStopper();
  const inherited = options.inherit && invocationBehind(options.inherit);
  const outerProvisions = inherited?.run.services.provisions ?? grammar.settings.services ?? [];
  const provisions = [...outerProvisions, ...(options.services ?? [])];
  return {
    program,
    grammar,
    io: createIo(options, host, stopper),
    host,
    stopper,
    mayRewrite: options.rewrite ?? true,
    inherited,
    services: { provisions, values: new Map(provisions.map(({ service, value }) => [service, value])) },
    secrets: { commands: new Set(), scans: new Set() },
    hooks: { commands: new Set(), around: new Set(), onError: new Set(), deferred: [] },
    errors: { fromCommands: new Set(), paths: new WeakMap() },
    createContext,
  };
}

/** Starts a run that only looks at a line, as TAB and `toArgv` do. */
export function startInspection(
  program: Program,
  grammar: Grammar,
  argv: readonly string[],
  options?: RunOptions,
): Invocation {
  return createInvocation(createRun(program, grammar, options), argv, { isInspection: true });
}
