import { type Context, DefinitionError, Option, Plugin, type PluginClass } from "tagline";
import { checkColumns, completeColumns } from "./declared.js";
import { describeError } from "./error-data.js";
import { jsonLine } from "./formats/json.js";
import { type FormatName, FORMATS } from "./formats/by-name.js";
import { RECEIVER } from "./receiver.js";
import { keepForData } from "./writes.js";

/** What the user asks of `show`. @internal */
export interface Choice {
  readonly format: FormatName;
  readonly columns: readonly string[];
}

class Formats extends Plugin {
  @Option({ type: "boolean", xor: "format", description: "Print JSON, as --format json does" }) json = false;

  @Option({ choices: Object.keys(FORMATS), valueName: "FORMAT", xor: "format", description: "How to print data" })
  format: string = "table";

  // No one list of columns suits every command, so only the command line sets it.
  @Option({
    type: ["string"],
    separator: ",",
    valueName: "NAME",
    env: false,
    config: false,
    complete: completeColumns,
    description: "Print only these columns",
  })
  columns: string[] = [];

  readonly cleansUp = false;

  get choice(): Choice {
    return { format: this.json ? "json" : (this.format as FormatName), columns: this.columns };
  }

  get #isJson(): boolean {
    return this.choice.format.startsWith("json") && !this.ctx.get(RECEIVER);
  }

  mayPrompt(): boolean {
    return !this.#isJson;
  }

  async around(next: () => Promise<number>): Promise<number> {
    if (this.columns.length) await checkColumns(this.ctx, this.columns);
    if (!this.#isJson) return next();
    const release = keepForData(this.ctx.stdout, this.ctx.stderr);
    return next().finally(release);
  }

  async printError(error: unknown): Promise<boolean> {
    if (this.#isJson) this.ctx.stderr.write(jsonLine({ error: await describeError(this.ctx, error) }));
    return this.#isJson;
  }

  async help(text: string, path: readonly string[]): Promise<string> {
    if (!this.#isJson) return text;
    const { manifest } = await import("tagline/manifest");
    const whole = await manifest(this.ctx.program);
    const command = path.reduce((parent, name) => parent.commands.find((each) => each.name === name)!, whole.command);
    return jsonLine({ ...whole, path, command });
  }
}

// Minifying would rename the class, and errors and the manifest name a plugin by it.
Object.defineProperty(Formats, "name", { value: "formats" });

/**
 * A plugin that adds `--format`, `--json` and `--columns`, which `show` obeys. Under JSON, errors and help are JSON too.
 *
 * @example
 * await run(Tool, { plugins: [formats()] });
 */
export function formats(): PluginClass {
  return Formats;
}

/** @internal */
export function userChoice(ctx: Context): Choice {
  try {
    return ctx.plugin(Formats).choice;
  } catch (error) {
    // `show` works without the plugin.
    if (error instanceof DefinitionError) return { format: "table", columns: [] };
    throw error;
  }
}
