// Names that every client accepts. The protocol allows more, but a client that meets one bad name refuses the whole list.

const MAX_LENGTH = 64;
const HASH_LENGTH = 8;

export function isAccepted(name: string): boolean {
  return /^[\w-]+$/.test(name) && name.length <= MAX_LENGTH;
}

/** Drops accents, and replaces each other character that clients refuse. */
export function simplify(name: string): string {
  const unaccented = name.normalize("NFD").replace(/\p{M}/gu, "");
  return unaccented.replace(/[^\w-]/gu, "_");
}

/** Makes a name unique by a hash of `identity`, and short enough. Its end is kept too, since that is the verb of a path. */
function withHash(name: string, identity: string): string {
  const hash = process.getBuiltinModule("node:crypto").createHash("sha256").update(identity).digest("hex");
  const room = MAX_LENGTH - HASH_LENGTH - 1;
  const half = (room - 1) / 2;
  const shortened = name.length > room ? `${name.slice(0, half)}_${name.slice(-half)}` : name;
  return `${shortened}_${hash.slice(0, HASH_LENGTH)}`;
}

/**
 * Returns the name to list in place of `wanted`, which is one of `all`. An accepted name stays as it is, and no result
 * depends on the order of `all`. `identity` tells apart those that are spelled alike.
 */
export function acceptedName(wanted: string, all: readonly string[], identity = wanted): string {
  const count = (names: readonly string[], name: string): number => names.filter((each) => each === name).length;
  if (isAccepted(wanted) && count(all, wanted) === 1) return wanted;
  const simple = simplify(wanted);
  return isAccepted(simple) && count(all.map(simplify), simple) === 1 ? simple : withHash(simple, identity);
}
