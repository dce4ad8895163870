import { accessSync, constants, readdirSync, statSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type ListedCommand, Plugin, type PluginClass } from "tagline";

const IS_WINDOWS = process.platform === "win32";
/** A batch file cannot be started without a shell. */
const EXTENSIONS = IS_WINDOWS ? [".exe", ".com"] : [""];
/** On Windows, a path with no drive or server depends on the working folder too. */
const ABSOLUTE = IS_WINDOWS ? /^([a-z]:[/\\]|\\\\)/i : /^\//;

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

function listFiles(folder: string): string[] {
  try {
    return readdirSync(folder);
  } catch {
    return [];
  }
}

class ExternalCommands extends Plugin {
  /** Messages name a plugin by its class, which minifying would rename. */
  static override readonly name = "externalCommands";

  /** An empty or relative entry would let the working folder supply a command. */
  #folders(): string[] {
    const { env } = this.ctx;
    const path = env["PATH"] ?? (IS_WINDOWS ? env["Path"] : undefined) ?? "";
    return path
      .split(delimiter)
      .map((folder) => (IS_WINDOWS ? folder.replace(/^"(.*)"$/, "$1") : folder))
      .filter((folder) => ABSOLUTE.test(folder));
  }

  override async fallback(
    name: string,
    args: string[],
    variables?: Record<string, string>,
  ): Promise<number | undefined> {
    if (!name || /[/\\]/.test(name)) return undefined;
    const stem = `${this.ctx.program.name}-${name}`;
    const file = this.#folders()
      .flatMap((folder) => EXTENSIONS.map((extension) => join(folder, stem + extension)))
      .find(isProgram);
    if (file === undefined) return undefined;
    return this.ctx.spawn(file, args, { env: { ...this.ctx.env, ...variables }, inheritDescriptors: true });
  }

  override listCommands(): ListedCommand[] {
    const prefix = `${this.ctx.program.name}-`;
    const names = this.#folders().flatMap((folder) =>
      listFiles(folder).flatMap((file) => {
        const extension = EXTENSIONS.find((each) => file.toLowerCase().endsWith(each));
        if (extension === undefined || !file.startsWith(prefix) || !isProgram(join(folder, file))) return [];
        return file.slice(prefix.length, file.length - extension.length);
      }),
    );
    return [...new Set(names)]
      .filter((name) => /^[^-\\][^\\]*$/.test(name))
      .sort()
      .map((name) => ({ name, title: "External commands" }));
  }
}

/**
 * A plugin by which `tool foo` runs `tool-foo` from `PATH`, as git does, if the program has no command `foo`.
 * The root's help and TAB list these commands. Options before the name reach it as variables: `tool --dry-run foo` sets
 * `TOOL_DRY_RUN=true`.
 *
 * @example
 * await run(Tool, { plugins: [externalCommands()] });
 */
export function externalCommands(): PluginClass {
  return ExternalCommands;
}
