import type { Context } from "@tagline/core";

/** The options of {@link writeConfig}. */
export interface WriteConfigOptions {
  /** Writes to the project's file, which the `config.project` setting names, and not to the user's. */
  readonly project?: boolean;
}

/**
 * Saves one value in the user's config file, and returns the file's path. `key` is spelt as in the file, such as
 * `"db.host"`. `value` is of the field's type, or is text as a user would type it; `undefined` removes the key.
 *
 * The value is checked as its flag's would be, and a bad one is a `UsageError`. Nothing else in the file changes, but a
 * file that gets a secret becomes readable only by its owner. The running command's fields keep their values.
 *
 * @example
 * await writeConfig(this.ctx, "token", token);
 */
export async function writeConfig(
  ctx: Context,
  key: string,
  value: unknown,
  { project = false }: WriteConfigOptions = {},
): Promise<string> {
  const { actions } = await import("@tagline/config-write");
  return actions.write(ctx, key, value, project);
}
