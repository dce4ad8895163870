const LONGEST_QUOTE = 200;

/** Characters that show as nothing or as an ordinary space. Text that is pasted from a page or a chat often has them. */
const INVISIBLE = /[\u00a0\u00ad\u1680\u180e\u2000-\u200f\u202f\u205f-\u2064\u3000\u3164\ufeff]/g;

function asEscape(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/**
 * Writes control and direction characters as escapes, so that text cannot drive a terminal. Keeps tabs and newlines.
 *
 * @example
 * this.ctx.stdout.write(`${printable(issue.title)}\n`);
 */
export function printable(text: string): string {
  // eslint-disable-next-line no-control-regex -- control characters are the subject
  return text.replace(/[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, asEscape);
}

/** A user's text as a part of one line: like {@link printable}, but tabs and newlines are escaped too. */
export function escaped(text: string): string {
  return printable(text).replaceAll("\n", "\\n").replaceAll("\t", "\\t");
}

/** A user's text as a message shows it: in quotes, on one line, cut if it is very long, and with nothing invisible. */
export function quote(text: string): string {
  const cut = text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text;
  return printable(JSON.stringify(cut)).replace(INVISIBLE, asEscape);
}
