// The tables that are read by position. Each layout gives a row's number, from 1. An empty row means "no" or "none".

function layout<Name extends string>(...names: Name[]): Record<Name, number> {
  return Object.fromEntries(names.map((name, index) => [name, index + 1])) as Record<Name, number>;
}

/** A command as it was reached. */
export const STATE = layout(
  "children", // the state after each name
  "spellings", // the option that each spelling means
  "dashed", // the options to offer
  "slashed", // the same in the Windows style
  "digits", // whether a digit is an option, so that -1 is no number
  "positions", // a POSITION for each count of words; the last serves for any more
  "heir", // the default child's state
  "eager", // whether what that child takes is offered
  "stops", // stopAtPositional
);

/** What the next word can be. */
export const POSITION = layout(
  "expects", // "command"; or "topic", a name after `help`, which counts even after --
  "other", // what becomes of a word that is no name: "take", "skip" or "heir"
  "names", // the commands to offer
  "fields", // the FIELD of each slot that could take the word, or "ask"
  "variables", // if one of these is set, only the program knows the slots
  "follow", // whether the default child's offers count too
);

export const OPTION = layout(
  "key", // unique among the options of a path
  "takes", // "nothing", "attached" or "next"
  "bare", // its value when it is given none
  "capacity",
  "rivals", // the keys that it rules out
  "toggle", // whether turning it off rules out nothing
  "field",
  "completes", // whether a value is offered straight after its short name
  "tail", // its row between the value and the label, unless it is hidden
  "description",
);

/** A kind is "list" with a table of rows, "path" with a table of endings, or "ask". Only a map has a `keyKind`. */
export const FIELD = layout("separator", "keyKind", "keys", "valueKind", "values");

const AMOUNT = String.raw`([0-9]+(\.[0-9]*)?|\.[0-9]+)`;

/** The scanner's rules for words, in a form that both POSIX and PCRE read. */
export const PATTERNS = {
  negative: `^-(${AMOUNT}([eE][+-]?[0-9]+)?|0([xX][0-9a-fA-F]+|[oObB][0-9]+)|(${AMOUNT}((m|u|n|\u00b5|\u03bc)s|[wdhms]))+)$`,
  slashed: "^/[^/:=]+($|[:=])",
  off: "^(0|[fF]([aA][lL][sS][eE])?|[nN][oO]?|[oO][fF][fF])$",
};
