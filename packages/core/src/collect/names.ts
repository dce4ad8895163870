/** `dryRun` gives `dry-run`, and `useHTTPProxy` gives `use-http-proxy`. */
export function kebabCase(name: string): string {
  if (!/[A-Z_]/.test(name)) return name;
  const words = name.replace(/([a-z\d])(?=[A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, "$1$2-").toLowerCase();
  return name.includes("_") ? words.replace(/^_+|_+$/g, "").replace(/_+/g, "-") : words;
}

/** `db.max-size` gives `DB_MAX_SIZE`. */
export function variableCase(name: string): string {
  return name.replace(/\W/g, "_").toUpperCase();
}

/** Whether a command line can spell this as the name of a command or an option. */
export function isName(name: unknown): name is string {
  // eslint-disable-next-line no-control-regex -- a name holds none
  return typeof name === "string" && /^(?!-)[^\s=\x00-\x1f\x7f]+$/.test(name);
}
