/** Turns `dryRun` into `dry-run`, and `useHTTPProxy` into `use-http-proxy`. */
export function kebabCase(name: string): string {
  if (!/[A-Z_]/.test(name)) return name;
  const words = name.replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, "$1$2-").toLowerCase();
  return name.includes("_") ? words.replace(/^_+|_+$/g, "").replace(/_+/g, "-") : words;
}

/** Turns `db.max-size` into `DB_MAX_SIZE`. */
export function variableCase(name: string): string {
  return name.replace(/\W/g, "_").toUpperCase();
}

/** Whether a user can type this as the name of a command or an option. */
export function isName(name: unknown): name is string {
  // eslint-disable-next-line no-control-regex -- a name must have no control character
  return typeof name === "string" && /^(?!-)[^\s=\x00-\x1f\x7f]+$/.test(name);
}
