// Tells the styles that a command made with `styles(ctx)` from the escapes in its data, once both are in one string.
//
// The bytes are the same, so each styled piece is remembered whole: its escapes and the text between them. To get an
// escape through, data would have to repeat a piece that the program has itself just styled in that very way.
import { type Context, internalsOf, type Output, printable } from "@tagline/core";
import { mapRoles, type Paint, paintFor, PLAIN } from "./paint.js";
import { STYLE, unstyled } from "./styles.js";

/** At least this many of the latest pieces are remembered, and at most twice as many. */
const REMEMBERED = 50_000;

const STYLES = new RegExp(`(${STYLE})`);

let recent = new Set<string>();
let older = new Set<string>();
/** Each number of escapes that a piece has had, the highest first. */
let escapeCounts: number[] = [];

function remember(piece: string): void {
  if (recent.size >= REMEMBERED) {
    older = recent;
    recent = new Set();
  }
  recent.add(piece);
}

/** Splits a text so that the odd parts are style escapes, and the even parts the text around them. */
function split(text: string): string[] {
  return text.split(STYLES);
}

function register(styled: string): string {
  const inner = split(styled).slice(1, -1);
  if (!inner.length) return styled;
  const count = (inner.length + 1) / 2;
  if (!escapeCounts.includes(count)) escapeCounts = [...escapeCounts, count].sort((a, b) => b - a);
  remember(inner.join(""));
  return styled;
}

/** Returns how many parts, from the escape at `start`, make up a remembered piece; or 0. */
function pieceLength(parts: readonly string[], start: number): number {
  for (const count of escapeCounts) {
    const length = 2 * count - 1;
    if (start + length > parts.length) continue;
    const piece = parts.slice(start, start + length).join("");
    if (!recent.has(piece) && !older.has(piece)) continue;
    // A piece that is styled once and printed with every row must not be forgotten.
    remember(piece);
    return length;
  }
  return 0;
}

function filterStyles(text: string, hasColor: boolean, replaceForeign: (escape: string) => string): string {
  if (!text.includes("\x1b")) return printable(text);
  const parts = split(text);
  let pieceEnd = 0;
  const filtered = parts.map((part, index) => {
    if (index % 2 === 0) return printable(part);
    if (index >= pieceEnd) pieceEnd = index + pieceLength(parts, index);
    if (index >= pieceEnd) return replaceForeign(part);
    return hasColor ? part : "";
  });
  return filtered.join("");
}

/** Like `printable`, but the styles of `styles(ctx)` are kept where there is colour, and dropped elsewhere. */
export function printableWithStyles(text: string, hasColor: boolean): string {
  return filterStyles(text, hasColor, printable);
}

/**
 * Returns the text of an error, a hint or a warning, safe to print. It is like {@link printableWithStyles}, but any
 * other style, such as chalk's, is dropped and not spelled out. `mask` hides secrets.
 */
export function printableMessage(text: string, hasColor: boolean, mask = (plain: string): string => plain): string {
  const masked = mask(text);
  if (!masked.includes("\x1b")) return printable(masked);
  // Styles may stand inside a secret, as they do around each line of one. Then they have to go.
  const plain = unstyled(masked);
  const maskedPlain = mask(plain);
  return maskedPlain === plain ? filterStyles(masked, hasColor, () => "") : printable(maskedPlain);
}

function runPaint(ctx: Context, stream: Output): Paint {
  return paintFor(stream, ctx.env, internalsOf(ctx).grammar.settings);
}

/** Whether a run shows colour on a stream. */
export function hasColor(ctx: Context, stream: Output): boolean {
  return runPaint(ctx, stream) !== PLAIN;
}

/** Returns the theme's styles for a command's own text. Each escapes the control characters in what it is given. */
export function ownStyles(ctx: Context, stream: Output): Paint {
  const paint = runPaint(ctx, stream);
  return mapRoles((role) => (text) => {
    const safe = printableWithStyles(String(text), paint !== PLAIN);
    if (paint === PLAIN) return safe;
    // Line by line, so that the text can still be split into lines and indented.
    return safe.replace(/.+/g, (line) => register(paint[role](line)));
  });
}
