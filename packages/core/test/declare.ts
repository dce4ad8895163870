import { Command, Define, generate, Group, Option, Positional, Subcommand } from "tagline";

/** A command class from tags, as plain JavaScript would write it. `initial` is a field's initializer. */
export function declare({ options = {}, slots = {}, groups = {}, commands = {}, define = undefined }, Base = Command) {
  const fields = Object.entries<{ initial?: unknown }>({ ...options, ...slots });
  class Demo extends Base {
    constructor() {
      super();
      for (const [field, { initial }] of fields) if (initial !== undefined) this[field] = initial;
    }
  }
  for (const [field, { initial, ...tags }] of Object.entries(options)) Option(tags)(Demo.prototype, field);
  for (const [field, { initial, ...tags }] of Object.entries(slots)) Positional(tags)(Demo.prototype, field);
  for (const [field, { tags, ...spec }] of Object.entries(groups))
    Group(declare(spec, class {}), tags)(Demo.prototype, field);
  for (const [field, { tags, ...spec }] of Object.entries(commands))
    Subcommand(declare(spec), tags)(Demo.prototype, field);
  if (define) Define(define)(Demo);
  return Demo;
}

/** Parses a line, split at spaces, and gives the root's fields. */
export async function parse(Root, line, { env = {}, cwd = undefined, ...settings } = {}) {
  const argv = Array.isArray(line) ? line : line.split(" ").filter(Boolean);
  const { root, args } = await generate(Root, { name: "demo", ...settings }).parse(argv, { env, cwd });
  return args.length ? { ...root, args } : { ...root };
}

/** The error that parsing a line gives, as "kind: message". */
export function refusal(Root, line, options = {}) {
  return parse(Root, line, options).then(
    (fields) => `parsed as ${Object.keys(fields)}`,
    (error) => `${error.kind}: ${error.message}${error.hint ? ` (${error.hint})` : ""}`,
  );
}
