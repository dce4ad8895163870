import { type Context, printable } from "@tagline/core";
import type { Literal } from "@tagline/config-read";
import { show } from "@tagline/output";

export function toData(value: Literal | undefined): unknown {
  return value instanceof Map ? Object.fromEntries(value) : (value ?? null);
}

/** Prints `data` if the user has chosen a format such as JSON, and else `text`. */
export function print(ctx: Context, data: unknown, text: string): Promise<void> {
  return show(ctx, data, {
    text() {
      // A script must get a value exactly as it was saved, but `show` would escape its control characters.
      ctx.stdout.write(ctx.stdout.isTTY ? printable(text) : text);
      return "";
    },
  });
}
