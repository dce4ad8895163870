import type { Completion } from "@tagline/core";

/** A candidate, with what a front end needs to show it and to insert it. */
export interface Offer extends Completion {
  /** What a list shows: the value without what stands before it in the word, such as `--name=` or a folder. */
  readonly label: string;
  /** The heading to list it under. */
  readonly group: string;
  /** Whether a space should follow. It should not where the word goes on, as after a directory or a map's key. */
  readonly space: boolean;
}

/** All that one TAB finds. */
export interface Answer {
  readonly offers: Offer[];
  /** Whether a list should show the offers in this order. */
  readonly keepOrder?: boolean;
  /** A line to show, and never to insert. */
  readonly hint?: string;
}

/** Whether a candidate fits what is typed of it. */
export type Matcher = (value: string, typed: string) => boolean;

export function matcherOf(anyCase = false): Matcher {
  return (value, typed) =>
    value.startsWith(typed) || (anyCase && value.slice(0, typed.length).toLowerCase() === typed.toLowerCase());
}

export function offerOf(value: string, group: string, description?: string, space = true): Offer {
  return { value, label: value, group, space, ...(description ? { description } : {}) };
}

/** Whether a value can be put on a line. A control character would drive the terminal, and a NUL cannot be passed. */
export function isTypable({ value }: Offer): boolean {
  return value !== "" && !/\p{Cc}/u.test(value);
}

/** The first offer of each value. */
export function distinct(offers: readonly Offer[]): Offer[] {
  const seen = new Set<string>();
  return offers.filter(({ value }) => !seen.has(value) && seen.add(value));
}
