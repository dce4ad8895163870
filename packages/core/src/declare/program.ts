import type { Readable, Writable } from "node:stream";
import type { Command } from "./command.js";
import type { CommandNode } from "../tree.js";
import type { Context } from "./context.js";
import type { Provision } from "./services.js";

/** An input stream, which may be a terminal. */
export type Input = Readable & { readonly isTTY?: boolean };

/** An output stream, which may be a terminal. */
export type Output = Writable & { readonly isTTY?: boolean; readonly columns?: number };

/** The world as a run sees it. */
export interface Io {
  /** Standard input. */
  readonly stdin: Input;
  /** Standard output. */
  readonly stdout: Output;
  /** Standard error. */
  readonly stderr: Output;
  /** The environment. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The working directory, which relative paths start from. */
  readonly cwd: string;
  /** Aborts when the run should stop. */
  readonly signal: AbortSignal;
}

/** What one run uses in place of the process's own. */
export interface RunOptions extends Partial<Io> {
  /** Values for services, over those in the program's settings. */
  readonly services?: readonly Provision[];
  /** `false` keeps plugins from rewriting the words, for a line that a program has put together. */
  readonly rewrite?: boolean;
  /** A run of the same program, whose services, config file and typed root options hold in this one too. */
  readonly inherit?: Context;
}

/** A parsed command line. */
export interface Parsed<Root extends Command = Command> {
  /** The root's instance, with the chosen child in its field. */
  readonly root: Root;
  /** The chosen command's instance. */
  readonly command: Command;
  /** The names of the commands below the root. */
  readonly path: readonly string[];
  /** The words that no slot took, and unknown options under `ignoreUnknown`. */
  readonly args: readonly string[];
}

/** A word that `program.complete` offers. */
export interface Completion {
  /** The whole word, as the program should receive it. */
  readonly value: string;
  /** What a shell shows beside it. */
  readonly description?: string;
}

/** A tree with its settings, ready to run any number of times. */
export interface Program<Root extends Command = Command> {
  /** The name that users type. */
  readonly name: string;
  /** The node at a path such as `"remote add"`, to read or change before running. Throws if there is none. */
  find(...path: string[]): CommandNode;
  /** Fills the instances, or throws a `UsageError`. Runs option callbacks, but no hook. */
  parse(argv: readonly string[], io?: RunOptions): Promise<Parsed<Root>>;
  /** Runs a command line and gives the exit code. Reports errors on `stderr`, and never exits the process. */
  run(argv: readonly string[], io?: RunOptions): Promise<number>;
  /** The help of the command at a path, without colour. */
  help(...path: string[]): Promise<string>;
  /** The candidates for the last word of `argv`. */
  complete(argv: readonly string[], io?: RunOptions): Promise<Completion[]>;
}
