// How one word spells options, in each option style.
import { UsageError } from "../errors.js";
import { isOption, oldNameOf } from "../nodes.js";
import { quote } from "../quote.js";
import type { Settings } from "../settings.js";
import { suggest } from "../suggest.js";
import type { FieldNode, OptionNode } from "../tree.js";
import { readDuration } from "../types/duration.js";
import { DECIMAL } from "../types/primitives.js";
import { checkLimit } from "./limit.js";
import type { Binding } from "../option-names.js";
import { BUILTIN, type Scope } from "./scope.js";

/** One option within a word. */
export interface Spelled extends Binding {
  /** The name as typed, with its dashes. */
  readonly name: string;
  /** The value, if the same word gives one. */
  readonly text: string | undefined;
  /** The key in `--env.KEY`. */
  readonly key?: string;
  /** Whether the word may really be a secret slot's value that begins with a dash. */
  readonly maybeSecret?: boolean;
}

/** Why a word names no option. The error is made only if it is needed, since a suggestion takes work. */
export interface Misspelled {
  readonly ambiguous: boolean;
  /** The name that was not found, with its dashes. */
  readonly name: string;
  error(): UsageError;
}

export function longPrefix({ optionStyle }: Settings): string {
  return optionStyle === "go" ? "-" : "--";
}

/** A field as messages name it: `--port`, `-p`, `<HOST>`, or the key of one that only a file can set. */
export function labelOf(field: FieldNode, settings: Settings): string {
  if (!isOption(field)) return `<${field.valueName}>`;
  if (field.longs.length) return longPrefix(settings) + field.longs[0]!;
  return field.shorts.length ? `-${field.shorts[0]}` : field.configKey!;
}

/** How many words an occurrence takes, counting an attached value. */
export function wordsTaken({ option, negated, key }: Binding & Pick<Spelled, "key">): OptionNode["takes"] {
  return negated ? { least: 0, most: 0 } : key === undefined ? option.takes : { least: 1, most: 1 };
}

/** Whether an option takes the next word when it has no attached value. */
export function needsValue(binding: Binding): boolean {
  return wordsTaken(binding).least > 0;
}

/** Whether a word begins as options do and is no negative number. It may still be text, such as `- fixed`. */
export function isDashed(word: string, scope: Scope, settings: Settings): boolean {
  // A second slash marks a path, which no option's name can be.
  if (word[0] === "/") return settings.optionStyle === "windows" && /^\/[^/:=]+($|[:=])/.test(word);
  if (word[0] !== "-" || word === "-") return false;
  if (!/^-[\d.]/.test(word)) return true;
  const negative = DECIMAL.test(word) || /^-0(x[\da-f]+|[ob]\d+)$/i.test(word) || readDuration(word) !== undefined;
  return !negative || [..."0123456789"].some((digit) => scope.shorts.has(digit));
}

/** Whether a word is `--`, or has one or two dashes and then a letter, an underscore or a declared name. */
export function looksLikeOption(word: string, scope: Scope, settings: Settings): boolean {
  if (!isDashed(word, scope, settings)) return false;
  // ASCII comes first, because compiling a pattern for all of Unicode's letters is slow.
  if (/^(\/|--$|--?[a-z_])/i.test(word) || /^--?\p{L}/u.test(word)) return true;
  if (word[1] !== "-" && settings.optionStyle !== "go")
    return scope.shorts.has(String.fromCodePoint(word.codePointAt(1)!));
  const read = readOptions(word, scope, settings);
  return Array.isArray(read) || read.ambiguous;
}

function visibleLongs(scope: Scope): [string, Binding][] {
  return [...scope.longs].filter(([long, { option }]) => !option.hidden && !oldNameOf(option, long));
}

function unknown(name: string, meant: string, scope: Scope, settings: Settings): Misspelled {
  return {
    ambiguous: false,
    name,
    error: () =>
      new UsageError(`unknown option ${quote(name)}`, {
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
  const seen = [new Set<OptionNode>(), new Set<OptionNode>()];
  return (own.length ? own : begun).filter(([, { option, negated }]) => {
    const options = seen[Number(negated)]!;
    return !options.has(option) && options.add(option);
  });
}

/** The map and the key that `env.KEY` names. Of several maps, the one with the longest name. */
function keyed(bare: string, scope: Scope): (Binding & { key: string }) | undefined {
  let found: (Binding & { key: string }) | undefined;
  for (const [long, binding] of scope.maps ?? []) {
    const key = bare.startsWith(`${long}.`) && bare.slice(long.length + 1);
    if (key && scope.longs.get(long) === binding && !(found && found.key.length < key.length))
      found = { ...binding, key };
  }
  return found;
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
  if (near.length === 1) return [{ ...near[0]![1], name: prefix + near[0]![0], text }];
  if (near.length === 0) {
    const entry = keyed(bare, scope);
    return entry ? [{ ...entry, name, text }] : unknown(name, bare, scope, settings);
  }
  const hint = `it could be ${near.map(([long]) => prefix + long).join(" or ")}`;
  return {
    ambiguous: true,
    name,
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
    checkLimit(spelled.push({ ...binding, name, text }), "options");
    if (text !== undefined) break;
  }
  return spelled;
}

/** The options that a word spells, given that it {@link isDashed}. */
export function readOptions(word: string, scope: Scope, settings: Settings): Spelled[] | Misspelled {
  if (word.startsWith("--")) return readNamed(word, "--", scope, settings);
  if (word[0] === "/" || settings.optionStyle === "go") return readNamed(word, word[0]!, scope, settings);
  return readCluster(word, scope, settings);
}

/** The name that an occurrence was typed by, without its dashes or a map's key. */
export function bareName({ name, key }: Spelled): string {
  return name.slice(name.startsWith("--") ? 2 : 1, key === undefined ? undefined : -key.length - 1);
}
