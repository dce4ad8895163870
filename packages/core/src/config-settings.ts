import { isAbsolute, join } from "node:path";
import { checkTags, refuse, type TagRules } from "./collect/tag-rules.js";
import type { Io } from "./run/program.js";
import { homeDirectory } from "./types/paths.js";

/** How a program finds and reads its config files. */
export interface ConfigSettings {
  /** The long name of the option that names a file. Defaults to `"config"`; `false` for none. */
  readonly option?: string | false;
  /** That option's short name. */
  readonly short?: string;
  /** The files to read when none is named. A later one overrides an earlier one. */
  readonly paths?: readonly string[];
  /** Puts the files above the environment. */
  readonly overEnv?: boolean;
  /** What a key that matches no option is. Defaults to `"error"`. */
  readonly unknownKeys?: "error" | "warn" | "ignore";
}

export const CONFIG_SETTINGS: TagRules<ConfigSettings> = {
  option: "string or false",
  short: "string",
  paths: "array",
  overEnv: "boolean",
  unknownKeys: "string",
};

export function checkConfigSettings(written: unknown): void {
  const { unknownKeys = "error" } = checkTags("settings.config", written, CONFIG_SETTINGS, "setting");
  if (!["error", "warn", "ignore"].includes(unknownKeys)) {
    refuse("settings.config", `"unknownKeys" is "error", "warn" or "ignore"`);
  }
}

/** A run with an environment of its own, such as a test, has only the home that this environment names. */
export function homeOf(env: Io["env"]): string | undefined {
  try {
    return env === process.env || env["HOME"] || env["USERPROFILE"] ? homeDirectory(env) : undefined;
  } catch {
    // A container may run as a user that the system has no record of.
    return undefined;
  }
}

/** The user's config directories, the preferred one first. */
export function configDirectories(env: Io["env"], platform: string = process.platform): string[] {
  const chosen = env["XDG_CONFIG_HOME"];
  if (chosen && isAbsolute(chosen)) return [chosen];
  if (platform === "win32" && env["APPDATA"]) return [env["APPDATA"]];
  const home = homeOf(env);
  if (!home) return [];
  if (platform === "win32") return [join(home, "AppData", "Roaming")];
  return [...(platform === "darwin" ? [join(home, "Library", "Application Support")] : []), join(home, ".config")];
}
