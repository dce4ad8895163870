import { sharedKey } from "../copies.js";
import type { Context } from "../declare/context.js";
import type { ListedCommand } from "../declare/plugin.js";
import type { Provision } from "../declare/services.js";
import type { Frame, Reading } from "../parse/frames.js";
import type { CommandNode } from "../tree.js";

/** One command line of a run, as help, completion and config see it. */
export interface Run extends Reading, Pick<Context, "program"> {
  /** The words, after any rewriting so far. */
  readonly argv: readonly string[];
  /** The values of services that the run was given. */
  readonly provisions: readonly Provision[];
  /** Loads the plugins that are not loaded yet, and gives the words as they rewrite them. */
  rewrite(argv: readonly string[]): Promise<readonly string[]>;
  /** The further commands that plugins answer to, without those that a real command hides. */
  listCommands(): Promise<ListedCommand[]>;
  /** Prints the help of the last command on a path, or this text in its place, through the plugins' `help` hooks. */
  printHelp(path: readonly CommandNode[], text?: string): Promise<number>;
}

/** What lies behind a `ctx`. */
export interface Backing {
  readonly run: Run;
  /** The frames of its line, root first. */
  frames(): readonly Frame[];
}

export const BACKING: symbol = sharedKey("backing");

function backingOf(ctx: Context): Backing | undefined {
  return (ctx as unknown as Record<symbol, Backing | undefined>)[BACKING];
}

export function isContext(io: object): io is Context {
  return BACKING in io;
}

export function runOf(ctx: Context): Run {
  return backingOf(ctx)!.run;
}

/** The frames of the line that a context belongs to, root first. */
export function framesOf(ctx: Context): readonly Frame[] {
  return backingOf(ctx)!.frames();
}
