import type { Context } from "@tagline/core";
import type { Translator } from "@tagline/terminal";

/** Loads the catalogue of messages, which a run that asks nothing and refuses nothing never needs. */
export async function loadTranslator(ctx: Context): Promise<Translator> {
  const { translatorFor } = await import("@tagline/terminal");
  return translatorFor(ctx);
}
