import * as tagline from "tagline";

/** A command class from tags, as plain JavaScript would write it. `initial` is a field's initializer. */
export function declare(spec, Base = tagline.Command) {
  return declareWith(tagline, spec, Base);
}

/** {@link declare} with the decorators of any version of the package. */
export function declareWith(version, spec, Base = version.Command) {
  const { Define, Group, Option, Positional, Subcommand } = version;
  const { options = {}, slots = {}, groups = {}, commands = {}, define } = spec;
  const fields = Object.entries<{ initial?: unknown }>({ ...options, ...slots });
  class Demo extends Base {
    constructor() {
      super();
      for (const [field, { initial }] of fields) if (initial !== undefined) this[field] = initial;
    }
  }
  for (const [field, { initial, ...tags }] of Object.entries(options)) Option(tags)(Demo.prototype, field);
  for (const [field, { initial, ...tags }] of Object.entries(slots)) Positional(tags)(Demo.prototype, field);
  for (const [field, { tags, ...inner }] of Object.entries(groups))
    Group(declareWith(version, inner, class {}), tags)(Demo.prototype, field);
  for (const [field, { tags, ...inner }] of Object.entries(commands))
    Subcommand(declareWith(version, inner), tags)(Demo.prototype, field);
  if (spec.execute) Demo.prototype.execute = spec.execute;
  if (define) Define(define)(Demo);
  return Demo;
}

/** Parses a line, split at spaces, and gives the root's fields. */
export async function parse(Root, line, { env = {}, cwd = undefined, stdin = undefined, ...settings } = {}) {
  const argv = Array.isArray(line) ? line : line.split(" ").filter(Boolean);
  const { root, args } = await tagline.generate(Root, { name: "demo", ...settings }).parse(argv, { env, cwd, stdin });
  return args.length ? { ...root, args } : { ...root };
}

/** The error that parsing a line gives, as "kind: message". */
export function refusal(Root, line, options = {}) {
  return parse(Root, line, options).then(
    (fields) => `parsed as ${Object.keys(fields)}`,
    (error) => `${error.kind}: ${error.message}${error.hint ? ` (${error.hint})` : ""}`,
  );
}
