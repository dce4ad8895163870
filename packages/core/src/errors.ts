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
 * A failure that is not a bug. Prints the message, its causes and the hint, with no stack.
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

/** The system keeps eight bits of an exit code, so 256 would read as success. */
export function isExitCode(code: number): boolean {
  return Number.isInteger(code) && code >= 0 && code <= 255;
}

export function checkExitCode(code: number): number {
  if (isExitCode(code)) return code;
  throw new RangeError(`an exit code is an integer from 0 to 255, not ${code}`);
}

/** The code that a run exits with after this error. */
export function exitCodeFor(error: unknown, { usageExitCode = 2 }: { readonly usageExitCode?: number }): number {
  if (error instanceof CommandError) return error.exitCode;
  return error instanceof UsageError ? usageExitCode : 1;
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

/** Is called with each mistake in a definition. A run throws the first, and `check` gathers them all. */
export type Report = (error: unknown) => void;

export function rethrow(error: unknown): never {
  throw error;
}
