// A tool's `inputSchema`.
import type { Tool } from "@modelcontextprotocol/server";
import { areAlternatives, fieldSchema, joinSentences, type JsonSchema } from "@tagline/schema";
import { type Argument, findByFlag } from "./arguments.js";

export function deprecationNote(deprecated: boolean | string | undefined): string | undefined {
  if (!deprecated) return undefined;
  return deprecated === true ? "Deprecated" : `Deprecated: ${deprecated}`;
}

/** Whether a call must give an argument, as far as can be told before it is parsed. */
function isRequired({ field, isSupplied }: Argument): boolean {
  const { least, hasDefault, conditional, xor = [], alternatives = [] } = field;
  return least > 0 && !isSupplied && !hasDefault && !conditional && !xor.length && !alternatives.length;
}

function argumentSchema({ name, key, field, isSupplied }: Argument, all: readonly Argument[]): JsonSchema {
  const { requires = [], conflicts = [], deprecated } = field;
  const schema = fieldSchema(isSupplied ? { ...field, defaultValues: undefined } : field, "mcp");
  const toName = (flag: string): string => findByFlag(all, flag)?.name ?? flag.replace(/^--?/, "");
  const rivals = all.filter((other) => areAlternatives(field, other.field));
  const excluded = [...conflicts.map(toName), ...rivals.map((rival) => rival.name)];
  const description = joinSentences([
    schema["description"] as string | undefined,
    name !== key.replaceAll(".", "_") && `Stands for ${key}`,
    requires.length > 0 && `Needs ${requires.map(toName).join(", ")}`,
    excluded.length > 0 && `Not with ${excluded.join(", ")}`,
    deprecationNote(deprecated),
  ]);
  return { ...schema, description };
}

export function inputSchema(all: readonly Argument[]): Tool["inputSchema"] {
  const required = all.filter(isRequired).map(({ name }) => name);
  const schema = {
    type: "object",
    properties: Object.fromEntries(all.map((argument) => [argument.name, argumentSchema(argument, all)])),
    required: required.length ? required : undefined,
    additionalProperties: false,
  };
  // This drops the keywords that are undefined.
  return JSON.parse(JSON.stringify(schema)) as Tool["inputSchema"];
}
