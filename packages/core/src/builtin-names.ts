// Names that the built-in options need before the workspace that does the work is loaded.

/** The shells that there is a completion script for. */
export const SHELL_NAMES = ["bash", "zsh", "fish", "nushell", "powershell", "elvish", "xonsh", "tcsh"] as const;

/** The formats of config files. */
export const CONFIG_FORMATS = ["toml", "yaml", "json", "ini"] as const;

/** The first word of a completion script's call to the program. */
export const COMPLETION_REQUEST = "--tagline-complete";
