import { AFTER_PARSE, type InternalPluginHooks, internalsOf, type ParsedLine, VERSION_TEXT } from "@tagline/core";
import { type Context, DefinitionError, Option, Plugin, type PluginClass } from "tagline";
import { checkColumns, completeColumns } from "./declared.js";
import { describeError } from "./error-data.js";
import { type FormatName, FORMATS } from "./formats/by-name.js";
import { jsonLine } from "./formats/json.js";
import { RECEIVER } from "./receiver.js";
import { keepForData } from "./writes.js";

/** What the user asks of `show`. @internal */
export interface Choice {
  readonly format: FormatName;
  readonly columns: readonly string[];
}

class Formats extends Plugin implements InternalPluginHooks {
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

  get choice(): Choice {
    return { format: this.json ? "json" : (this.format as FormatName), columns: this.columns };
  }

  get #isJson(): boolean {
    return this.choice.format.startsWith("json") && !this.ctx.get(RECEIVER);
  }

  /** A saved format is for data. Whoever types --help or --version by itself wants to read it. */
  get #isJsonTyped(): boolean {
    return this.#isJson && this.ctx.source(this.json ? "json" : "format") === "argv";
  }

  mayPrompt(): boolean {
    return !this.#isJson;
  }

  async [AFTER_PARSE]({ node, isNested }: ParsedLine): Promise<void> {
    // An external command prints in its own way.
    if (!node) return;
    if (this.columns.length) await checkColumns(this.ctx, this.columns);
    if (!this.#isJson || isNested) return;
    const release = keepForData(this.ctx.stdout, this.ctx.stderr);
    const { ownsProcess, defer } = internalsOf(this.ctx);
    // Work that the command has left running may print at any time until the process ends.
    if (!ownsProcess) defer(release);
  }

  async printError(error: unknown): Promise<boolean> {
    if (this.#isJson) this.ctx.stderr.write(jsonLine({ error: await describeError(this.ctx, error) }));
    return this.#isJson;
  }

  [VERSION_TEXT](name: string, version: string): string | undefined {
    return this.#isJsonTyped ? jsonLine({ name, version }) : undefined;
  }

  async help(text: string, path: readonly string[]): Promise<string> {
    if (!this.#isJsonTyped) return text;
    const { manifest } = await import("tagline/manifest");
    const whole = await manifest(this.ctx.program);
    let { command } = whole;
    for (const name of path) command = command.commands.find((child) => child.name === name) ?? command;
    return jsonLine({ ...whole, path, command });
  }
}

// Minifying would rename the class, and errors and the manifest name a plugin by it.
Object.defineProperty(Formats, "name", { value: "formats" });

/**
 * A plugin that adds `--format`, `--json` and `--columns`, which `show` obeys. Under JSON, errors are JSON too.
 *
 * @example
 * await run(Tool, { plugins: [formats()] });
 */
export function formats(): PluginClass {
  return Formats;
}

/** Returns the format and the columns that the user chose. @internal */
export function userChoice(ctx: Context): Choice {
  try {
    return ctx.plugin(Formats).choice;
  } catch (error) {
    // `show` works without the plugin.
    if (error instanceof DefinitionError) return { format: "table", columns: [] };
    throw error;
  }
}
