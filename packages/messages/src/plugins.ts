// External commands, argument files, aliases, logs and the console.

export const PLUGINS = {
  /** The help of a command that a plugin answers to, such as an external one. `command` is a line to type. */
  "advice.listed-command": ({ name, command }: { name: string; command: string }): string =>
    `For help on ${name}, run '${command}'.`,
  "description.external-commands": "External commands",

  "log-file": ({ file }: { file: string }): string => `cannot open the log file "${file}"`,
  "warning.log-file": ({ reason }: { reason: string }): string =>
    `logging to stderr, since the log file failed: ${reason}`,
  "description.log-level": "Lowest level to log, such as debug or info,db=debug",
  "description.log-format": "How to write log records",
  "description.log-file": "Append log records to a file instead of stderr",
};
