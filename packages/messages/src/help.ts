// Help, and the text around an error.

export const HELP = {
  "label.error": "error",
  "label.warning": "warning",
  "label.hint": "hint",
  "label.cause": "caused by",
  /** The last line of a usage error. */
  "advice.help": ({ command }: { command: string }): string => `Try '${command}'.`,
};
