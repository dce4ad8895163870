import { internalsOf, isProblem, Plugin, type PluginClass, READS_ARGUMENT_FILES } from "@tagline/core";
import { UserAliases } from "./user-aliases.js";

class ArgFiles extends Plugin {
  /** Messages name a plugin by its class, which minifying would rename. */
  static override readonly name = "argFiles";
  static readonly [READS_ARGUMENT_FILES] = true;

  /** The aliases, if they have had their turn already and so cannot have seen what the files hold. */
  #earlierAliases(): UserAliases | undefined {
    const classes = internalsOf(this.ctx).grammar.plugins.map(({ Class }): unknown => Class);
    const isEarlier = classes.slice(0, classes.indexOf(ArgFiles)).includes(UserAliases);
    return isEarlier ? this.ctx.plugin(UserAliases) : undefined;
  }

  override async rewrite(argv: string[]): Promise<readonly string[]> {
    if (!argv.some((argument) => argument[0] === "@")) return argv;
    const { expandArgumentFiles } = await import("./arg-files/expand.js");
    try {
      return await expandArgumentFiles(this.ctx, argv, this.#earlierAliases());
    } catch (thrown) {
      if (!isProblem(thrown)) throw thrown;
      const { translatorFor } = await import("@tagline/terminal");
      throw translatorFor(this.ctx).usageError(thrown);
    }
  }
}

/**
 * A plugin by which an argument `@FILE` stands for that file's words, quoted as in `sh`, with `#` comments. `@@x` is
 * the argument `@x`. An option's value, and an argument after `--`, stay as they are.
 *
 * @example
 * await run(Tool, { plugins: [argFiles()] }); // `tool build @release.args`
 */
export function argFiles(): PluginClass {
  return ArgFiles;
}
