// A call's arguments as values for `toArgv`.
import type { ErrorData } from "@tagline/output";
import { typeName } from "@tagline/schema";
import { UsageError } from "tagline";
import { type Argument, type Field, findByFlag } from "./arguments.js";
import type { Tool } from "./tools.js";

/** Refuses a name that the schema lacks, since `toArgv` would also take the key of a hidden or secret field. */
function findArgument(tool: Tool, given: string): Argument {
  const all = tool.arguments;
  const found = all.find(({ name }) => name === given) ?? all.find(({ key }) => key === given);
  if (found) return found;
  throw new UsageError(`${tool.listing.name} has no argument ${JSON.stringify(given)}`, {
    kind: "unknown-option",
    hint: all.length ? `use any of ${all.map(({ name }) => name).join(", ")}` : "it takes none",
  });
}

/**
 * `toArgv` takes a number for the converted value, so that 30 would be 30 milliseconds, and 755 in base 8 would be 1363.
 * An agent means the text, as on the command line.
 */
function numbersAsText(field: Field, value: unknown): unknown {
  if (!field.customType && !field.base && typeName(field) !== "duration") return value;
  const convert = (item: unknown): unknown => (typeof item === "number" ? String(item) : item);
  if (field.shape === "list" && Array.isArray(value)) return value.map(convert);
  if (field.shape !== "map" || typeof value !== "object" || !value || Array.isArray(value)) return convert(value);
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, convert(item)]));
}

export function toValues(tool: Tool, given: Readonly<Record<string, unknown>>): Record<string, unknown> {
  const values = new Map(Object.entries(tool.fixedValues));
  for (const [givenName, value] of Object.entries(given)) {
    const { name, key, field } = findArgument(tool, givenName);
    // Agents write null for an argument that they leave out.
    if (value === null && typeName(field) !== "json") continue;
    // For an option that takes text or `true`, a command line says false by leaving it out.
    if (value === false && field.trueIfBare) continue;
    if (values.has(key)) throw new UsageError(`"${key}" is another name for "${name}"`, { kind: "conflict" });
    values.set(key, numbersAsText(field, value));
  }
  return Object.fromEntries(values);
}

/** The arguments that a text names as a command line does: by a flag, or by a placeholder in angle brackets. */
function findMentioned(all: readonly Argument[], text: string): Argument[] {
  // An option's own placeholder follows its flag, and is not a positional.
  const mentions = text.matchAll(/(?<![\w-])((?:--?|\/)[^\s,;|()<>=[\]"']*[\p{L}\p{N}])(?:[ =]<[^>]*>)?|<([^>]+)>/gu);
  const found = [...mentions].map(([, flag, placeholder]) =>
    flag ? findByFlag(all, flag) : all.findLast(({ field }) => !field.longs && field.valueName === placeholder),
  );
  return [...new Set(found)].filter((argument) => argument !== undefined);
}

/** An error about a missing value speaks of flags, which an agent has never seen. This names the arguments in its hint. */
export function withArgumentHint(tool: Tool, error: ErrorData): ErrorData {
  if (error.kind !== "missing-option" && error.kind !== "missing-argument") return error;
  const { message, hint } = error;
  const inHint = findMentioned(tool.arguments, hint ?? "");
  const inMessage = findMentioned(tool.arguments, message);
  const mentioned = inMessage.length ? inMessage : inHint;
  // After `--yes` comes the command's own question, which may mention anything.
  const missing = mentioned[0]?.key === "yes" ? mentioned.slice(0, 1) : mentioned;
  const names = missing.map(({ name }) => JSON.stringify(name));
  if (!names.length) return error;
  const advice = names.length > 1 ? `see the arguments ${names.join(", ")}` : `add the argument ${names[0]}`;
  return { ...error, hint: hint && !inHint.length ? `${advice}; ${hint}` : advice };
}
