import { printable } from "tagline";

/** A user's text within one line of a message. */
export function shown(text: string): string {
  return printable(JSON.stringify(text));
}
