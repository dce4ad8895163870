import type { Awaitable } from "@tagline/core";

/** One row of a menu: a value, or its text as a user would type it, with or without a description. */
export type AskChoice<Value> =
  Value | string | { readonly value: Value | string; readonly description?: string | undefined };

/** How {@link ask} asks. `Item` is the type of the field, or of one item if the field is a list. */
export interface AskOptions<Item = unknown> {
  /** The question. Defaults to the field's description, else its name. */
  readonly question?: string;
  /** A menu, which typing filters. A function is called only if the question is asked. */
  readonly choices?: readonly AskChoice<Item>[] | (() => Awaitable<readonly AskChoice<Item>[]>);
  /** Takes the answer from the user's editor: `VISUAL`, else `EDITOR`. */
  readonly editor?: boolean;
}
