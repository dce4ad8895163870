import { shareAcrossCopies } from "../copies.js";
import { DefinitionError } from "../errors.js";
import { watched } from "./construction.js";
import type { Context } from "./context.js";

/** A value, or a promise of one. */
export type Awaitable<T> = T | PromiseLike<T>;

/** The hooks of a command, in the order they run. All are optional, and may be async. */
export interface Hooks {
  /** Checks the fields against each other, root to leaf, before any `preRun`. Throw a `UsageError` to refuse. */
  validate?(): Awaitable<void>;
  /** Prepares for the run, root to leaf. */
  preRun?(): Awaitable<void>;
  /** The chosen command's work. May return the exit code. Declare `args` to accept the arguments that no positional takes. */
  execute?(args: string[]): Awaitable<number | void>;
  /** Runs after success, leaf to root. */
  postRun?(): Awaitable<void>;
  /** Always runs, leaf to root, for each command that the run reached with `preRun`, even if that hook threw. */
  cleanup?(): Awaitable<void>;
}

export const HOOK_NAMES = ["validate", "preRun", "execute", "postRun", "cleanup"] as const;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type --
   the merge gives subclasses the hooks' types and docs without putting anything on the prototype */
export interface Command extends Hooks {}

/**
 * The base of every command. Subclass it, declare fields with `@Option` and `@Positional`, and write `execute`.
 *
 * @example
 * class Greet extends Command {
 *   execute() {
 *     this.ctx.stdout.write("Hello\n");
 *   }
 * }
 */
export abstract class Command {
  constructor() {
    return watched(this);
  }

  /** This run's streams, environment, signal and parents. Available once the constructor has finished. */
  get ctx(): Context {
    throw new DefinitionError(`${this.constructor.name}.ctx is only set during a run; read it in a hook`);
  }
}
/* eslint-enable */

shareAcrossCopies(Command, "Command");

/** A subclass of {@link Command} whose constructor may have parameters, which the `create` setting supplies. */
export type InjectableClass<C extends Command = Command> = new (...args: never) => C;

/** A subclass of {@link Command} that can be made with no arguments. */
export type CommandClass<C extends Command = Command> = new () => C;
