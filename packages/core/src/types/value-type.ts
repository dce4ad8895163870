import type { Awaitable, Command } from "../declare/command.js";
import type { Completer } from "../declare/tags.js";
import type { Message } from "../message.js";
import { Refusal } from "../problem.js";

/** Where a value was given. */
export interface ParseContext {
  /** The command being filled. Its parents' options, and its own earlier ones, are already set. */
  readonly command: Command;
  /** The run's environment. */
  readonly env: Readonly<Record<string, string | undefined>>;
  /** The run's working directory. */
  readonly cwd: string;
  /** The folder of the config file that gave the value, if one did. */
  readonly configDirectory: string | undefined;
}

/**
 * A value type of your own.
 *
 * @example
 * const percent: CustomType<number> = { name: "percent", parse: (text) => Number(text.replace("%", "")) / 100 };
 */
export interface CustomType<T = unknown> {
  /** The placeholder in help, in upper case. */
  readonly name: string;
  /** Converts text. To refuse it, throw an error whose message says what was expected. */
  parse(text: string, context: ParseContext): Awaitable<T>;
  /** The reverse of `parse`, for showing a value. Defaults to `String`. */
  format?(value: T): string;
  /** What TAB offers, unless the field has a `complete` tag. */
  readonly complete?: Completer;
}

/** The part of a Standard Schema (zod, valibot, ArkType) that tagline uses. The schema is given the text. */
export interface StandardSchema<T = unknown> {
  /** The schema's standard interface. */
  readonly "~standard": {
    readonly validate: (
      value: unknown,
    ) => Awaitable<
      { readonly value: T; readonly issues?: undefined } | { readonly issues: readonly { message: string }[] }
    >;
  };
}

/** A type as the stages use it. Only built-in types have the extra members. */
export interface ValueType<T = unknown> extends CustomType<T> {
  /** What `typeof` says of a value; absent where it could be anything. */
  readonly yields?: "string" | "number" | "bigint" | "boolean" | "object";
  /** Whether `min` and `max` mean something. */
  readonly ordered?: boolean;
  /** An integer type's base; 0 goes by the prefix. */
  readonly base?: number;
  /** The same integer type in another base. */
  inBase?(base: number): ValueType<T>;
  /** Finishes an initializer's value, which is not parsed. */
  finishDefault?(value: T, context: ParseContext): T;
}

/** Refuses a text, with a message that says what would have been right. */
export function expected(reason: Message): never {
  throw new Refusal(reason);
}

/** A value as the user would type it. */
export function formatValue(type: CustomType, value: unknown): string {
  return type.format ? type.format(value) : String(value);
}
