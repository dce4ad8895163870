// A tool's `inputSchema`.
import type { Tool } from "@modelcontextprotocol/server";
import { fieldSchema, joinSentences, type JsonSchema } from "@tagline/schema";
import { type Argument, findByFlag } from "./arguments.js";

export function deprecationNote(deprecated: boolean | string | undefined): string | undefined {
  if (!deprecated) return undefined;
  return deprecated === true ? "Deprecated" : `Deprecated: ${deprecated}`;
}

/** Whether a call must give an argument, as far as can be told before it is parsed. */
function isRequired({ field, isSupplied }: Argument): boolean {
  const { least, hasDefault, conditional, xor = [] } = field;
  return least > 0 && !isSupplied && !hasDefault && !conditional && !xor.length;
}

function argumentSchema({ name, key, field, isSupplied }: Argument, all: readonly Argument[]): JsonSchema {
  const { requires = [], conflicts = [], deprecated } = field;
  const schema = fieldSchema(isSupplied ? { ...field, defaultValues: undefined } : field, "mcp");
  const names = (flags: readonly string[]): string =>
    flags.map((flag) => findByFlag(all, flag)?.name ?? flag.replace(/^--?/, "")).join(", ");
  const description = joinSentences([
    schema["description"] as string | undefined,
    name !== key.replaceAll(".", "_") && `Stands for ${key}`,
    requires.length > 0 && `Needs ${names(requires)}`,
    conflicts.length > 0 && `Not with ${names(conflicts)}`,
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
