const LONGEST_QUOTE = 200;

/** Writes control and direction characters as escapes, so that text cannot drive a terminal. Keeps tabs and newlines. */
export function printable(text: string): string {
  return text.replace(
    // eslint-disable-next-line no-control-regex -- control characters are the subject
    /[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g,
    (character) => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`,
  );
}

/** A user's text as a part of one line: like {@link printable}, but tabs and newlines are escaped too. */
export function escaped(text: string): string {
  return printable(text).replaceAll("\n", "\\n").replaceAll("\t", "\\t");
}

/** A user's text as a message shows it: quoted, on one line, and cut if it is very long. */
export function quote(text: string): string {
  return printable(JSON.stringify(text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text));
}
