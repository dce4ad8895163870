import type { Command } from "../declare/command.js";
import type { Io, Program } from "./program.js";
import type { Service } from "./services.js";

/** Where a field's value came from. */
export type Source = "argv" | "env" | "config" | "prompt" | "default";

/** The signals that stop a program. */
export type StopSignal = "SIGINT" | "SIGTERM" | "SIGHUP";

/** What a command knows of its run, as `this.ctx`. */
export interface Context extends Io {
  /** The program that is running. */
  readonly program: Program;
  /** The nearest command above this one that is an instance of `Class`. Throws if there is none. */
  parent<C extends Command>(Class: abstract new () => C): C;
  /** Where a field's value came from. A group's field is `"db.host"`. */
  source(field: string): Source;
  /** This run's value of a service. */
  get<T>(service: Service<T>): T;
  /** Reads this run's sources again, as a server does on SIGHUP, and gives a fresh instance in `command`'s place. */
  reparse<C extends Command>(command: C): Promise<C>;
  /** Prints an error as if it had been thrown, for a command that goes on with its other work. */
  report(error: unknown): Promise<void>;
  /** Claims a signal: it calls `handler` and no longer stops the program. Gives a function that ends the claim. */
  onSignal(signal: NodeJS.Signals, handler: () => unknown): () => void;
  /** Makes a signal an ordinary way to finish: `ctx.signal` aborts, and the exit code is the command's own. */
  exitCleanlyOn(signal: StopSignal): void;
}
