import { inspect } from "node:util";
import { exitCodeFor, internalsOf } from "@tagline/core";
import { unstyled } from "@tagline/terminal";
import { CommandError, type Context, DefinitionError, UsageError } from "tagline";

/** A failure, for a program to read. */
export interface ErrorData {
  readonly kind: string;
  readonly message: string;
  readonly hint: string | null;
  /** The message of each error behind it, outermost first. */
  readonly causes: readonly string[];
  readonly exitCode: number;
  /** Only under `TAGLINE_DEBUG`. */
  readonly stack?: string;
}

type Fields = Partial<Record<"message" | "hint" | "stack" | "cause" | "errors", unknown>>;

function errorText(error: unknown): string {
  const { message } = Object(error) as Fields;
  if (typeof message === "string") return message;
  return typeof error === "object" ? inspect(error) : String(error);
}

/** Returns the errors behind an error, outermost first. */
function causeChain(error: unknown): unknown[] {
  // A set that grows while it is walked takes each cause once, even from a loop.
  const chain = new Set([error]);
  for (const link of chain) {
    const { cause, errors } = Object(link) as Fields;
    for (const inner of [cause, errors].flat()) if (inner !== undefined) chain.add(inner);
  }
  return [...chain].slice(1);
}

/** Returns an error as data, without styles, and with the run's secrets masked. */
export async function describeError(ctx: Context, error: unknown): Promise<ErrorData> {
  const clean = (text: string): Promise<string> => ctx.redact(unstyled(text));
  const isExpected = error instanceof UsageError || error instanceof CommandError || error instanceof DefinitionError;
  const { hint, stack } = Object(error) as Fields;
  const isDebug = Boolean(ctx.env["TAGLINE_DEBUG"]) && ctx.env["TAGLINE_DEBUG"] !== "0";
  return {
    kind: isExpected ? error.kind : "unexpected",
    message: await clean(errorText(error)),
    hint: isExpected && typeof hint === "string" ? await clean(hint) : null,
    causes: await Promise.all(causeChain(error).map((cause) => clean(errorText(cause)))),
    exitCode: exitCodeFor(error, internalsOf(ctx).grammar.settings),
    ...(isDebug && typeof stack === "string" && { stack: await clean(stack) }),
  };
}
