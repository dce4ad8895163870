// The sentences that the user reads, in the user's language.
import type { Translator } from "@tagline/terminal";
import type { Context } from "tagline";

export interface Messages {
  readonly text: Translator["text"];
  /** Prints a sentence on stderr as a warning. */
  warn(sentence: string): void;
}

export async function loadMessages(ctx: Context): Promise<Messages> {
  const { ownStyles, translatorFor } = await import("@tagline/terminal");
  const { text } = translatorFor(ctx);
  return {
    text,
    warn(sentence) {
      const label = ownStyles(ctx, ctx.stderr).warning(`${text("label.warning")}:`);
      ctx.stderr.write(`${label} ${sentence}\n`);
    },
  };
}
