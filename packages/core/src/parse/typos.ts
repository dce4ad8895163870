// Arguments that were probably meant as something else. A line that parses keeps its values, so these become warnings;
// if the line fails, they become the error's hints. None of them shows a value, since that may be a secret.
import type { WordRole } from "../declare/plugin.js";
import { type Message, message } from "../message.js";
import type { Settings } from "../settings.js";
import { longPrefix, type OptionOccurrence, readOptions } from "./option-syntax.js";
import type { Scan } from "./scan.js";

/** The name in an argument that would be an option if its dashes were plain ones. */
function nameAfterLongDash(argument: string): string | undefined {
  if (!/^-?[^ -~]/.test(argument)) return undefined;
  // A chat or a word processor turns `--` into a long dash, and `-` into a look-alike.
  const withPlainDashes = argument.replace(/[\u2010-\u2015\u2212\uff0d]/g, "-");
  return /^--?([a-z][\w.-]*)(?:=|$)/i.exec(withPlainDashes)?.[1];
}

/** Text from a web page may have a space that does not break, or one with no width, where a shell needs a plain one. */
function findInvisibleSpace(argument: string, scan: Scan, settings: Settings): Message | undefined {
  const name = /[\u00a0\u2007\u200b-\u200d\u202f\u2060\ufeff]--([\w.-]+)/.exec(argument)?.[1];
  if (!name || !scan.scope.longs.has(name)) return undefined;
  return message("warning.invisible-space", { name: longPrefix(settings) + name });
}

/** An option's value may be any text, so there only the whole name of an option counts. */
function findLongDash(argument: string, role: WordRole, { scope }: Scan, settings: Settings): Message | undefined {
  const name = nameAfterLongDash(argument);
  if (!name) return undefined;
  const warn = (meant: string): Message => message("warning.long-dash", { name: meant });
  if (scope.longs.has(name)) return warn(longPrefix(settings) + name);
  if ([...name].every((letter) => scope.shorts.has(letter))) return warn(`-${name}`);
  if (role === "value") return undefined;
  const hasAttachedNumber = scope.shorts.has(name[0]!) && /^.\d+$/.test(name);
  return warn(hasAttachedNumber ? `-${name[0]}` : longPrefix(settings) + name);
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
  // Some languages open a quotation with the quote that closes one in English.
  const openingQuote = /(?:^|=|^-[a-z]+)[\u201c\u201d\u201e\u2018\u201a](.*)/is;
  // A quote with a letter after it is an apostrophe.
  const closingQuote = /[\u201c\u201d\u2018\u2019](?![\p{L}\p{N}])/u;
  const opening = args.findIndex((argument) => {
    const quoted = openingQuote.exec(argument)?.[1];
    return quoted !== undefined && !closingQuote.test(quoted);
  });
  const isClosedLater = opening >= 0 && args.slice(opening + 1).some((argument) => closingQuote.test(argument));
  return isClosedLater ? message("warning.curly-quotes") : undefined;
}

/** A flag with a word after it that reads like its value, as in `--start false`. */
interface DetachedValue {
  readonly flag: OptionOccurrence;
  readonly value: string;
}

function flagValueHint({ flag, value }: DetachedValue): Message {
  return message("hint.flag-value", { name: flag.name, value });
}

function findDetachedValue(scan: Scan): DetachedValue | undefined {
  const { argv } = scan;
  const flags = scan.occurrences.filter(({ option, negated, text }) => option.flag && !negated && text === undefined);
  const names = new Map(flags.map((flag) => [flag.name, flag]));
  for (const [index, value] of argv.entries()) {
    const flag = names.get(argv[index - 1] ?? "");
    if (!flag || scan.roles[index - 1] !== "option") continue;
    const pattern = flag.option.shape === "counter" ? /^\d{1,3}$/ : /^(true|false|yes|no|on|off|0|1)$/i;
    if (pattern.test(value)) return { flag, value };
  }
  return undefined;
}

/** Whether `--start false` can only have been meant to turn the flag off, since it is on without being named. */
function isFailedSwitchOff({ flag, value }: DetachedValue): boolean {
  return flag.option.default === true && /^(false|no|off|0)$/i.test(value);
}

/** The likely typos on a line, each once. Arguments that only their command may read are left alone. */
export function findTypos(scan: Scan, settings: Settings): Message[] {
  const { argv } = scan;
  const typos = new Map<string, Message>();
  const add = (typo: Message | undefined): void => {
    if (typo) typos.set(JSON.stringify(typo), typo);
  };
  const readable = argv.filter((_, index) => scan.roles[index] !== "verbatim");
  // Pasted dashes, spaces and quotes are all outside ASCII, so most lines need none of the patterns that find them.
  const mayBePasted = /[^ -~]/.test(readable.join(""));
  argv.forEach((argument, index) => {
    const role = scan.roles[index] ?? "word";
    if (role === "verbatim") return;
    if (mayBePasted) {
      add(findLongDash(argument, role, scan, settings));
      add(findInvisibleSpace(argument, scan, settings));
    }
    if (role === "option") add(findOneDash(argument, scan, settings));
  });
  if (mayBePasted) add(findCurlyQuotes(readable));
  const detached = findDetachedValue(scan);
  if (detached && isFailedSwitchOff(detached)) add(flagValueHint(detached));
  return [...typos.values()];
}

/** A hint for `--force true` and the like, which explains an error. On a line that parses, `true` may well be an argument. */
export function findDetachedFlagValue(scan: Scan): Message | undefined {
  const detached = findDetachedValue(scan);
  return detached && !isFailedSwitchOff(detached) ? flagValueHint(detached) : undefined;
}
