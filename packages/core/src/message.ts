// A message is data until it is printed: a key of the catalogue in @tagline/messages, and the parts of its sentence.
// So the catalogue loads only when there is something to say, and a program can replace any entry.
import type { Catalogue } from "@tagline/messages";

export type MessageKey = keyof Catalogue;

/** A part of a sentence. Secrets are masked in each kind, before any cutting or escaping. */
export type Text =
  /** An author's or a library's text, shown as it is. */
  | string
  /** A user's text that stands between double quotes: it is cut if it is long, and escaped as in JSON. */
  | { readonly quoted: string }
  /** A user's text that stands bare, such as a file's name: its control characters are escaped. */
  | { readonly oneLine: string }
  | Message;

type PartInput<Part> = Part extends string ? Text : Part extends readonly string[] ? readonly Text[] : Part;

/** The arguments after a key: nothing for a fixed text, or else the parts. */
export type PartsArgument<Key extends MessageKey> = Catalogue[Key] extends (parts: infer Parts) => string
  ? [parts: { readonly [Name in keyof Parts]: PartInput<Parts[Name]> }]
  : [];

export interface Message {
  readonly key: MessageKey;
  readonly parts?: object | undefined;
}

export function message<Key extends MessageKey>(key: Key, ...[parts]: PartsArgument<Key>): Message {
  return { key, parts };
}

/** A name with the variable or the file that its value came from, if it came from one. */
export function withOrigin(name: Text, origin: Text | undefined): Text {
  if (!origin) return name;
  return message("name.from", { name, origin: typeof origin === "string" ? { oneLine: origin } : origin });
}
