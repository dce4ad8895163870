// Help, and the text around an error.

interface Names {
  names: readonly string[];
  /** Whether there are more than help names. */
  hasMore: boolean;
}

function someNames({ names, hasMore }: Names): string {
  return names.join(", ") + (hasMore ? " and others" : "");
}

const EFFECTS = { read: "changes nothing", write: "makes changes", destroy: "deletes or overwrites" };

export const HELP = {
  "label.error": "error",
  "label.warning": "warning",
  "label.hint": "hint",
  "label.cause": "caused by",

  "heading.usage": "Usage",
  "heading.arguments": "Arguments",
  "heading.options": "Options",
  "heading.global-options": "Global options",
  "heading.commands": "Commands",
  "heading.topics": "Help topics",
  "heading.examples": "Examples",
  /** Over the arguments of a default command, in its parent's help. */
  "heading.arguments.of": ({ command }: { command: string }): string => `Arguments of ${command}`,
  "heading.options.of": ({ command }: { command: string }): string => `Options of ${command}`,

  /** Any name that help puts in brackets, such as `OPTIONS`, `COMMAND`, `ARGS`, `TOPIC` or `FILE`. */
  placeholder: ({ name }: { name: string }): string => name,

  "fact.aliases": ({ names }: { names: string }): string => `Aliases: ${names}`,
  /** `effect` is `read`, `write` or `destroy`. */
  "fact.effect": ({ effect }: { effect: string }): string => `Effect: ${EFFECTS[effect as keyof typeof EFFECTS]}`,
  "fact.deprecated": ({ advice }: { advice?: string }): string => (advice ? `Deprecated: ${advice}` : "Deprecated"),

  "note.default-command": "default",
  "note.destructive": "destructive",
  /** `name` is an alias, if only that is deprecated. */
  "note.deprecated": ({ name, advice }: { name?: string; advice?: string }): string =>
    `${name ? `${name} is ` : ""}deprecated${advice ? `: ${advice}` : ""}`,
  "note.required": "required",
  "note.required.one-of": (parts: Names): string => `required, or one of: ${someNames(parts)}`,
  "note.not-with": (parts: Names): string => `not with: ${someNames(parts)}`,
  "note.needs": (parts: Names): string => `needs: ${someNames(parts)}`,
  "note.opposite": ({ name }: { name: string }): string => `opposite: ${name}`,
  "note.clear": ({ name }: { name: string }): string => `clear with: ${name}`,
  /** `most` is `Infinity` if there is no limit. */
  "note.count": ({ least, most }: { least: number; most: number }): string => {
    if (most === Infinity) return `at least ${least} values`;
    return least === most ? `${most} values` : `${least} to ${most} values`;
  },
  "note.separator": ({ separator }: { separator: string }): string =>
    separator === "," ? "comma-separated" : `separated by "${separator}"`,
  "note.from-file": "@FILE reads a file",
  "note.choices": ({ choices }: { choices: readonly string[] }): string => `choices: ${choices.join(", ")}`,
  "note.min": ({ value }: { value: string }): string => `min: ${value}`,
  "note.max": ({ value }: { value: string }): string => `max: ${value}`,
  "note.default": ({ value }: { value: string }): string => `default: ${value}`,
  "note.env": ({ variables }: { variables: readonly string[] }): string => `env: ${variables.join(", ")}`,

  /** The last line of a usage error. */
  "advice.help": ({ command }: { command: string }): string => `Try '${command}'.`,
  "advice.command": ({ command }: { command: string }): string => `Run '${command}' for more on a command.`,
  "advice.topic": ({ command }: { command: string }): string => `Run '${command}' for more on a topic.`,

  "description.help": "Show this help",
  "description.help-command": "Show a command's help",
  "description.help-command.path": "The command to describe",
  "description.version": "Show the version",
  "description.completion": `Print a shell's completion script, or "install" it`,
  "description.completion-command": "Print or install a completion script",
  "description.completion-command.shell": "The shell, if not your own",
  "description.completion-command.install": "Write the script where the shell loads it from",
  "description.completion-command.uninstall": "Remove the installed script",
  "description.completion-command.name": "The name that you type to run the program",
  "description.config-option": "Read settings from this file",
  "description.show-config": "Show each setting and where it comes from",
  "description.sample-config": "Print a config file to start from",
};
