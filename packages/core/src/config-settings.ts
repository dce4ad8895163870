import { checkTags, refuse, type TagRules } from "./collect/tag-rules.js";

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
