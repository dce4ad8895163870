// Reading a user's file; argument files and aliases; installing completion; the console.

type Unit = "files" | "aliases" | "words" | "quoted parts" | "references" | "lines" | "MiB";

type InstallResult = "installed" | "updated" | "unchanged" | "removed" | "absent";

interface LoadAdvice {
  /** The line to add to a start-up file. It is absent if the shell loads the script by itself. */
  line?: string;
  /** That file. It is `$PROFILE` for PowerShell. */
  file?: string;
  /** What makes the line needless. */
  unless?: "bash-completion" | "fpath";
}

function loadAdvice({ line, file, unless }: LoadAdvice): string {
  if (!line) return "It works in new shells.";
  const openings = {
    "bash-completion": "bash-completion loads it in new shells. If you do not use bash-completion, add",
    fpath: "Unless that folder is in your fpath, add",
  };
  return `${unless ? openings[unless] : "Add"} this line to the end of ${file}:\n  ${line}`;
}

export const FILES = {
  /** `name` is the option or positional that the file was given to, if there is one. */
  "invalid-value.file": ({ file, name, reason }: { file: string; name?: string; reason: string }): string =>
    `cannot read ${file}${name ? ` for ${name}` : ""}: ${reason}`,
  /** `path` is absent if it may be a secret. */
  "name.file": ({ path }: { path?: string }): string => (path === undefined ? "the file after @" : `"${path}"`),
  /** A file, with the variable that holds its path. */
  "name.named-by": ({ file, origin }: { file: string; origin: string }): string => `${file}, named by ${origin}`,
  "hint.literal-at": "for a value that starts with @, write @@",
  "hint.encoding": "save the file as UTF-8",

  "file.missing": "no such file",
  "file.missing-directory": "no such directory",
  "file.no-path": "the path after @ is missing",
  /** `code` is the system's, such as `EACCES`. */
  "file.refused": ({ code }: { code: string }): string => {
    const reasons: Readonly<Record<string, string | undefined>> = {
      EISDIR: "it is a directory",
      EACCES: "permission denied",
      EPERM: "permission denied",
      ELOOP: "its symbolic links form a loop",
      ENAMETOOLONG: "the name is too long",
      ENOSPC: "the disk is full",
      EDQUOT: "the disk quota is used up",
      EROFS: "the file system is read-only",
    };
    return reasons[code] ?? `the system refused (${code})`;
  },
  "file.too-large": ({ megabytes }: { megabytes: number }): string => `it is larger than ${megabytes} MB`,
  "file.taken": "it can be read only once, and another value has taken it",
  /** `encoding` is absent if it is not known. */
  "file.encoding": ({ encoding }: { encoding?: string }): string =>
    `this is not UTF-8 or UTF-16 text: it ${encoding ? `is ${encoding}` : "may be in a code page such as Windows-1252"}`,
  "file.binary": "this is not UTF-8 or UTF-16 text: it holds a zero byte",
  /** `mark` is a quote, a brace or a backslash. */
  "file.unclosed": ({ mark }: { mark: string }): string =>
    mark === "\\" ? "a backslash has nothing after it" : `a ${mark} is never closed`,
  /** For an argument file or an alias. `names` are those that lead back to it. */
  "file.loop": ({ names }: { names: readonly string[] }): string => `it refers to itself: ${names.join(" -> ")}`,
  "file.limit": ({ unit, most }: { unit: Unit; most: number }): string =>
    `the command line would have more than ${most} ${unit}`,

  /** For a file with a list's items on its lines. */
  "warning.list-blanks": ({ file, line }: { file: string; line: number }): string =>
    `line ${line} of ${file} is blank or has spaces at an end, and is taken as it is`,

  "hint.argument-file": "@FILE is an argument file; for an argument that starts with @, write @@",
  /** `origin` is a file and a line, or an alias. */
  "warning.backslash": ({ origin }: { origin?: string }): string =>
    `${origin ? `${origin}: ` : ""}a backslash is dropped here; put a Windows path in single quotes`,

  "description.aliases": "Your own names for command lines",
  "heading.aliases": "Your aliases",
  "name.alias": ({ name }: { name: string }): string => `the alias "${name}"`,
  "config.alias": ({ name, reason }: { name: string; reason: string }): string =>
    `cannot use the alias "${name}" of the config file: ${reason}`,
  "expected.alias": "expected a command of this program; an alias never runs a shell",
  "warning.alias-placeholder": ({ name, placeholder }: { name: string; placeholder: string }): string =>
    `the alias "${name}" passes ${placeholder} as text, since arguments are only added at its end; ` +
    "if that is meant, put it in single quotes",

  /** Over the paths that TAB offers. */
  "heading.files": "Files",
  /** `login` is the value of `SHELL`, if that is set. */
  "missing-argument.shell": ({ login }: { login?: string }): string =>
    `cannot tell which shell to use: SHELL is ${login ? `"${login}", for which there is no completion` : "not set"}`,
  /** `takesName` is false for `--completion install`, which has no place for a shell's name. */
  "hint.shell": ({ names, takesName }: { names: readonly string[]; takesName: boolean }): string =>
    takesName ? `name one of ${names.join(", ")}` : `set SHELL to one of ${names.join(", ")} for this command`,
  "expected.command-name": "expected a command's name, without a folder",
  "completion.result": ({ result, shell, file }: { result: InstallResult; shell: string; file: string }): string => {
    if (result === "absent") return `No ${shell} completion is installed: there is no ${file}`;
    const verbs = { installed: "Installed", updated: "Updated", unchanged: "Already installed", removed: "Removed" };
    return `${verbs[result]} ${shell} completion: ${file}`;
  },
  "completion.load": loadAdvice,
  "completion.unload": "If a start-up file of yours loads it, remove that line too.",
  "completion.failed": ({ action, file }: { action: "read" | "write" | "remove"; file: string }): string =>
    `cannot ${action} ${file}`,
  "completion.foreign": ({ file, name }: { file: string; name: string }): string =>
    `${file} was not written by ${name}, so it is left as it is; move or remove it yourself`,

  "description.exit": "Leave the console",
  "description.exit.code": "The console's exit code",
  "console.absent": "this command works only inside a console",
  /** `command` is absent if the line would start the console that it runs in. */
  "console.unavailable": ({ command }: { command?: string }): string =>
    command ? `"${command}" is not available now` : "this console is already running",
  /** A script's line, as the place of a warning or of what cannot be read. */
  "name.line": ({ line }: { line: number }): string => `line ${line}`,
  "console.line-failed": ({ line, exitCode }: { line: number; exitCode: number }): string =>
    `line ${line} failed with exit code ${exitCode}`,
  /** `name` is absent if it may be a part of a secret. */
  "console.unknown-name": ({ name }: { name?: string }): string => `unknown name${name ? ` "${name}"` : ""}`,
  "hint.plain-prefix": ({ prefix }: { prefix: string }): string =>
    `for a plain ${prefix}, write \\${prefix} or use single quotes`,
  /** The last row of a list that is cut short. */
  "console.more": ({ count }: { count: number }): string => `… and ${count} more`,
  "warning.history": ({ reason }: { reason: string }): string => `history will not be saved: ${reason}`,
};
