// The state of a run, which the other files here pass between them.
import type { AsyncLocalStorage } from "node:async_hooks";
import type {
  Ask,
  Command,
  Context,
  Frame,
  Layer,
  Output,
  Plugin,
  PluginNode,
  Run,
  Scan,
  Stopper,
} from "@tagline/core";

/** What the owner of a run (the process, a test, the console) adds to it. */
export interface Host extends Partial<Pick<Context, "onSignal" | "exitCleanlyOn">> {
  readonly stopper?: Stopper;
  /** Answers prompts in place of the terminal. */
  readonly ask?: Ask;
  /** Sources between the command line and the environment. */
  layers?(scan: Scan): Layer[];
  /** Hears that the run's own line is parsed, before any hook runs. */
  onParsed?(frames: readonly Frame[]): void;
  /** Hears that there are hooks which must run even if a signal comes. */
  onCleanup?(): void;
  /** Hears of each use of stdout. */
  onStdout?(stdout: Output): void;
}

/** What all lines of one run share. */
export interface Shared {
  readonly host: Host;
  readonly stopper: Stopper;
  /** The line of another run that this one inherits from. */
  readonly inherited: Call | undefined;
  /** The value of each service that was given or has been made. */
  readonly services: Map<object, unknown>;
  /** Every frame made for the run, so that no report shows one's secrets. */
  readonly frames: Set<Frame>;
  /** The commands and plugins whose hooks have begun and not ended. */
  readonly running: Set<Command>;
  /** What commands have thrown. A plugin that passes one of these on is not at fault. */
  readonly thrown: Set<unknown>;
  /** The text of each pipe that `fromFile` has read, and of stdin. */
  readonly texts: Map<string, string>;
  /** The plugins whose `around` is running, and those that are busy with an error. */
  readonly busy: { readonly around: Set<Plugin>; readonly onError: Set<Plugin> };
  /** The run's own line, which the plugins see unless `ctx.run` is running another. Set once its words are being rewritten. */
  line?: Call;
  /** Tells which line of `ctx.run` some code is running for. Made by the first. */
  nesting?: AsyncLocalStorage<Call>;
}

/** One command line to parse, run or complete: a run's own, or one that `ctx.run` was given. */
export interface Call extends Run {
  readonly shared: Shared;
  argv: readonly string[];
  lookup?: Run["lookup"];
  /** Whether plugins may rewrite the words. */
  readonly mayRewrite: boolean;
  /** For TAB and other looks at a line: no warnings, and unknown config keys pass. */
  readonly quiet: boolean;
  /** The line that ran this one. */
  readonly outer: Call | undefined;
  /** Set once the words are scanned. */
  scan?: Scan | undefined;
  /** The line's instances, once they are made. */
  frames?: readonly Frame[] | undefined;
  /** Whether the plugins' options have their values. */
  arePluginsSet?: boolean;
  /** Whether a line of `ctx.run` has ended. */
  isOver?: boolean;
  /** This run's plugins, each with its instance. */
  plugins(): readonly ActivePlugin[];
  /** The sources below the command line, highest first. */
  layers(scan: Scan): Promise<Layer[]>;
  /** Those of them that are above the environment: what the host, or a line that is inherited, gives. */
  upperLayers(scan: Scan): Layer[];
  warn(message: string): Promise<void>;
  /** The same line, with some members changed. */
  with(changes: Partial<Call>): Call;
  /** The same line, for a look that reads no value from a file or a plugin, and gives no warning. */
  forCompletion(): Call;
}

export interface ActivePlugin {
  readonly node: PluginNode;
  readonly instance: Plugin & BuiltinHooks;
  readonly isBuiltin: boolean;
}

export const INTERCEPT: unique symbol = Symbol("intercept");
export const ANSWER: unique symbol = Symbol("answer");
export const LAYERS: unique symbol = Symbol("layers");

/** The hooks that only built-in plugins have, since they work on a scan. The first that gives something decides. */
export interface BuiltinHooks {
  /** Takes over a run before its words are rewritten, and gives the exit code. */
  [INTERCEPT]?(call: Call): Promise<number | undefined>;
  /** Takes over a run in place of its command, and gives the exit code. The scan may hold an error. */
  [ANSWER]?(call: Call, scan: Scan): Promise<number | undefined>;
  /** The sources below the command line, in place of the environment alone. */
  [LAYERS]?(call: Call, scan: Scan): Promise<readonly Layer[] | undefined>;
}
