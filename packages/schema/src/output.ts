// A command's `output` tag as JSON Schema.
import { isSchema, type JsonSchema } from "./json-schema.js";

/** The part of Standard JSON Schema (standardschema.dev) that is used here. */
interface StandardProperties {
  readonly vendor?: string;
  readonly jsonSchema?: { output(options: { target: string; libraryOptions?: object }): unknown };
}

interface ZodOverride {
  readonly zodSchema: { readonly _zod: { readonly def: { readonly type: string } } };
  readonly jsonSchema: object;
}

/** What `show` makes of the values that JSON lacks, by zod's name for their type. */
const SHOWN_AS: Readonly<Record<string, JsonSchema>> = {
  date: { type: "string", format: "date-time" },
  bigint: { type: "string", pattern: "^-?\\d+$" },
  set: { type: "array" },
  map: { type: "object" },
};

/** By default zod refuses a schema with a date in it, which is ordinary data for `show`. */
const ZOD_OPTIONS = {
  unrepresentable: "any",
  override({ zodSchema, jsonSchema }: ZodOverride): void {
    Object.assign(jsonSchema, SHOWN_AS[zodSchema._zod.def.type]);
  },
};

function convert(tag: object): unknown {
  // What zod's `toJSONSchema` returns is both kinds at once, and was made with its author's own options.
  if (!("~standard" in tag) || "$schema" in tag) {
    const prototype: unknown = Object.getPrototypeOf(tag);
    const isPlain = prototype === null || Object.getPrototypeOf(prototype) === null;
    return isPlain ? tag : undefined;
  }
  const { vendor, jsonSchema } = tag["~standard"] as StandardProperties;
  if (!jsonSchema) throw new Error(`this ${vendor} schema cannot produce JSON Schema; convert it with its library`);
  return jsonSchema.output({ target: "draft-2020-12", libraryOptions: vendor === "zod" ? ZOD_OPTIONS : undefined });
}

/**
 * A command's `output` tag as plain JSON Schema, which shares nothing with the tag. If the tag is not a schema, throws
 * an `Error` whose message is ready for a `DefinitionError`. `command` names the command in that message.
 */
export function outputSchema(tag: object, command: string): JsonSchema {
  try {
    const schema = convert(tag);
    if (!isSchema(schema)) throw new Error("expected a JSON Schema, or a library's schema that can produce one");
    return JSON.parse(JSON.stringify(schema)) as JsonSchema;
  } catch (error) {
    const reason = error instanceof Error ? error.message : String(error);
    throw new Error(`${command}: "output": ${reason}`, { cause: error });
  }
}
