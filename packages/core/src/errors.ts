import { shareAcrossCopies } from "./copies.js";

/** What was wrong with a command line, as {@link UsageError.kind} reports it. */
export type UsageErrorKind =
  | "unknown-option"
  | "ambiguous-option"
  | "unknown-command"
  | "missing-command"
  | "missing-value"
  | "unexpected-value"
  | "invalid-value"
  | "invalid-choice"
  | "missing-option"
  | "missing-argument"
  | "extra-argument"
  | "conflict"
  | "config";

/** The details of a {@link UsageError}. */
export interface UsageErrorOptions {
  /** Defaults to `"invalid-value"`. */
  readonly kind?: UsageErrorKind;
  /** What to do about it, printed under the message. */
  readonly hint?: string | undefined;
  /** The error that led to this one. */
  readonly cause?: unknown;
}

/**
 * The user called the program wrongly. Prints the message and the usage line, and exits 2.
 *
 * @example
 * throw new UsageError("--from must come before --to");
 */
export class UsageError extends Error {
  override readonly name: string = "UsageError";
  /** What was wrong, for code to test. */
  readonly kind: UsageErrorKind;
  /** What to do about it. */
  readonly hint: string | undefined;

  constructor(message: string, options: UsageErrorOptions = {}) {
    super(message, options);
    this.kind = options.kind ?? "invalid-value";
    this.hint = options.hint;
  }
}

/** The details of a {@link CommandError}. */
export interface CommandErrorOptions {
  /** A name of your own for this failure. Defaults to `"failed"`. */
  readonly kind?: string;
  /** What to do about it, printed under the message. */
  readonly hint?: string | undefined;
  /** From 0 to 255. Defaults to 1. */
  readonly exitCode?: number;
  /** The error that led to this one. Its message is printed too. */
  readonly cause?: unknown;
}

/**
 * A failure that is no bug. Prints the message, its causes and the hint, with no stack.
 *
 * @example
 * throw new CommandError("cannot reach the server", { kind: "offline", hint: "is it running?", cause });
 */
export class CommandError extends Error {
  override readonly name: string = "CommandError";
  /** The name of this failure, for code to test. */
  readonly kind: string;
  /** What to do about it. */
  readonly hint: string | undefined;
  /** The code that the program exits with. */
  readonly exitCode: number;

  constructor(message: string, options: CommandErrorOptions = {}) {
    super(message, options);
    this.kind = options.kind ?? "failed";
    this.hint = options.hint;
    this.exitCode = checkExitCode(options.exitCode ?? 1);
  }
}

/** A mistake in a program's classes or settings. The message names the class, the field and the fix. */
export class DefinitionError extends Error {
  override readonly name: string = "DefinitionError";
  /** Always `"definition"`. */
  readonly kind = "definition";
}

for (const [name, Class] of Object.entries({ UsageError, CommandError, DefinitionError }))
  shareAcrossCopies(Class, name);

/** Where on a command line a {@link UsageError} arose. */
export interface Blame {
  /** The position on the path of the command whose usage line and help explain it. */
  readonly depth: number;
  /** The name of a command or an option that was not found there. */
  readonly unknown?: string | undefined;
}

const blames = new WeakMap<UsageError, Blame>();

/** Notes where a usage error arose, unless that is known already. Any other error passes as it is. */
export function blame<T>(error: T, where: Blame): T {
  if (error instanceof UsageError && !blames.has(error)) blames.set(error, where);
  return error;
}

export function blameOf(error: unknown): Blame | undefined {
  return blames.get(error as UsageError);
}

/** The system keeps eight bits of an exit code, so 256 would read as success. */
export function checkExitCode(code: number): number {
  if (Number.isInteger(code) && code >= 0 && code <= 255) return code;
  throw new RangeError(`an exit code is an integer from 0 to 255, not ${code}`);
}

/** An error and everything behind it, outermost first. Each comes once, even if the causes form a loop. */
export function causesOf(error: unknown): unknown[] {
  const chain = new Set([error]);
  for (const link of chain) {
    const { cause, errors } = Object(link) as { cause?: unknown; errors?: unknown };
    if (cause !== undefined) chain.add(cause);
    if (Array.isArray(errors)) for (const inner of errors) chain.add(inner);
  }
  return [...chain];
}

/**
 * Finds the first error of a `kind` in a chain of causes. A system error's `code` counts as its kind.
 *
 * @example
 * if (findCause(error, "ECONNREFUSED")) retry();
 */
export function findCause(error: unknown, kind: string): Error | undefined {
  return causesOf(error).find((link) => {
    const named = Object(link) as { kind?: unknown; code?: unknown };
    return named.kind === kind || named.code === kind;
  }) as Error | undefined;
}

/** The message of anything thrown. Not `instanceof Error`, which fails for errors from another realm. */
export function messageOf(error: unknown): string {
  const { message } = Object(error) as { message?: unknown };
  if (typeof message === "string") return message;
  return typeof error === "object" ? process.getBuiltinModule("node:util").inspect(error) : String(error);
}

/** Hears of a mistake. A run throws it; `check` gathers them all; completion lets it pass and fills what it can. */
export type Report = (error: unknown) => void;

export function rethrow(error: unknown): never {
  throw error;
}
