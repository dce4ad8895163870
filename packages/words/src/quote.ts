/**
 * Writes text so that `splitLine` reads it back as part of one word. `open` is the quote that the line is inside of,
 * and `special` holds further characters that must not be read as they stand, except in single quotes.
 */
export function quoteWithin(text: string, open: "'" | '"' | undefined, special = ""): string {
  if (open === "'") return text.replaceAll("'", "'\\''");
  const marks = (open ? '"\\' : " \t'\"\\#") + special;
  const escape = (character: string): string => {
    // A backslash before a newline would remove it.
    if (character === "\n" && !open) return "'\n'";
    return marks.includes(character) ? `\\${character}` : character;
  };
  return Array.from(text, escape).join("");
}
