// The state of a run. A `Run` lasts from `run` to its exit code. An `Invocation` is one command line within it: the
// run's own, or one that `ctx.run` was given.
import type { AsyncLocalStorage } from "node:async_hooks";
import type {
  Ask,
  Awaitable,
  Command,
  CommandNode,
  Context,
  FieldNode,
  Grammar,
  InternalPluginHooks,
  Io,
  Layer,
  Output,
  ParsedCommand,
  Plugin,
  PluginNode,
  PluginOptionResult,
  Program,
  Provision,
  Scan,
  Stopper,
} from "@tagline/core";

/** What the owner of a run (the process, a test, the console) adds to it. */
export interface Host extends Partial<Pick<Context, "onSignal" | "exitCleanlyOn">> {
  readonly stopper?: Stopper;
  /** Whether the process ends with this run. */
  readonly ownsProcess?: boolean;
  /** Answers prompts in place of the terminal. */
  readonly ask?: Ask;
  /** Returns the sources between the command line and the environment. */
  layers?(scan: Scan): Layer[];
  /** Is called when the run's own line is parsed, before any hook runs. */
  onParsed?(commands: readonly ParsedCommand[]): void;
  /** Is called if there are hooks that must run even when a signal comes. */
  onCleanup?(): void;
  /** Is called at each use of stdout. */
  onStdout?(stdout: Output): void;
}

export interface Run {
  readonly program: Program;
  readonly grammar: Grammar;
  /** Its members are getters: reading a stream or the signal has a cost, and tells the host that it is in use. */
  readonly io: Io;
  readonly host: Host;
  readonly stopper: Stopper;
  /** Whether plugins may rewrite the arguments. */
  readonly mayRewrite: boolean;
  /** The line of another run whose services, config file and typed root options hold in this one too. */
  readonly inherited: Invocation | undefined;
  readonly services: Services;
  readonly secrets: { readonly commands: Set<ParsedCommand>; readonly scans: Set<Scan> };
  readonly hooks: HookState;
  readonly errors: ErrorState;
  /** Makes a `ctx`. It is passed in because `ctx.run` re-enters `dispatch`, and an import of it would be a cycle. */
  readonly createContext: (owner: ContextOwner) => Context;
  /** Which line of `ctx.run` some code is running for, and how many are running. The first such line makes it. */
  nestedLines?: { readonly current: AsyncLocalStorage<Invocation>; count: number };
}

export interface Services {
  /** The values that the run was given. */
  readonly provisions: readonly Provision[];
  /** The value of each service that was given or has been made. */
  readonly values: Map<object, unknown>;
}

/** Whose hooks have begun and not ended. A line of `ctx.run`, or a report from inside a hook, skips those. */
export interface HookState {
  readonly commands: Set<Command>;
  readonly around: Set<Plugin>;
  readonly onError: Set<Plugin>;
  /** What to do when all hooks have ended. It is absent from then on. */
  deferred: (() => Awaitable<void>)[] | undefined;
}

export interface ErrorState {
  /** What commands have thrown. A plugin that passes one of these on is not at fault. */
  readonly fromCommands: Set<unknown>;
  /** For a usage error, the path to the command whose usage line explains it. */
  readonly paths: WeakMap<object, readonly CommandNode[]>;
}

/** How far a line has come. */
export interface Progress {
  /** The arguments, after any rewriting so far. */
  readonly argv: readonly string[];
  readonly scan?: Scan;
  /** While a `fallback` has the line: the scan of the arguments before the unknown command, which alone are for us. */
  readonly fallbackScan?: Scan | undefined;
  /** Set once the line is parsed. */
  readonly commands?: readonly ParsedCommand[];
  /** Set once a line of `ctx.run` has ended. */
  readonly hasEnded?: boolean;
}

export interface Invocation {
  readonly run: Run;
  /** The line whose `ctx.run` started this one. */
  readonly parent: Invocation | undefined;
  /** Whether the line is only looked at, as for TAB. Then nothing warns, and no `@file` or `lookup` is read. */
  readonly isInspection: boolean;
  /** The plugins that have been made so far, by class. A nested line has its parent's. */
  readonly plugins: Map<unknown, ActivePlugin>;
  readonly pluginOptions: Map<FieldNode, PluginOptionResult>;
  progress: Progress;
}

export interface ActivePlugin {
  readonly node: PluginNode;
  readonly instance: Plugin & InternalPluginHooks;
}

/** The command or the plugin that a `ctx` belongs to. */
export interface ContextOwner {
  /** What a `DefinitionError` calls it. */
  readonly name: string;
  /** The line that made it. A command stays with that line, and a plugin sees whichever is running. */
  readonly invocation: Invocation;
  readonly plugin?: Plugin;
  /** For a command: those of its line, and its own place among them. */
  readonly commands?: readonly ParsedCommand[];
  readonly depth?: number;
}

/** How a line ended, before its errors are reported. */
export interface Ending {
  exitCode: number;
  /** All that was thrown, in order: the failure, and then those of `cleanup` hooks. */
  readonly errors: unknown[];
}

export function createInvocation(
  run: Run,
  argv: readonly string[],
  options: Partial<Pick<Invocation, "parent" | "isInspection" | "plugins">> = {},
): Invocation {
  const { parent, isInspection = false, plugins = parent?.plugins ?? new Map() } = options;
  return { run, parent, isInspection, plugins, pluginOptions: new Map(), progress: { argv } };
}

/** The line that the running code belongs to: one of `ctx.run` that has not ended, or else this one. */
export function currentInvocation(invocation: Invocation): Invocation {
  let current = invocation.run.nestedLines?.current.getStore();
  while (current?.progress.hasEnded) current = current.parent;
  return current ?? invocation;
}

/** A line and those around it, innermost first. */
export function withAncestors(invocation: Invocation | undefined): Invocation[] {
  return invocation ? [invocation, ...withAncestors(invocation.parent)] : [];
}
