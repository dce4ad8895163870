// Hooks that only tagline's own classes have. Their keys are symbols, so no member of a user's class is called by accident.
import type { Awaitable } from "./declare/command.js";
import type { Context } from "./declare/context.js";
import type { Grammar } from "./parse/grammar.js";
import type { CommandNode } from "./tree.js";

export const AFTER_PARSE: unique symbol = Symbol.for("tagline.afterParse");
export const BEFORE_EXECUTE: unique symbol = Symbol.for("tagline.beforeExecute");
export const VERSION_TEXT: unique symbol = Symbol.for("tagline.versionText");
export const AROUND: unique symbol = Symbol.for("tagline.around");

/**
 * A static member of a command's class. If it is `true`, the command runs whatever the commands above it lack, and even
 * if a config file cannot be read. Their hooks and callbacks do not run. The commands that repair the config have it.
 */
export const STANDS_ALONE: unique symbol = Symbol.for("tagline.standsAlone");

/** A static member of a plugin's class. If it is `true`, TAB offers files for an argument that starts with `@`. */
export const READS_ARGUMENT_FILES: unique symbol = Symbol.for("tagline.readsArgumentFiles");

export const MASK_LINES: unique symbol = Symbol.for("tagline.maskLines");

/** The class of a plugin whose map option holds command lines, as the table of aliases does. */
export interface StoresLines {
  /** Returns the table as it may be shown, with the secret arguments of each line masked. */
  [MASK_LINES]?(lines: ReadonlyMap<string, string>, grammar: Grammar): Promise<Map<string, string>>;
}

/** What a line is about to run. */
export interface ParsedLine {
  /** The chosen command. Absent if the line goes to a plugin's `fallback`. */
  readonly node: CommandNode | undefined;
  /** The names below the root, or the unknown name that `fallback` is given. */
  readonly path: readonly string[];
  /** Whether the line is one of `ctx.run`. */
  readonly isNested: boolean;
}

/** A plugin's further hooks. Unlike `around`, they are also called for a line of `ctx.run`. No built-in command has them. */
export interface InternalPluginHooks {
  /** Is called before any callback, command hook or `fallback`, with the plugin's options set. Throw to refuse the line. */
  [AFTER_PARSE]?(line: ParsedLine): Awaitable<void>;
  /** Is called after every `preRun`. Throw to keep `execute` from running. */
  [BEFORE_EXECUTE]?(node: CommandNode): Awaitable<void>;
  /** Returns what `--version` prints in place of the usual line, if anything. */
  [VERSION_TEXT]?(name: string, version: string): string | undefined;
}

/** A group that sets something up for its command's run, as `LogOptions` does. It calls `runHooks` within that. */
export interface SurroundingGroup {
  [AROUND](ctx: Context, runHooks: () => Promise<void>): Promise<void>;
}
