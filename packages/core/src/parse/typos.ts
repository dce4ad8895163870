// Arguments that were probably meant as something else. A line that parses keeps its values, so these become warnings;
// if the line fails, they become the error's hints. None of them shows a value, since that may be a secret.
import { type Message, message } from "../message.js";
import type { Settings } from "../settings.js";
import { longPrefix, readOptions } from "./option-syntax.js";
import type { Scan } from "./scan.js";

/** A chat or a word processor turns `--` into a long dash, and `-` into a look-alike. */
const LONG_DASHES = /^-?[\u2010-\u2015\u2212\uff0d][-\u2010-\u2015\u2212\uff0d]?/;

function findLongDash(argument: string, scan: Scan, settings: Settings): Message | undefined {
  const dashes = LONG_DASHES.exec(argument)?.[0];
  if (!dashes) return undefined;
  const name = argument.slice(dashes.length).split("=", 1)[0]!;
  if (scan.scope.longs.has(name)) return message("warning.long-dash", { name: longPrefix(settings) + name });
  const isShort = name !== "" && [...name].every((letter) => scan.scope.shorts.has(letter));
  return isShort ? message("warning.long-dash", { name: `-${name}` }) : undefined;
}

/** `-port` is `-p` with the value `ort`. */
function findOneDash(argument: string, scan: Scan, settings: Settings): Message | undefined {
  if (settings.optionStyle === "go" || argument[0] !== "-" || argument[1] === "-") return undefined;
  const name = argument.slice(1).split("=", 1)[0]!;
  if (name.length < 2 || !scan.scope.longs.has(name)) return undefined;
  const syntax = readOptions(`-${name}`, scan.scope, settings);
  const last = syntax.kind === "known" ? syntax.occurrences.at(-1) : undefined;
  return last?.text ? message("warning.one-dash", { short: last.name, name: `--${name}` }) : undefined;
}

/** `“Main office”` arrives as two arguments, since a shell knows only straight quotes. */
function findCurlyQuotes(args: readonly string[]): Message | undefined {
  const opening = args.findIndex((argument) => /(^|=)[\u201c\u201e\u2018][^\u201c\u201d\u2019]*$/.test(argument));
  const isClosedLater =
    opening >= 0 && args.slice(opening + 1).some((argument) => /[\u201c\u201d\u2019]$/.test(argument));
  return isClosedLater ? message("warning.curly-quotes") : undefined;
}

/** The likely typos on a line, each once. Arguments that only their command may read are left alone. */
export function findTypos(argv: readonly string[], scan: Scan, settings: Settings): Message[] {
  const typos = new Map<string, Message>();
  const add = (typo: Message | undefined): void => {
    if (typo) typos.set(JSON.stringify(typo), typo);
  };
  const readable = argv.filter((_, index) => scan.roles[index] !== "verbatim");
  argv.forEach((argument, index) => {
    const role = scan.roles[index];
    if (role !== "verbatim") add(findLongDash(argument, scan, settings));
    if (role === "option") add(findOneDash(argument, scan, settings));
  });
  if (readable.length > 1) add(findCurlyQuotes(readable));
  return [...typos.values()];
}

/** A hint for `--start false`, in which `false` is not the flag's value. It explains an error, and is not a warning. */
export function findDetachedFlagValue(argv: readonly string[], scan: Scan): Message | undefined {
  const flags = scan.occurrences.filter(({ option, negated, text }) => option.flag && !negated && text === undefined);
  const names = new Map(flags.map((flag) => [flag.name, flag]));
  for (const [index, value] of argv.entries()) {
    const flag = names.get(argv[index - 1] ?? "");
    if (!flag || scan.roles[index - 1] !== "option") continue;
    const pattern = flag.option.shape === "counter" ? /^\d{1,3}$/ : /^(true|false|yes|no|on|off|0|1)$/i;
    if (pattern.test(value)) return message("hint.flag-value", { name: flag.name, value });
  }
  return undefined;
}
