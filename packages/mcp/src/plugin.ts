import { describeError, keepForData } from "@tagline/output";
import { Command, Define, DefinitionError, Plugin, type PluginClass, Subcommand } from "tagline";
import { RESULT } from "./result.js";
import { serve } from "./server.js";

/** The settings of {@link mcp}. */
export interface McpOptions {
  /** The most bytes that one call gives back as data, and the most as text. The rest is cut. Defaults to 100,000. */
  readonly maxOutput?: number;
}

/**
 * A plugin that adds the command `mcp`, a Model Context Protocol server on stdio. Its tools are the commands that have
 * an `effect`. To run, it needs the package `@modelcontextprotocol/sdk`.
 *
 * @example
 * await run(Tool, { plugins: [mcp()] });
 */
export function mcp({ maxOutput = 100_000 }: McpOptions = {}): PluginClass {
  if (!(maxOutput >= 1)) throw new DefinitionError(`mcp: "maxOutput" is a number of bytes, 1 or more`);

  @Define({
    description: "Serve the commands to an AI agent",
    longDescription:
      "Runs a Model Context Protocol server on stdin and stdout, until stdin ends. Options that are given here hold for every call.",
  })
  class Serve extends Command {
    override execute(): Promise<void> {
      return serve(this.ctx, maxOutput);
    }
  }

  class Mcp extends Plugin {
    @Subcommand(Serve) mcp?: Serve;
    readonly cleansUp = false;

    /** Guards stdout from here, since the root's hooks run before the server starts and may print too. */
    async around(next: () => Promise<number>): Promise<number> {
      if (!(this.ctx.command instanceof Serve)) return next();
      const release = keepForData(this.ctx.stdout, this.ctx.stderr);
      return next().finally(release);
    }

    async printError(error: unknown): Promise<boolean> {
      const result = this.ctx.get(RESULT);
      result?.fail(await describeError(this.ctx, error));
      return Boolean(result);
    }
  }

  // Minifying would rename the class, and errors and the manifest name a plugin by it.
  return Object.defineProperty(Mcp, "name", { value: "mcp" });
}
