import { describeError, keepForData } from "@tagline/output";
import { processContext } from "@tagline/runtime";
import { Command, Define, DefinitionError, Plugin, type PluginClass, Subcommand } from "tagline";
import { type Recording, RECORDING } from "./recording.js";
import { serve } from "./server.js";

/** The settings of {@link mcp}. */
export interface McpOptions {
  /** The most bytes that one call returns as data, and the most as text. The rest is cut. Defaults to 100,000. */
  readonly maxOutput?: number;
}

/** How many milliseconds the code after `run` has, once the client has gone. */
const LINGER = 2000;

/** Ends the process if something that a call left open, such as a pool of connections, would keep it alive as an orphan. */
function exitSoon(): void {
  const exitIfFlushed = (): void => {
    if (!process.stdout.writableLength) process.exit();
  };
  setInterval(exitIfFlushed, LINGER).unref();
}

/**
 * A plugin that adds the command `mcp`, a Model Context Protocol server on stdio. Its tools are the commands that have
 * an `effect`. To run, it needs the package `@modelcontextprotocol/server`.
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
    // Serving changes nothing by itself, so `--read-only` lets it start.
    effect: "read",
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
      const { command, stdout, stderr } = this.ctx;
      this.#findRecording();
      if (!(command instanceof Serve)) return next();
      const release = keepForData(stdout, stderr);
      const exitCode = await next().finally(release);
      // Under `program.run` and `invoke`, the process belongs to the caller.
      if (processContext() === command.ctx) exitSoon();
      return exitCode;
    }

    async printError(error: unknown): Promise<boolean> {
      const recording = this.#findRecording();
      recording?.fail(await describeError(this.ctx, error));
      return Boolean(recording);
    }

    /** Returns the recording if this run is a tool call, and hands it the run's context. */
    #findRecording(): Recording | undefined {
      const recording = this.ctx.get(RECORDING);
      if (recording) recording.ctx = this.ctx;
      return recording;
    }
  }

  // Minifying would rename the class, and errors and the manifest name a plugin by it.
  return Object.defineProperty(Mcp, "name", { value: "mcp" });
}
