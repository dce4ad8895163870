import { checkTags, refuse, type TagRules } from "./collect/tag-rules.js";

/** How a program finds and reads its config files. */
export interface ConfigSettings {
  /** The long name of the option that names a file. Defaults to `"config"`; `false` for none. */
  readonly option?: string | false;
  /** That option's short name. */
  readonly short?: string;
  /** The files to read when none is named. A later one overrides an earlier one. */
  readonly paths?: readonly string[];
  /**
   * The name of a project's own file, such as `".tool.toml"`. It is looked for from the working directory upwards, and
   * overrides the user's file. It can set only the options that have the tag `project: true`.
   */
  readonly project?: string;
  /** Puts the files above the environment. */
  readonly overEnv?: boolean;
  /** What a key that matches no option is. Defaults to `"error"`. */
  readonly unknownKeys?: "error" | "warn" | "ignore";
}

export const CONFIG_SETTINGS: TagRules<ConfigSettings> = {
  option: "string or false",
  short: "string",
  paths: "array",
  project: "string",
  overEnv: "boolean",
  unknownKeys: "string",
};

export function checkConfigSettings(written: unknown): void {
  const { unknownKeys = "error", project } = checkTags("settings.config", written, CONFIG_SETTINGS, "setting");
  if (!["error", "warn", "ignore"].includes(unknownKeys)) {
    refuse("settings.config", `"unknownKeys" is "error", "warn" or "ignore"`);
  }
  if (project !== undefined && /^($|[/\\~]|[a-z]:)/i.test(project)) {
    refuse("settings.config", `"project" is a file's name, such as ".tool.toml"; put a fixed place in "paths"`);
  }
}
