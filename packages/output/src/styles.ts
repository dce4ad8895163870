import { ownStyles } from "@tagline/terminal";
import type { Context, Output, Theme } from "tagline";

/** The theme's colours as functions. Each escapes the control characters in its text, but for tabs and newlines. */
export type Styles = { readonly [Role in keyof Theme]-?: (text: string) => string };

/**
 * Returns the theme's colours for a command's own text. They add nothing where `stream`, by default stdout, shows no
 * colour. They survive in `show`'s `text`, in errors and in hints, while escapes that come from data do not.
 *
 * @example
 * const { heading, literal } = styles(this.ctx);
 * console.log(`${heading("Created")} ${literal(issue.title)}`);
 */
export function styles(ctx: Context, stream: Output = ctx.stdout): Styles {
  return ownStyles(ctx, stream);
}
