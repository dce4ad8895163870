import { CommandError, type Context, DefinitionError, framesOf, Option, Plugin, type PluginClass } from "@tagline/core";
import { loadTranslator } from "./translator.js";

class Safeguards extends Plugin {
  // A variable or a file would go on confirming long after the user had forgotten it.
  @Option({ type: "boolean", short: "y", env: false, config: false, description: "Confirm without being asked" })
  yes = false;

  @Option({ type: "boolean", description: "Never ask a question" }) noInput = false;

  @Option({ type: "boolean", description: "Refuse commands that may change something" }) readOnly = false;

  readonly cleansUp = false;

  mayPrompt(): boolean {
    return !this.noInput;
  }

  async around(next: () => Promise<number>): Promise<number> {
    if (!this.readOnly || framesOf(this.ctx).at(-1)?.node.effect === "read") return next();
    const messages = await loadTranslator(this.ctx);
    const command = [this.ctx.program.name, ...this.ctx.path].join(" ");
    throw new CommandError(messages.text("read-only", { command, name: "--read-only" }), { kind: "read-only" });
  }
}

// Minifying would rename the class, and errors and the manifest name a plugin by it.
Object.defineProperty(Safeguards, "name", { value: "safeguards" });

/** A plugin that adds `--yes`, `--no-input` and `--read-only`. */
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
