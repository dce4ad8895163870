import {
  type Grammar,
  internalsOf,
  isProblem,
  type ListedCommand,
  MASK_LINES,
  Option,
  Plugin,
  type PluginClass,
} from "@tagline/core";
import { type AliasTable, expandAliases } from "./user-aliases/expand.js";

export class UserAliases extends Plugin {
  /** Messages name a plugin by its class, which minifying would rename. */
  static override readonly name = "userAliases";

  static async [MASK_LINES](table: AliasTable, grammar: Grammar): Promise<Map<string, string>> {
    const { maskAliases } = await import("./user-aliases/mask.js");
    return maskAliases(table, grammar);
  }

  @Option({
    type: { map: "string" },
    long: false,
    config: "alias",
    env: false,
    description: "Your own names for command lines",
  })
  aliases!: Map<string, string>;

  /** No option is set before the arguments are rewritten, so the table is read here. */
  async #readTable(): Promise<AliasTable> {
    return (await this.ctx.reparse(this)).aliases;
  }

  override async rewrite(argv: string[]): Promise<readonly string[]> {
    const { ctx } = this;
    try {
      const { args, warnings } = await expandAliases(argv, { scan: ctx.scan, readTable: () => this.#readTable() });
      for (const warning of warnings) await internalsOf(ctx).warn(warning);
      return args;
    } catch (thrown) {
      if (!isProblem(thrown)) throw thrown;
      const { translatorFor } = await import("@tagline/terminal");
      throw translatorFor(ctx).usageError(thrown);
    }
  }

  override async listCommands(): Promise<ListedCommand[]> {
    const table = await this.#readTable();
    if (!table.size) return [];
    const { translatorFor } = await import("@tagline/terminal");
    const title = translatorFor(this.ctx).text("heading.aliases");
    const shown = await UserAliases[MASK_LINES](table, internalsOf(this.ctx).grammar);
    return [...shown].map(([name, description]) => ({ name, description, title }));
  }
}

/**
 * A plugin that reads the config file's `[alias]` table: with `co = "pr checkout"`, `tool co 7` runs
 * `tool pr checkout 7`. An alias never hides a real command, and never runs a shell. It needs the `config` setting.
 *
 * @example
 * await run(Tool, { config: true, plugins: [userAliases()] });
 */
export function userAliases(): PluginClass {
  return UserAliases;
}
