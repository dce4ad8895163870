// What tagline's own workspaces can reach through a `ctx`, beyond its public members.
import { sharedKey } from "./copies.js";
import type { Awaitable } from "./declare/command.js";
import type { Context } from "./declare/context.js";
import type { Provision } from "./declare/services.js";
import type { Text } from "./message.js";
import type { Grammar } from "./parse/grammar.js";
import type { ParseInputs } from "./parse/inputs.js";
import type { OptionOccurrence } from "./parse/option-syntax.js";
import type { ParsedCommand } from "./parse/parsed-command.js";
import type { Ask } from "./parse/prompts.js";
import type { Scan } from "./parse/scan.js";
import { BACKING, internalsFromBacking } from "./release-2.js";
import type { CommandNode } from "./tree.js";

/** Where a run's secrets are: each parsed command and each scan that has a `secret` field. Both sets may grow. */
export interface SecretSources {
  readonly commands: Set<ParsedCommand>;
  readonly scans: ReadonlySet<Scan>;
}

export interface LineSources {
  /** `--config`, if it was typed. */
  readonly configOption: OptionOccurrence | undefined;
  /** What each file that can be read only once has held. */
  readonly pipes: Map<string, Buffer | Error>;
  readonly lookup: ParseInputs["lookup"];
}

export interface ContextInternals {
  readonly grammar: Grammar;
  /** The values of services that the run was given. */
  readonly provisions: readonly Provision[];
  readonly secrets: SecretSources;
  /** Whether `run` started this run, so that the process ends with it. */
  readonly ownsProcess: boolean;
  /** The arguments of the line, after any rewriting so far. */
  argv(): readonly string[];
  /** The commands of the line, root first. Before the line is parsed, they hold only their defaults. */
  commands(): readonly ParsedCommand[];
  /** The same for the line that the calling code belongs to, which may be one of `ctx.run` inside this context's. */
  currentCommands(): readonly ParsedCommand[];
  /** What it takes to read the line's sources again, as `tagline/config` does. */
  sources(): LineSources;
  /** Asks on the run's terminal, or takes a test's answers. It reaches nobody if a plugin forbids prompts. */
  prompter(): Ask;
  /** Prints the help of the last command on a path, or this text in its place, through the plugins' `help` hooks. */
  printHelp(path: readonly CommandNode[], text?: string): Promise<number>;
  /** Prints a warning, unless the line is only looked at, as for TAB. */
  warn(warning: Text): Promise<void>;
  /** Has `step` awaited when all hooks have ended, before any error is reported. The last one added runs first. */
  defer(step: () => Awaitable<void>): void;
  /** Stops the run as a success, and returns the error to throw. Returns nothing during `cleanup`, or after the hooks. */
  finish(reason: string): Error | undefined;
}

/** Other copies of tagline read this too. A change to a member's shape needs a new key. */
export const INTERNALS: symbol = sharedKey("internals.1");

export function isContext(io: object): io is Context {
  return BACKING in io;
}

export function internalsOf(ctx: Context): ContextInternals {
  return (Reflect.get(ctx, INTERNALS) as ContextInternals | undefined) ?? internalsFromBacking(ctx);
}
