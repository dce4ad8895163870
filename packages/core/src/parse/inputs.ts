// All that the parser may use of the world. It knows nothing else of the run that it works for.
import type { Io } from "../declare/program.js";
import type { Problem } from "../problem.js";
import type { Settings } from "../settings.js";
import type { FieldNode, OptionNode } from "../tree.js";
import type { FilledField } from "./parsed-command.js";
import type { Layer, RawValues } from "./raw-values.js";

/** What it takes to convert a value. */
export interface ValueInputs {
  readonly settings: Settings;
  readonly env: Io["env"];
  /** Called only when it is needed, so that a program still runs in a folder that has been removed. */
  cwd(): string;
  /**
   * Returns the text of a file, or of stdin for `-`. With `asLines`, each line of it ends in `\n`.
   * Without this function, a `fromFile` field that names a file is not set.
   */
  readonly readFile?: ((path: string, options?: { asLines: boolean }) => Promise<string>) | undefined;
}

/** How the raw values of a plugin's option were last converted. */
export interface PluginOptionResult {
  readonly raw: RawValues;
  readonly outcome: FilledField | Problem;
}

export interface ParseInputs extends ValueInputs {
  /** The sources below the command line, highest first. */
  readonly layers: readonly Layer[];
  /** The source below all layers. `path` has the names that lead to the option's command. */
  readonly lookup?: ((option: OptionNode, path: readonly string[]) => Promise<RawValues | undefined>) | undefined;
  /** A plugin's options can be needed more than once for one line. This keeps each from being converted again. */
  readonly pluginOptions?: Map<FieldNode, PluginOptionResult> | undefined;
}

export function valueInputs(settings: Settings, io: Pick<Io, "env" | "cwd">): ValueInputs {
  return { settings, env: io.env, cwd: () => io.cwd };
}
