import { shareAcrossCopies } from "../copies.js";
import { DefinitionError } from "../errors.js";
import type { OptionNode } from "../tree.js";
import type { Awaitable } from "./command.js";
import { watched } from "./construction.js";
import type { Context } from "./context.js";
import type { Io } from "./program.js";

/**
 * What the parser takes an argument for: a command's name, an option, a value of an option or a `fromFile` positional, or
 * any other word. `"verbatim"` is `--`, or an argument that only its command may read: one after `--`, of a `raw` command, or
 * after a command that the root does not have.
 */
export type WordRole = "command" | "option" | "value" | "word" | "verbatim";

/** A value that a plugin has found for an option. */
export interface LookupResult {
  /** The value as a user would type it. */
  readonly text: string;
  /** Where it is from, as errors name it: `"the keychain"`. */
  readonly origin: string;
}

/** A command of the root that a plugin answers by `rewrite` or `fallback`. */
export interface ListedCommand {
  /** The name that is typed to run it. */
  readonly name: string;
  /** One line for help and TAB. */
  readonly description?: string | undefined;
  /** The heading over it in help. */
  readonly title?: string | undefined;
}

/** The hooks of a plugin. All are optional, may be async, and are called in the order of the `plugins` setting. */
export interface PluginHooks {
  /** Returns the arguments to parse. For TAB it gets those before the one being typed. No option is set yet. */
  rewrite?(argv: string[]): Awaitable<readonly string[]>;
  /** Finds a value for an option that no flag, variable or config file has set. `path` names the option's command. */
  lookup?(option: OptionNode, path: readonly string[]): Awaitable<LookupResult | undefined | void>;
  /** Returns `false` to keep the run from prompting for missing values. */
  mayPrompt?(): Awaitable<boolean>;
  /**
   * Runs in place of an unknown command of the root, and returns the exit code. It returns nothing to pass.
   * `variables` holds the options that were typed before the name, as environment variables for a child.
   */
  fallback?(name: string, args: string[], variables?: Record<string, string>): Awaitable<number | undefined | void>;
  /** The names that `rewrite` or `fallback` answers to, for the root's help, TAB and suggestions. */
  listCommands?(): Awaitable<Iterable<ListedCommand>>;
  /**
   * Wraps the command's hooks, with all fields filled, and returns the exit code. `next` throws what the command threw.
   * If it fails while `next` is still pending, the command is stopped and its `cleanup` runs.
   */
  around?(next: () => Promise<number>): Awaitable<number>;
  /** Sees an error before it is reported. Returns another to report instead, an exit code if it has reported it, or nothing. */
  onError?(error: unknown): Awaitable<Error | number | undefined | void>;
  /** Prints an error that is left after every `onError`, in a form of its own. Returns `true` if it has. */
  printError?(error: unknown): Awaitable<boolean | void>;
  /** Returns the help to print for the command at `path`. */
  help?(text: string, path: readonly string[]): Awaitable<string>;
}

export const PLUGIN_HOOK_NAMES = [
  "rewrite",
  "lookup",
  "mayPrompt",
  "fallback",
  "listCommands",
  "around",
  "onError",
  "printError",
  "help",
] as const;

/* eslint-disable @typescript-eslint/no-unsafe-declaration-merging, @typescript-eslint/no-empty-object-type --
   the merge gives subclasses the hooks' types and docs without putting anything on the prototype */
export interface Plugin extends PluginHooks {}

/**
 * The base of every plugin: a group with hooks. Its options work on every command, and its subcommands join the root's.
 *
 * @example
 * class Login extends Plugin {
 *   onError(error: unknown) {
 *     if (findCause(error, "unauthorized")) return new CommandError("not logged in", { hint: "run tool login" });
 *   }
 * }
 * await run(Tool, { plugins: [Login] });
 */
export abstract class Plugin {
  /** `false` says that `around` has nothing to finish after a signal, which may then kill at once, even in a busy loop. */
  declare readonly cleansUp?: boolean;

  constructor() {
    return watched(this);
  }

  /** This run's streams, environment, signal and command. Available once the constructor has finished. */
  get ctx(): Context {
    throw new DefinitionError(`${this.constructor.name}.ctx is only set during a run; read it in a hook`);
  }
}
/* eslint-enable */

shareAcrossCopies(Plugin, "Plugin");

/** A subclass of {@link Plugin}. Its constructor may have parameters if the program has a `create` setting. */
export type PluginClass = new (...args: never) => Plugin;

/** Plugins that are found when the program first runs. One that cannot be loaded draws a warning, and is left out. */
export interface PluginSet {
  /** Returns a loader for each plugin, by the name that messages use. A loader returns the class, or a module whose default export it is. */
  find(io: Pick<Io, "env" | "cwd">): Awaitable<Readonly<Record<string, () => Awaitable<unknown>>>>;
}
