// How one word spells options, in each option style.
import { UsageError } from "../errors.js";
import { quote } from "../quote.js";
import type { Settings } from "../settings.js";
import { suggest } from "../suggest.js";
import { isOption } from "../nodes.js";
import type { FieldNode } from "../tree.js";
import { readDuration } from "../types/duration.js";
import { DECIMAL } from "../types/primitives.js";
import { type Binding, BUILTIN, type Scope } from "./scope.js";

/** One option within a word. */
export interface Spelled extends Binding {
  /** The name as typed, with its dashes. */
  readonly name: string;
  /** The value, if the same word gives one. */
  readonly text: string | undefined;
}

/** Why a word names no option. The error is made only if it is needed, since a suggestion takes work. */
export interface Misspelled {
  readonly ambiguous: boolean;
  error(): UsageError;
}

export function longPrefix({ optionStyle }: Settings): string {
  return optionStyle === "go" ? "-" : "--";
}

/** A field as messages name it: `--port`, `-p` or `<HOST>`. */
export function labelOf(field: FieldNode, settings: Settings): string {
  if (!isOption(field)) return `<${field.valueName}>`;
  return field.longs.length ? longPrefix(settings) + field.longs[0]! : `-${field.shorts[0]}`;
}

/** Whether an option takes the next word when it has no attached value. */
export function needsValue({ option }: Binding): boolean {
  return !option.flag && option.optionalValue === undefined;
}

export function looksLikeOption(word: string, scope: Scope, settings: Settings): boolean {
  // A second slash marks a path, which no option's name can be.
  if (word[0] === "/") return settings.optionStyle === "windows" && /^\/[^/:=]+($|[:=])/.test(word);
  if (word[0] !== "-" || word === "-") return false;
  const negative = DECIMAL.test(word) || /^-0(x[\da-f]+|[ob]\d+)$/i.test(word) || readDuration(word) !== undefined;
  return !negative || [..."0123456789"].some((digit) => scope.shorts.has(digit));
}

function visibleLongs(scope: Scope): [string, Binding][] {
  return [...scope.longs].filter(([, { option }]) => !option.hidden);
}

function unknown(typed: string, meant: string, scope: Scope, settings: Settings): Misspelled {
  return {
    ambiguous: false,
    error: () =>
      new UsageError(`unknown option ${quote(typed)}`, {
        kind: "unknown-option",
        hint: suggest(
          meant,
          visibleLongs(scope).map(([long]) => long),
          longPrefix(settings),
        ),
      }),
  };
}

function abbreviated(bare: string, scope: Scope): [string, Binding][] {
  const begun = visibleLongs(scope).filter(([long]) => long.startsWith(bare));
  // A built-in name never makes a program's own abbreviation ambiguous.
  const own = begun.filter(([, { depth }]) => depth !== BUILTIN);
  return (own.length ? own : begun).filter(
    ([, a], index, all) => index === all.findIndex(([, b]) => a.option === b.option && a.negated === b.negated),
  );
}

function readNamed(word: string, prefix: string, scope: Scope, settings: Settings): Spelled[] | Misspelled {
  const end = word.search(prefix === "/" ? /[:=]/ : /=/);
  const name = end < 0 ? word : word.slice(0, end);
  const text = end < 0 ? undefined : word.slice(end + 1);
  const bare = name.slice(prefix.length);
  const short = prefix === "--" ? undefined : scope.shorts.get(bare);
  const exact = short ?? scope.longs.get(name === "/?" ? "help" : bare);
  if (exact) return [{ ...exact, name, text }];

  const near = settings.abbreviations && bare ? abbreviated(bare, scope) : [];
  if (near.length === 0) return unknown(name, bare, scope, settings);
  if (near.length === 1) return [{ ...near[0]![1], name: prefix + near[0]![0], text }];
  const hint = `it could be ${near.map(([long]) => prefix + long).join(" or ")}`;
  return {
    ambiguous: true,
    error: () => new UsageError(`ambiguous option ${quote(name)}`, { kind: "ambiguous-option", hint }),
  };
}

function readCluster(word: string, scope: Scope, settings: Settings): Spelled[] | Misspelled {
  const spelled: Spelled[] = [];
  let end = 1;
  for (const letter of word.slice(1)) {
    const binding = scope.shorts.get(letter);
    const name = `-${letter}`;
    if (!binding) return unknown(name, word.slice(1).split("=", 1)[0]!, scope, settings);
    end += letter.length;
    const equals = word[end] === "=";
    const text = equals ? word.slice(end + 1) : binding.option.flag ? undefined : word.slice(end) || undefined;
    spelled.push({ ...binding, name, text });
    if (text !== undefined) break;
  }
  return spelled;
}

/** The options that a word spells, given that it {@link looksLikeOption}. */
export function readOptions(word: string, scope: Scope, settings: Settings): Spelled[] | Misspelled {
  if (word.startsWith("--")) return readNamed(word, "--", scope, settings);
  if (word[0] === "/" || settings.optionStyle === "go") return readNamed(word, word[0]!, scope, settings);
  return readCluster(word, scope, settings);
}
