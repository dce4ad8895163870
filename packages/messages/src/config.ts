// Config files, and the config commands.

type Limit = "bytes" | "lines" | "values" | "items" | "levels" | "aliases";

function backslashAdvice({ hasSingleQuotes }: { hasSingleQuotes: boolean }): string {
  return hasSingleQuotes ? "put the text in single quotes" : "double each backslash";
}

export const CONFIG = {
  /** Any of the problems or warnings below, with its place. A warning has its `hint` here, and an error after it. */
  config: ({ file, line, text, hint }: { file: string; line: number; text: string; hint?: string }): string =>
    `${file}:${line}: ${text}${hint ? ` (${hint})` : ""}`,

  /** `reason` is the text of the format's library. */
  "config.syntax": ({ format, reason }: { format: string; reason: string }): string => `invalid ${format}: ${reason}`,
  "config.ini-line": "expected key=value or [section]",
  "config.quotes": "the closing quote is missing, or text follows it",
  "config.escape": "invalid escape in a quoted value",
  "config.yaml-mark": "invalid YAML: the value starts with a reserved character, or an unknown tag or alias",
  "config.yaml-pair": "expected key: value; put a space after the colon, and quote a value that holds a comma",
  "config.yaml-documents": "a config file holds one YAML document; remove the --- above this line",
  "config.not-keys": "expected keys with values",
  "config.limit": ({ unit, most }: { unit: Limit; most: number }): string =>
    unit === "bytes"
      ? `the file is larger than ${most / 1e6} MB once its aliases are written out`
      : `the file has more than ${most} ${unit}`,
  "config.memory": "this is too long to read in the memory that the program has",

  /** `key` is absent if it may be a part of a secret. */
  "config.unknown": ({ key, isSection }: { key?: string; isSection: boolean }): string =>
    `unknown ${isSection ? "section" : "key"}${key === undefined ? "" : ` "${key}"`}`,
  "config.section": ({ key }: { key: string }): string => `"${key}" is a section, so it holds keys and not a value`,
  "config.ambiguous": ({ key, names }: { key: string; names: readonly string[] }): string =>
    `"${key}" could mean more than one option; write ${names.join(" or ")}`,
  "config.repeated": ({ key, line }: { key: string; line: number }): string =>
    `"${key}" is already set on line ${line}`,
  "config.not-one-value": ({ key, found }: { key: string; found: "list" | "table" | "null" }): string =>
    `expected one value for ${key}, but found ${{ list: "a list", table: "keys", null: "none" }[found]}`,
  "config.toml-in-ini": ({ key }: { key: string }): string =>
    `the value of ${key} looks like TOML, but the file is read as INI; repeat the key for each item, or name the file .toml`,

  "config.unwritable": ({ file, reason }: { file: string; reason: string }): string =>
    `cannot write ${file}: ${reason}`,
  "config.not-a-file": "it is not a regular file",
  "config.locked": "other programs keep it locked",
  "config.no-home": "there is no home folder to keep a config file in; set HOME",
  "config.no-editor": ({ file }: { file: string }): string => `there is no terminal to edit ${file} on; set EDITOR`,
  "config.shared": "this value is shared through a YAML anchor, so the file is left as it was",
  "config.uneditable": "this change cannot be written here safely, so the file is left as it was",
  /** `key` is absent if the program has no such file at all. */
  "config.not-project": ({ key }: { key?: string }): string =>
    key ? `${key} cannot be set in a project's file` : "this program has no project files",

  "hint.config-quote": "if it is text, put it in double quotes",
  "hint.config-quote-key": "put a key that holds a dot in double quotes",
  "hint.config-backslash": backslashAdvice,
  "hint.config-lookalike": ({ found }: { found: "space" | "quote" | "invisible" }): string => {
    const advice = {
      space: "a no-break or wide space; type a plain one",
      quote: "a curly quote; type a straight one",
      invisible: "an invisible character; type the line again",
    };
    return `the line holds ${advice[found]}`;
  },
  /** For an option's name that is not its key. `key` is absent if it has none. */
  "hint.config-key": ({ key }: { key?: string }): string =>
    key ? `its key is ${key}` : "that option cannot be set in a file",
  /** For an option's `no-` name. */
  "hint.config-negative": ({ key, isBoolean }: { key: string; isBoolean: boolean }): string =>
    isBoolean ? `set ${key} to false` : `leave ${key} out`,
  "hint.config-unset-first": "nothing was saved; unset the other key first",
  "hint.config-section": ({ section }: { section?: string }): string =>
    section ? `it belongs in the section [${section}]` : "it belongs above the first section",
  /** Each of `commands` is a whole command line. */
  "hint.config-repair": ({ commands }: { commands: readonly string[] }): string =>
    `to repair the file, run ${commands.map((command) => `'${command}'`).join(" or ")}`,

  "warning.config-backslash": (parts: { hasSingleQuotes: boolean }): string =>
    `a backslash in this path is read as an escape, such as a tab or a line break; ${backslashAdvice(parts)}`,
  /** `mark` is the `&` or `#` that a YAML value starts with. */
  "warning.config-empty": ({ mark }: { mark: string }): string =>
    `the value is empty; put a value that starts with ${mark} in quotes`,
  "warning.config-comment":
    "what looks like a comment is part of the value; put a space after the # or ;, or the value in double quotes",
  "warning.config-continued": "this indented line continues the value above it; to set an option, write key = value",
  /** `converted` is the decimal number in the option's base. Both parts are absent for a secret. */
  "warning.config-base": ({ written, converted }: { written?: string; converted?: string }): string => {
    const advice = written ? `write "${written}" in quotes if that is meant, else "${converted}"` : "put it in quotes";
    return `this number is read in the option's own base, not as a decimal one; ${advice}`;
  },
  "warning.config-not-toml": ({ line }: { line: number }): string =>
    `this value reads differently as TOML, but the file is read as INI, since line ${line} is not TOML; ` +
    "name the file .toml or .ini, or put the value in double quotes",
  "warning.config-project": ({ key }: { key: string }): string =>
    `${key} is ignored, since it cannot be set in a project's file`,
  "warning.config-owner": ({ file }: { file: string }): string => `${file} is not used, because another user owns it`,
  "warning.config-hidden": ({ file, first }: { file: string; first: string }): string =>
    `${file} is not read, because ${first} comes first`,
  "warning.config-more": ({ file, count }: { file: string; count: number }): string =>
    `${file}: ${count} more warnings`,
  /** After `config set`, if a higher source has the key too. */
  "warning.config-overridden": ({ key, origin }: { key: string; origin: string }): string =>
    `${key} is saved, but ${origin} overrides it`,
  "warning.dotenv-line": "this line sets nothing; write NAME=value",
  "warning.dotenv-cut": "the value is cut at #; put the value in single quotes, or a space before the comment",
  "warning.dotenv-quote": "the quote is part of the value, since none closes it; put the whole value in quotes",

  /** A variable of a `.env` file. `place` is the file and the line. */
  "name.in-file": ({ variable, place }: { variable: string; place: string }): string => `${variable} in ${place}`,
  /** The first lines of `--show-config` and `config list`. */
  "label.config-file": ({ file, exists }: { file: string; exists: boolean }): string =>
    exists ? `read ${file}` : `no file at ${file}`,
  /** Where a value came from, if not from a file. `name` is that of the flag or the variable. */
  "label.config-source": (parts: { source: "default" | "argument" | "flag" | "variable"; name?: string }): string =>
    parts.name ? `${parts.source} ${parts.name}` : parts.source,
  "label.config-unset": "(not set)",
  "label.config-hidden": "(hidden)",
  /** The first line of `--sample-config`. `mark` is what starts a comment. */
  "label.config-sample": ({ name, mark }: { name: string; mark: string }): string =>
    `Settings for ${name}. To change one, remove the "${mark} " in front of it.`,

  "description.config-command": "Read and change settings",
  "description.config-get": "Print the value of a setting",
  "description.config-set": "Save a setting",
  "description.config-unset": "Remove a setting from the file",
  "description.config-edit": "Open the file in an editor",
  "description.config-path": "Print the path of the file",
  "description.config-key": "The setting, spelt as in the file",
  "description.config-value": "Its value. Leave out a secret to be asked for it",
  "description.config-project": "Use the project's file",
};
