/**
 * Writes text so that `splitLine` reads it back as part of one word. `open` is the quote that the line is inside of,
 * and `special` holds further characters that must not be read as they stand, except in single quotes.
 */
export function quoteWithin(text: string, open: "'" | '"' | undefined, special = ""): string {
  if (open === "'") return text.replaceAll("'", "'\\''");
  const marks = (open ? '"\\' : " \t'\"\\#") + special;
  // A backslash before a newline would remove it.
  return Array.from(text, (each) => (each === "\n" && !open ? "'\n'" : marks.includes(each) ? `\\${each}` : each)).join(
    "",
  );
}
