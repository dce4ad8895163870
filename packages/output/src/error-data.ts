import { inspect } from "node:util";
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

function textOf(error: unknown): string {
  const { message } = Object(error) as Fields;
  return typeof message === "string" ? message : typeof error === "object" ? inspect(error) : String(error);
}

/** An error as data, with the run's secrets masked. */
export async function describeError(ctx: Context, error: unknown): Promise<ErrorData> {
  const isMeant = error instanceof UsageError || error instanceof CommandError || error instanceof DefinitionError;
  // A set that grows while it is walked takes each cause once, even from a loop.
  const chain = new Set([error]);
  for (const link of chain) {
    const { cause, errors } = Object(link) as Fields;
    for (const inner of [cause, errors].flat()) if (inner !== undefined) chain.add(inner);
  }
  const [message, ...causes] = await Promise.all([...chain].map((link) => ctx.redact(textOf(link))));
  const { hint, stack } = Object(error) as Fields;
  const isDebug = Boolean(ctx.env["TAGLINE_DEBUG"]) && ctx.env["TAGLINE_DEBUG"] !== "0";
  return {
    kind: isMeant ? error.kind : "unexpected",
    message: message!,
    hint: isMeant && typeof hint === "string" ? await ctx.redact(hint) : null,
    causes,
    exitCode: error instanceof CommandError ? error.exitCode : error instanceof UsageError ? 2 : 1,
    ...(isDebug && typeof stack === "string" && { stack: await ctx.redact(stack) }),
  };
}
