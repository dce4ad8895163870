import { ownStyles, translatorFor } from "@tagline/terminal";
import type { Context } from "tagline";

/** Prints a sentence on stderr as a warning. */
export function warn(ctx: Context, sentence: string): void {
  const label = `${translatorFor(ctx).text("label.warning")}:`;
  ctx.stderr.write(`${ownStyles(ctx, ctx.stderr).warning(label)} ${sentence}\n`);
}
