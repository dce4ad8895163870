import type { Command } from "./command.js";
import type { Plugin, WordRole } from "./plugin.js";
import type { Io, Program } from "./program.js";
import type { Service } from "./services.js";

/** Where a field's value came from. */
export type Source = "argv" | "env" | "config" | "prompt" | "default";

/** The signals that stop a program. */
export type StopSignal = "SIGINT" | "SIGTERM" | "SIGHUP" | "SIGBREAK";

/** What a child of `ctx.spawn` gets in place of the run's own. */
export interface SpawnOptions {
  /** Its whole environment. */
  readonly env?: Io["env"];
  /** Its working directory. A relative one starts from the run's. */
  readonly cwd?: string;
  /** Also passes on the descriptors above 2 that this process was started with, as a shell does. */
  readonly inheritDescriptors?: boolean;
}

/** What a command or a plugin knows of its run, as `this.ctx`. */
export interface Context extends Io {
  /** The program that is running. */
  readonly program: Program;
  /** The names of the chosen command, below the root. */
  readonly path: readonly string[];
  /** The chosen command's instance. Where a plugin asks before it is filled, it holds only its defaults. */
  readonly command: Command;
  /** Whether the run has been told to stop. It is safe to poll: reading `signal` makes tagline wait for the command after Ctrl-C, and reading this does not. */
  readonly stopped: boolean;
  /** This run's instance of a plugin. Throws if the program has no such plugin. */
  plugin<P extends Plugin>(Class: abstract new (...args: never) => P): P;
  /**
   * Runs another line inside this run, with the same streams, services and signal. Gives its exit code, or throws what
   * it threw. Parents that are already running keep their instances, and their hooks do not run again.
   */
  run(argv: readonly string[]): Promise<number>;
  /** Runs a child, with no shell, on the run's streams, environment and folder. Passes signals on, and gives its exit code. */
  spawn(file: string, args?: readonly string[], options?: SpawnOptions): Promise<number>;
  /** What the parser would take each of these words for. It sets no field and runs no hook. */
  scan(argv: readonly string[]): Promise<WordRole[]>;
  /** The text of a file in UTF-8 or UTF-16, of at most 10 MB, with `\n` line ends. Throws a `UsageError` that names the file. */
  readText(path: string): Promise<string>;
  /** Masks the values of this run's `secret` fields in a text, as error reports do. */
  redact(text: string): Promise<string>;
  /** The nearest command above this one that is an instance of `Class`. Throws if there is none. */
  parent<C extends Command>(Class: abstract new (...args: never) => C): C;
  /** Where a field's value came from. A group's field is `"db.host"`, and `"--name"` is an option here, above or of a plugin. */
  source(field: string): Source;
  /** This run's value of a service. */
  get<T>(service: Service<T>): T;
  /** Reads this run's sources again, as a server does on SIGHUP, and gives a fresh instance in a command's or a plugin's place. */
  reparse<C extends Command | Plugin>(command: C): Promise<C>;
  /** Prints an error as if it had been thrown, for a command that goes on with its other work. */
  report(error: unknown): Promise<void>;
  /** Claims a signal: it calls `handler` and no longer stops the program. Gives a function that ends the claim. */
  onSignal(signal: NodeJS.Signals, handler: () => unknown): () => void;
  /** Makes a signal an ordinary way to finish: `ctx.signal` aborts, and the exit code is the command's own. */
  exitCleanlyOn(signal: StopSignal): void;
}
