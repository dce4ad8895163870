function isValidWithUnicodeFlag(source: string): boolean {
  try {
    return new RegExp(source, "u").unicode;
  } catch {
    return false;
  }
}

function respell(escape: string): string {
  const isClassBeforeDash = escape.length === 3;
  if (isClassBeforeDash) return `${escape.slice(0, 2)}\\x2d`;
  if (/[a-z\d^$\\.*+?()[\]{}|/]/i.test(escape.charAt(1))) return escape;
  return `\\u${escape.charCodeAt(1).toString(16).padStart(4, "0")}`;
}

/**
 * A schema's pattern has no flags, and is read as if under `u`, which forbids needless escapes such as `\_` and the
 * dash in `[\w-.]`. Those are respelled. Returns undefined for a pattern that would still be invalid, or mean something else.
 */
export function schemaPattern(source: string, flags = ""): string | undefined {
  if (/[imsv]/.test(flags)) return undefined;
  if (flags.includes("u")) return source;
  if (/\\[pPu]\{/.test(source)) return undefined;
  const respelled = source.replace(/\\[wds]-|\\./gis, respell);
  return [source, respelled].find(isValidWithUnicodeFlag);
}
