// Checks an object of tags or settings against its table, and makes the errors for mistakes in a definition.
import { DefinitionError } from "../errors.js";
import { suggest } from "../suggest.js";

/** For each key, the kinds of value that it takes, such as `"boolean or string"`, or a table's row that lists them. */
export type TagRules<Tags> = Readonly<Record<keyof Tags, string | { readonly accepts: string }>>;

/** Returns the error for a mistake in a definition. `where` is the class, field or setting that has it. */
export function mistake(where: string, problem: string, cause?: unknown): DefinitionError {
  return new DefinitionError(`${where}: ${problem}`, cause === undefined ? {} : { cause });
}

/** Throws the error for a mistake in a definition. */
export function refuse(where: string, problem: string, cause?: unknown): never {
  throw mistake(where, problem, cause);
}

function valueKind(value: unknown): string {
  if (value === null) return "null";
  return Array.isArray(value) ? "array" : typeof value;
}

/** Does for JavaScript what the compiler does for TypeScript: refuses unknown tags and values of the wrong kind. */
export function checkTags<Tags>(where: string, tags: unknown, rules: TagRules<Tags>, noun = "tag"): Tags {
  if (tags === undefined) return {} as Tags;
  if (valueKind(tags) !== "object") refuse(where, `give the ${noun}s as an object, not as a ${valueKind(tags)}`);
  for (const tag in tags) {
    const rule = rules[tag as keyof Tags] as TagRules<Tags>[keyof Tags] | undefined;
    const accepts = typeof rule === "string" ? rule : rule?.accepts;
    if (accepts === undefined) {
      const known = Object.keys(rules);
      refuse(where, `there is no ${noun} "${tag}" here; ${suggest(tag, known) ?? `use one of ${known.join(", ")}`}`);
    }
    const value = (tags as Record<string, unknown>)[tag];
    if (value === undefined || accepts.includes(valueKind(value))) continue;
    if (value === false && accepts.includes("false")) continue;
    refuse(where, `the ${noun} "${tag}" takes ${accepts}, not ${valueKind(value)}`);
  }
  return tags as Tags;
}
