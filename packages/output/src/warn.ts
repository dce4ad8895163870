import { internalsOf } from "@tagline/core";
import { printWarning } from "@tagline/terminal";
import type { Context } from "tagline";

/** Prints a sentence on stderr as a warning. */
export function warn(ctx: Context, sentence: string): void {
  const { grammar, secrets } = internalsOf(ctx);
  printWarning(grammar.settings, sentence, ctx, secrets);
}
