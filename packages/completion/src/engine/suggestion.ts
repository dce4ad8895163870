import type { Completion, Text } from "@tagline/core";
import type { Translator } from "@tagline/terminal";

/** Something that TAB can insert, with what a shell needs to list it. */
export interface Suggestion extends Completion {
  /** What a list shows: the value without what stands before it in the argument, such as `--name=` or a folder. */
  readonly label: string;
  /** The heading to list it under. */
  readonly group: Text;
  /** Whether a space should follow. It should not where the argument goes on, as after a directory or a map's key. */
  readonly space: boolean;
}

/** A suggestion in the user's language. */
export interface TranslatedSuggestion extends Suggestion {
  readonly group: string;
}

/** The name of a command or an option. An alias is suggested only where no real name matches. */
export interface NameSuggestion {
  readonly suggestion: Suggestion;
  readonly isAlias: boolean;
}

/** Whether a value fits what is typed of it. */
export type Matcher = (value: string, typed: string) => boolean;

export function createMatcher(anyCase = false): Matcher {
  return (value, typed) =>
    value.startsWith(typed) || (anyCase && value.slice(0, typed.length).toLowerCase() === typed.toLowerCase());
}

export function createSuggestion(value: string, group: Text, description?: string, space = true): Suggestion {
  return { value, label: value, group, space, ...(description ? { description } : {}) };
}

/** The real names that match, or else the aliases that do. */
export function chooseNames(names: readonly NameSuggestion[], typed: string, matches: Matcher): Suggestion[] {
  const found = names.filter(({ suggestion }) => matches(suggestion.value, typed));
  const real = found.filter(({ isAlias }) => !isAlias);
  return (real.length ? real : found).map(({ suggestion }) => suggestion);
}

/** The first suggestion of each value that can be typed. A control character would drive the terminal. */
export function distinctAndTypable<Item extends Suggestion>(suggestions: readonly Item[]): Item[] {
  const byValue = new Map<string, Item>();
  for (const suggestion of suggestions) {
    const { value } = suggestion;
    if (value !== "" && !/\p{Cc}/u.test(value) && !byValue.has(value)) byValue.set(value, suggestion);
  }
  return [...byValue.values()];
}

export function translateSuggestion(suggestion: Suggestion, translator: Translator): TranslatedSuggestion {
  const { group, description } = suggestion;
  return {
    ...suggestion,
    group: typeof group === "string" ? translator.description(group) : translator.render(group),
    ...(description && { description: translator.description(description) }),
  };
}
