// Reads one argument as options, in each option style: `--port=80`, `-vp80`, `-port` or `/port:80`.
import { message } from "../message.js";
import { isOption, oldNameOf } from "../nodes.js";
import type { Binding } from "../option-names.js";
import { type Problem, problem } from "../problem.js";
import type { Settings } from "../settings.js";
import { didYouMean } from "../suggest.js";
import type { FieldNode, OptionNode } from "../tree.js";
import { readDuration } from "../types/duration.js";
import { DECIMAL } from "../types/primitives.js";
import { checkLimit } from "./limit.js";
import { BUILTIN, type Scope } from "./scope.js";

/** One use of an option on a command line. */
export interface OptionOccurrence extends Binding {
  /** The name as typed, with its dashes. */
  readonly name: string;
  /** The value, if it has one. */
  readonly text: string | undefined;
  /** The key in `--env.KEY`. */
  readonly key?: string;
  /** Whether the argument may really be a secret slot's value that begins with a dash. */
  readonly maybeSecret?: boolean;
}

/** An argument that names options. A cluster such as `-xvf` names several. */
export interface KnownOptions {
  readonly kind: "known";
  readonly occurrences: OptionOccurrence[];
}

/** An argument that names no option, or that abbreviates several. */
export interface UnknownOption {
  readonly kind: "unknown" | "ambiguous";
  /** The name that was not found, with its dashes. */
  readonly name: string;
  /** Makes the problem on demand, since a suggestion takes work. */
  problem(): Problem;
}

export type OptionSyntax = KnownOptions | UnknownOption;

export function longPrefix({ optionStyle }: Settings): string {
  return optionStyle === "go" ? "-" : "--";
}

/** A field as messages name it: `--port`, `-p`, `<HOST>`, or the key of one that only a file can set. */
export function labelOf(field: FieldNode, settings: Settings): string {
  if (!isOption(field)) return `<${field.valueName}>`;
  if (field.longs.length) return longPrefix(settings) + field.longs[0]!;
  return field.shorts.length ? `-${field.shorts[0]}` : field.configKey!;
}

/** How many values an occurrence takes, counting an attached one. */
export function valuesTaken({ option, negated, key }: Binding & Pick<OptionOccurrence, "key">): OptionNode["takes"] {
  if (negated) return { least: 0, most: 0 };
  return key === undefined ? option.takes : { least: 1, most: 1 };
}

/** Whether an option takes the next argument when it has no attached value. */
export function needsValue(binding: Binding): boolean {
  return valuesTaken(binding).least > 0;
}

function isNegativeNumber(argument: string): boolean {
  if (!/^-[\d.]/.test(argument)) return false;
  return DECIMAL.test(argument) || /^-0(x[\da-f]+|[ob]\d+)$/i.test(argument) || readDuration(argument) !== undefined;
}

/** Whether an argument begins as options do and is not a negative number. It may still be text, such as `- fixed`. */
export function isDashed(argument: string, scope: Scope, settings: Settings): boolean {
  // A second slash marks a path, which no option's name can be.
  if (argument[0] === "/") return settings.optionStyle === "windows" && /^\/[^/:=]+($|[:=])/.test(argument);
  if (argument[0] !== "-" || argument === "-") return false;
  return !isNegativeNumber(argument) || [..."0123456789"].some((digit) => scope.shorts.has(digit));
}

/** Whether an argument is `--`, or has one or two dashes and then a letter, an underscore or a declared name. */
export function looksLikeOption(argument: string, scope: Scope, settings: Settings): boolean {
  if (!isDashed(argument, scope, settings)) return false;
  // ASCII comes first, because compiling a pattern for all of Unicode's letters is slow.
  if (/^(\/|--$|--?[a-z_])/i.test(argument) || /^--?\p{L}/u.test(argument)) return true;
  const isCluster = argument[1] !== "-" && settings.optionStyle !== "go";
  if (isCluster) return scope.shorts.has(String.fromCodePoint(argument.codePointAt(1)!));
  return readOptions(argument, scope, settings).kind !== "unknown";
}

function visibleLongs(scope: Scope): [string, Binding][] {
  return [...scope.longs].filter(([long, { option }]) => !option.hidden && !oldNameOf(option, long));
}

function known(occurrence: OptionOccurrence): KnownOptions {
  return { kind: "known", occurrences: [occurrence] };
}

/** `typedName` is the part of the argument, without dashes, to suggest a long name for. */
function unknown(name: string, typedName: string, scope: Scope, settings: Settings): UnknownOption {
  return {
    kind: "unknown",
    name,
    problem() {
      const longs = visibleLongs(scope).map(([long]) => long);
      const hint = didYouMean(typedName, longs, longPrefix(settings));
      return problem(message("unknown-option", { name: { quoted: name } }), { hint });
    },
  };
}

function ambiguous(name: string, names: readonly string[]): UnknownOption {
  const hint = message("hint.could-be", { names });
  const describe = (): Problem => problem(message("ambiguous-option", { name: { quoted: name } }), { hint });
  return { kind: "ambiguous", name, problem: describe };
}

/** The long names that start with a prefix: one for each option, and one for its negative. */
function longsAbbreviatedAs(prefix: string, scope: Scope): [string, Binding][] {
  const all = visibleLongs(scope).filter(([long]) => long.startsWith(prefix));
  // A built-in name never makes a program's own abbreviation ambiguous.
  const own = all.filter(([, { depth }]) => depth !== BUILTIN);
  const positives = new Set<OptionNode>();
  const negatives = new Set<OptionNode>();
  const distinct: [string, Binding][] = [];
  for (const [long, binding] of own.length ? own : all) {
    const seen = binding.negated ? negatives : positives;
    if (!seen.has(binding.option)) distinct.push([long, binding]);
    seen.add(binding.option);
  }
  return distinct;
}

/** The map and the key that `env.KEY` names. Of several maps, the one with the longest name wins. */
function findMapKey(bareName: string, scope: Scope): (Binding & { key: string }) | undefined {
  let found: (Binding & { key: string }) | undefined;
  for (const [long, binding] of scope.maps ?? []) {
    const isShadowed = scope.longs.get(long) !== binding;
    if (isShadowed || !bareName.startsWith(`${long}.`)) continue;
    const key = bareName.slice(long.length + 1);
    if (key && (!found || key.length <= found.key.length)) found = { ...binding, key };
  }
  return found;
}

/** Reads `--name`, `--name=value`, or the same after the one character of `prefix`. */
function readNamedOption(argument: string, prefix: string, scope: Scope, settings: Settings): OptionSyntax {
  const end = argument.search(prefix === "/" ? /[:=]/ : /=/);
  const name = end < 0 ? argument : argument.slice(0, end);
  const text = end < 0 ? undefined : argument.slice(end + 1);
  const bare = name.slice(prefix.length);
  const short = prefix === "--" ? undefined : scope.shorts.get(bare);
  const exact = short ?? scope.longs.get(name === "/?" ? "help" : bare);
  if (exact) return known({ ...exact, name, text });

  const matches = settings.abbreviations && bare ? longsAbbreviatedAs(bare, scope) : [];
  const wholeNames = matches.map(([long]) => prefix + long);
  if (matches.length > 1) return ambiguous(name, wholeNames);
  if (matches.length === 1) return known({ ...matches[0]![1], name: wholeNames[0]!, text });

  const mapKey = findMapKey(bare, scope);
  return mapKey ? known({ ...mapKey, name, text }) : unknown(name, bare, scope, settings);
}

/** Reads `-xvf`. The first option that is not a flag takes the rest of the argument as its value. */
function readCluster(argument: string, scope: Scope, settings: Settings): OptionSyntax {
  const occurrences: OptionOccurrence[] = [];
  let end = 1;
  for (const letter of argument.slice(1)) {
    const binding = scope.shorts.get(letter);
    const name = `-${letter}`;
    if (!binding) return unknown(name, argument.slice(1).split("=", 1)[0]!, scope, settings);
    end += letter.length;
    let text: string | undefined;
    if (argument[end] === "=") text = argument.slice(end + 1);
    else if (!binding.option.flag && end < argument.length) text = argument.slice(end);
    occurrences.push({ ...binding, name, text });
    checkLimit(occurrences.length);
    if (text !== undefined) break;
  }
  return { kind: "known", occurrences };
}

/** The options that an argument names, given that it {@link isDashed}. */
export function readOptions(argument: string, scope: Scope, settings: Settings): OptionSyntax {
  if (argument.startsWith("--")) return readNamedOption(argument, "--", scope, settings);
  if (argument[0] === "/" || settings.optionStyle === "go") {
    return readNamedOption(argument, argument[0]!, scope, settings);
  }
  return readCluster(argument, scope, settings);
}

/** The name that an occurrence was typed by, without its dashes or a map's key. */
export function bareName({ name, key }: OptionOccurrence): string {
  return name.slice(name.startsWith("--") ? 2 : 1, key === undefined ? undefined : -key.length - 1);
}
