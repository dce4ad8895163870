// The tables that are read by position. Each layout gives a row's number, from 1.
// A row that leads to another table holds that table's number.

function layout<Name extends string>(...names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, index) => [name, index + 1])) as Record<Name, number>;
}

/** In place of a table's number: only the program knows. */
export const ASK = "ask";
/** In place of an option's key: once it is given, only the program knows which options are left. */
export const UNSURE = "unsure";

/** A point in a command line. Where a row leads to the next state, an empty one means this same state. */
export const STATE = layout(
  "words", // rows of a word, a tab and the state after it
  "other", // the state after any other plain word
  "options", // rows of a spelling, a tab and its OPTION; empty once options have ended
  "plain", // the sources for a plain word
  "dashed", // the sources for an option's name
);

export const OPTION = layout(
  "takes", // "flag", which more letters may follow; "bare"; "attached"; "next"; or ASK
  "key", // what marks the rows that it uses up
  "next", // the state after it
  "detached", // the sources for its value in the next word
  "attached", // the same after an equals sign
);

/**
 * Where candidates come from. A table of sources holds each as its kind, a space and a table's number.
 *
 * - `list`: rows of the protocol, each followed by a tab and the key of the option that uses it up
 * - `else`: the same, if no row has been found so far
 * - `path`: the endings of the files to offer beside directories
 * - `marks`: texts that, anywhere in the value, leave the answer to the program
 * - ASK
 */
export type Source = `${"list" | "else" | "path" | "marks" | typeof ASK} ${number}`;
