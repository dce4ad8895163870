import type { Catalogue } from "@tagline/messages";

/**
 * Replacements for tagline's own text, by key. An entry is a text, or a function that is given the parts of a sentence
 * and returns the whole. A key that is left out stays in English.
 *
 * @example
 * const german: Messages = { "unknown-option": ({ name }) => `unbekannte Option ${name}`, "label.error": "Fehler" };
 */
export type Messages = { readonly [Key in keyof Catalogue]?: Catalogue[Key] | string };
