// The styles that an author puts in a description, as chalk writes them. No other control sequence is let through.
import { printable } from "@tagline/core";

/** The source of a pattern for one style sequence. */
export const STYLE = "\x1b\\[[\\d;:]*m";

const STYLES = new RegExp(`(${STYLE})`, "g");
const RESET = "\x1b[0m";

export function unstyled(text: string): string {
  return text.includes("\x1b") ? text.replace(STYLES, "") : text;
}

/** An author's text, safe to print: styles are kept or dropped, and other control characters are escaped. */
export function clean(text: string, keepStyles = false): string {
  if (!/[^ -~]/.test(text)) return text;
  const parts = text.replaceAll("\r\n", "\n").split(STYLES);
  const cleaned = parts.map((part, index) => {
    if (index % 2 === 0) return printable(part);
    return keepStyles ? part : "";
  });
  return cleaned.join("");
}

/** Returns the code that ends the style which this one starts. A code that ends a style is returned as it is. */
function closingCode(code: number): number {
  // Bold and dim, rapid blinking, and then the other attributes.
  if (code <= 2) return 22;
  if (code === 6) return 25;
  if (code <= 9) return code + 20;
  if (code < 30) return code;
  // Overlining, bright colours, and then the other colours.
  if (code === 53 || code === 55) return 55;
  if (code >= 90) return code < 100 ? 39 : 49;
  return code - (code % 10) + 9;
}

/** Ends each line's styles with the line and starts them again on the next, so that none reaches a margin. */
export function confineStyles(lines: readonly string[]): string[] {
  const open = new Map<string, number>();
  return lines.map((line) => {
    if (!line) return line;
    const start = open.size ? `\x1b[${[...open.keys()].join(";")}m` : "";
    for (const sequence of line.match(STYLES) ?? []) {
      // A colour by number, or by red, green and blue, takes several parameters.
      for (const style of sequence.slice(2, -1).match(/[345]8;(5;\d+|2(;\d+){3})|[\d:]+/g) ?? ["0"]) {
        const code = parseInt(style);
        const end = closingCode(code);
        // Bold and dim end together, but neither replaces the other.
        for (const [other, itsEnd] of open) if (!code || (itsEnd === end && code > 2)) open.delete(other);
        if (code && code !== end) open.set(style, end);
      }
    }
    return line.replace(/^ */, `$&${start}`) + (open.size ? RESET : "");
  });
}
