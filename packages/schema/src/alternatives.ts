/** An option of a manifest, with its place in each group of alternatives that holds it, outermost first. */
interface Placed {
  readonly alternatives?: readonly { readonly field: string; readonly index: number }[];
}

/** Whether two options of one command are in different classes of one group's alternatives. */
export function areAlternatives(one: Placed, other: Placed): boolean {
  for (const [depth, own] of (one.alternatives ?? []).entries()) {
    const theirs = other.alternatives?.[depth];
    if (theirs?.field !== own.field) return false;
    if (theirs.index !== own.index) return true;
  }
  return false;
}
