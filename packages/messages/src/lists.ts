// How English joins several items.

const MOST_SHOWN = 20;

/** The first items of a long list, and then how many more there are. */
export function capped(items: readonly string[]): readonly string[] {
  if (items.length <= MOST_SHOWN) return items;
  return [...items.slice(0, MOST_SHOWN), `${items.length - MOST_SHOWN} more`];
}

/** `a`, `a and b`, or `a, b and c`. */
export function listed(items: readonly string[]): string {
  const shown = capped(items);
  if (shown.length < 2) return shown.join("");
  return `${shown.slice(0, -1).join(", ")} and ${shown.at(-1)}`;
}
