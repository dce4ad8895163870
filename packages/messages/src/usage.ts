// Mistakes on a command line. A usage error's key is its kind, with a suffix for each variant.
import { capped, listed } from "./lists.js";

const MOST_COMMANDS_NAMED = 12;
const MOST_PLACES_NAMED = 3;

function values(count: number): string {
  return count === 1 ? "1 value" : `${count} values`;
}

/** `"80" `, or nothing for a value that may be a secret. */
function shown(value: string | undefined): string {
  return value === undefined ? "" : `"${value}" `;
}

function commandLines(commands: readonly string[], conjunction: string): string {
  const named = commands.slice(0, MOST_PLACES_NAMED).map((command) => `'${command}'`);
  if (commands.length > MOST_PLACES_NAMED) named.push("others");
  return named.join(` ${conjunction} `);
}

function tooFew({ name, least, count }: { name: string; least: number; count: number }): string {
  return `${name} needs at least ${values(least)}, but got ${count}`;
}

function several({ names }: { names: readonly string[] }): string {
  return `missing ${listed(names)}`;
}

export const USAGE = {
  "unknown-option": ({ name }: { name: string }): string => `unknown option "${name}"`,
  "unknown-option.secret": "unknown option (not shown, since it may be a secret)",
  "ambiguous-option": ({ name }: { name: string }): string => `ambiguous option "${name}"`,
  "ambiguous-option.secret": "ambiguous option (not shown, since it may be a secret)",
  "unknown-command": ({ name }: { name: string }): string => `unknown command "${name}"`,
  "unknown-command.topic": ({ name }: { name: string }): string => `unknown command or topic "${name}"`,
  "unknown-command.in-topic": ({ topic, name }: { topic: string; name: string }): string =>
    `the topic "${topic}" has no "${name}"`,
  "missing-command": "missing command",
  "missing-value": ({ name }: { name: string }): string => `${name} needs a value`,
  /** For an option that takes several arguments. `isExact` is false if it would take more than `least`. */
  "missing-value.several": (parts: { name: string; least: number; isExact: boolean; count: number }): string =>
    `${parts.name} needs ${parts.isExact ? "" : "at least "}${parts.least} values, but got ${parts.count}`,
  "unexpected-value": ({ name }: { name: string }): string => `${name} takes no value`,
  /** `value` is absent if it may be a secret. */
  "invalid-value": ({ value, name, reason }: { value?: string; name: string; reason: string }): string =>
    `invalid value ${shown(value)}for ${name}: ${reason}`,
  /** `name` is absent if the limit is on the number of options. */
  "invalid-value.too-many": ({ name, limit }: { name?: string; limit: number }): string =>
    `too many ${name ? `values for ${name}` : "options"}: the limit is ${limit}`,
  /** `value` is absent if it may be a secret. */
  "invalid-choice": ({ value, name, choices }: { value?: string; name: string; choices: readonly string[] }): string =>
    `invalid value ${shown(value)}for ${name}: expected one of ${choices.join(", ")}`,
  "missing-option": ({ name }: { name: string }): string => `missing option ${name}`,
  "missing-option.several": several,
  "missing-option.one-of": ({ names }: { names: readonly string[] }): string =>
    `missing one of ${capped(names).join(", ")}`,
  "missing-option.emptied": ({ name, negative }: { name: string; negative: string }): string =>
    `${name} needs a value, but ${negative} empties it`,
  "missing-option.partner": ({ name, others }: { name: string; others: readonly string[] }): string =>
    `${name} also needs ${listed(others)}`,
  "missing-option.too-few": tooFew,
  "missing-argument": ({ name }: { name: string }): string => `missing argument ${name}`,
  "missing-argument.several": several,
  "missing-argument.too-few": tooFew,
  /** `value` is absent if it may be a secret. */
  "extra-argument": ({ value }: { value?: string }): string => `unexpected argument ${shown(value)}`.trimEnd(),
  "extra-argument.too-many": ({ name, most, count }: { name: string; most: number; count: number }): string =>
    `${name} takes at most ${values(most)}, but got ${count}`,
  conflict: ({ first, second }: { first: string; second: string }): string => `${first} cannot be used with ${second}`,

  /** Something with the variable or the file that it came from. */
  "name.from": ({ name, origin }: { name: string; origin: string }): string => `${name} (from ${origin})`,
  /** A missing field that needs several values, or whose values follow `--`. */
  "name.required": ({ name, least, afterDashes }: { name: string; least: number; afterDashes: boolean }): string =>
    `${name}${afterDashes ? " after --" : ""}${least > 1 ? ` (at least ${least} values)` : ""}`,
  /** A choice of options, among other things that are missing. */
  "name.one-of": ({ names }: { names: readonly string[] }): string => `(one of ${capped(names).join(", ")})`,

  "hint.did-you-mean": ({ name }: { name: string }): string => `did you mean ${name}?`,
  "hint.could-be": ({ names }: { names: readonly string[] }): string => `it could be ${names.join(" or ")}`,
  "hint.commands": ({ names }: { names: readonly string[] }): string =>
    `use one of ${names.slice(0, MOST_COMMANDS_NAMED).join(", ")}${names.length > MOST_COMMANDS_NAMED ? ", …" : ""}`,
  "hint.other-commands": ({ commands }: { commands: readonly string[] }): string =>
    `did you mean ${commandLines(commands, "or")}?`,
  "hint.option-of": ({ name, commands }: { name: string; commands: readonly string[] }): string =>
    `${name} is an option of ${commandLines(commands, "and")}`,
  /** The option belongs after the name `next` if `isAfter`, and else before it. */
  "hint.move-option": (parts: { name: string; command: string; next: string; isAfter: boolean }): string =>
    `${parts.name} is an option of '${parts.command}'; put it ${parts.isAfter ? "after" : "before"} ${parts.next}`,
  "hint.attach": ({ argument }: { argument: string }): string =>
    `if the next word is the value, attach it: "${argument}"`,
  /** An argument that starts with a dash may be meant for a positional, which is `name` if that is known. */
  "hint.dashes-first": ({ name }: { name?: string }): string =>
    `if the word is ${name ? `the value of ${name}` : "not an option"}, put -- first`,
  "hint.dashes-before": ({ name }: { name: string }): string => `put -- before ${name}`,
  "hint.at-most": ({ name, most }: { name: string; most: number }): string => `${name} takes at most ${most}`,
  /** `name` is absent if only one thing is missing. */
  "hint.variable": ({ name, variables }: { name?: string; variables: readonly string[] }): string =>
    `${name ?? "it"} can also come from the variable ${variables.join(" or ")}`,
  "hint.flag-value": ({ name, value }: { name: string; value: string }): string =>
    `to give ${name} a value, attach it: ${name}=${value}`,

  "warning.long-dash": ({ name }: { name: string }): string =>
    `an argument that starts with a long dash is not an option; for the option, write ${name}`,
  "warning.invisible-space": ({ name }: { name: string }): string =>
    `${name} has an invisible character before it, and so is not read as an option; type it again`,
  "warning.one-dash": ({ short, name }: { short: string; name: string }): string =>
    `after one dash, what follows ${short} is its value; for the long option, write ${name}`,
  "warning.curly-quotes": `curly quotes do not keep words together; use straight quotes (" or ')`,
  /** `advice` is the author's text. Without it, `current` is the name to use, if there is one. */
  "warning.deprecated": ({ name, advice, current }: { name: string; advice?: string; current?: string }): string => {
    if (advice) return `${name} is deprecated: ${advice}`;
    return current ? `${name} is deprecated: use ${current}` : `${name} is deprecated`;
  },
  "warning.rounded": ({ name }: { name: string }): string =>
    `the number for ${name} has too many digits to be held exactly, and is rounded`,
  /** `name` is absent if the plugins could not even be listed. */
  "warning.plugin": ({ name, reason }: { name?: string; reason: string }): string =>
    name ? `the plugin ${name} cannot be loaded: ${reason}` : `the list of plugins cannot be read: ${reason}`,
};
