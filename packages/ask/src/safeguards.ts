import {
  AFTER_PARSE,
  BEFORE_EXECUTE,
  CommandError,
  type CommandNode,
  type Context,
  DefinitionError,
  type InternalPluginHooks,
  internalsOf,
  longPrefix,
  Option,
  type ParsedLine,
  Plugin,
  type PluginClass,
  type Text,
  withOrigin,
} from "@tagline/core";
import { confirm, isConfirmed } from "./confirm.js";
import { loadTranslator } from "./translator.js";

function commandLine({ program }: Context, path: readonly string[]): string {
  return [program.name, ...path].join(" ");
}

class Safeguards extends Plugin implements InternalPluginHooks {
  // A variable or a file would go on confirming long after the user had forgotten it.
  @Option({ type: "boolean", short: "y", env: false, config: false, description: "Confirm without being asked" })
  yes = false;

  @Option({ type: "boolean", description: "Never ask a question" }) noInput = false;

  @Option({ type: "boolean", description: "Refuse commands that may change something" }) readOnly = false;

  readonly cleansUp = false;

  /** Whether the run's own line is read-only, which a line of `ctx.run` cannot undo. */
  #isRunReadOnly = false;

  mayPrompt(): boolean {
    return !this.noInput;
  }

  /** The variable or the line of a file that has turned `readOnly` on. */
  #findOrigin(): Text | undefined {
    const [root] = internalsOf(this.ctx).commands();
    const option = root?.node.options.find(({ plugin, field }) => plugin === Safeguards && field === "readOnly");
    return option && root?.fields.get(option)?.items[0]?.origin;
  }

  async [AFTER_PARSE]({ node, path, isNested }: ParsedLine): Promise<void> {
    if (!isNested) this.#isRunReadOnly = this.readOnly;
    const isGuarded = this.readOnly || this.#isRunReadOnly;
    if (!isGuarded || node?.effect === "read") return;
    const messages = await loadTranslator(this.ctx);
    const flag = `${longPrefix(internalsOf(this.ctx).grammar.settings)}read-only`;
    const name = withOrigin(flag, this.#findOrigin());
    const command = { oneLine: commandLine(this.ctx, path) };
    throw new CommandError(messages.text("read-only", { command, name }), { kind: "read-only" });
  }

  async [BEFORE_EXECUTE]({ effect, confirm: wantsConfirmation }: CommandNode): Promise<void> {
    if (effect !== "destroy" || !wantsConfirmation || isConfirmed(this.ctx)) return;
    const messages = await loadTranslator(this.ctx);
    await confirm(this.ctx, messages.text("prompt.destroy", { command: commandLine(this.ctx, this.ctx.path) }));
  }
}

// Minifying would rename the class, and errors and the manifest name a plugin by it.
Object.defineProperty(Safeguards, "name", { value: "safeguards" });

/**
 * A plugin that adds `--yes`, `--no-input` and `--read-only`. It confirms each command whose `effect` is `"destroy"`
 * before its `execute`, unless the command has the tag `confirm: false`.
 *
 * @example
 * await run(Tool, { plugins: [safeguards()] });
 */
export function safeguards(): PluginClass {
  return Safeguards;
}

/** Whether `--read-only` is in force. It is not in a program without the plugin. @internal */
export function isReadOnly(ctx: Context): boolean {
  try {
    return ctx.plugin(Safeguards).readOnly;
  } catch (error) {
    if (error instanceof DefinitionError) return false;
    throw error;
  }
}
