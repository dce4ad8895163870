/** `a`, `a und b`, or `a, b und c`. */
export function und(items: readonly string[]): string {
  return new Intl.ListFormat("de").format(items);
}

export function oder(items: readonly string[]): string {
  return new Intl.ListFormat("de", { type: "disjunction" }).format(items);
}

export function werte(count: number): string {
  return count === 1 ? "1 Wert" : `${count} Werte`;
}

export function inQuotes(text: string): string {
  return `„${text}“`;
}

/** A value with a space after it, or nothing for one that may be a secret. */
export function shown(value: string | undefined): string {
  return value === undefined ? "" : `${inQuotes(value)} `;
}
