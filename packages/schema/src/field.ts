// A field as JSON Schema. The schema only guides an editor or an agent: the parser checks each value.
import type { JsonSchema } from "./json-schema.js";
import { schemaPattern } from "./pattern.js";
import { joinSentences } from "./sentences.js";
import { TYPE_ROWS, type TypeRow } from "./types.js";

/** The members of a manifest's field that its schema depends on. Values are text, as a user would type them. */
export interface SchemaField {
  readonly type: string;
  /** Whether the program defines the type. Its name then says nothing, even if a built-in type has the same. */
  readonly customType?: boolean;
  /** The base of an integer, if it is not 10. */
  readonly base?: number;
  readonly shape: "single" | "list" | "map" | "counter";
  readonly least: number;
  readonly most: number | null;
  readonly description?: string;
  readonly choices?: readonly string[];
  readonly min?: string;
  readonly max?: string;
  readonly pattern?: string;
  readonly patternFlags?: string;
  readonly defaultValues?: readonly string[];
  readonly delimiter?: string;
  /** Whether `true` is a value too, which stands for the option without one. */
  readonly trueIfBare?: boolean;
}

/**
 * `config` allows all that a config file may hold, such as a number in quotes. `mcp` keeps to what the makers of
 * models accept: one type to a schema, and `enum` on strings only. What its keywords cannot say is in the description.
 */
export type Dialect = "config" | "mcp";

const INTEGER_TEXT = "^[+-]?\\d+$";
const NUMBER_TEXT = "^[+-]?[\\d.]+([eE][+-]?\\d+)?$";

/** The name of a field's type if it is built in. */
export function typeName({ type, customType }: SchemaField): string | undefined {
  return customType ? undefined : type;
}

function findRow(field: SchemaField): TypeRow {
  const row = TYPE_ROWS[typeName(field) ?? ""];
  if (!row) return { kind: "custom" };
  // A bare number would look decimal. With base 0 it is, since any other has a prefix.
  if (field.base) return { kind: "string", takesInteger: true, notation: `An integer in base ${field.base}` };
  return row;
}

function isNumeric({ kind }: TypeRow): boolean {
  return kind === "integer" || kind === "number";
}

function finite(text: string | undefined): number | undefined {
  return Number.isFinite(Number(text)) ? Number(text) : undefined;
}

function bounds({ min, max }: SchemaField, row: TypeRow): JsonSchema {
  return { minimum: finite(min) ?? row.minimum, maximum: finite(max) ?? row.maximum };
}

function textPattern({ pattern, patternFlags }: SchemaField): string | undefined {
  return pattern === undefined ? undefined : schemaPattern(pattern, patternFlags);
}

/** A value as a config file holds it. Only a number that every format and every editor keeps exactly is unquoted. */
function configValue(row: TypeRow, text: string): unknown {
  if (row.kind === "boolean") return text === "true";
  const isExact = /^-?\d{1,15}(\.\d+)?$/.test(text) && String(Number(text)) === text;
  return isNumeric(row) && isExact ? Number(text) : text;
}

function configItem(field: SchemaField, row: TypeRow): JsonSchema {
  if (field.choices) return { enum: field.choices.map((text) => configValue(row, text)) };
  switch (row.kind) {
    case "any":
      return {};
    case "boolean":
      return { type: "boolean" };
    case "custom":
      return { type: ["string", "number", "boolean"] };
    case "string":
      return row.takesInteger ? { type: ["string", "integer"] } : { type: "string", pattern: textPattern(field) };
    default: {
      // A sample file quotes the numbers that an editor would round, so text that holds a number is allowed too.
      const pattern = row.kind === "integer" ? INTEGER_TEXT : NUMBER_TEXT;
      return { type: [row.kind, "string"], pattern, ...bounds(field, row) };
    }
  }
}

/** A value as an agent writes it, or undefined if its schema cannot hold it, as that of a number cannot hold `Infinity`. */
function mcpValue(field: SchemaField, row: TypeRow, text: string): unknown {
  if (row.kind === "boolean") return text === "true";
  if (field.trueIfBare && text === "true") return true;
  if (row.kind === "any") return parseJson(text);
  if (!isNumeric(row)) return new RegExp(textPattern(field) ?? "", "u").test(text) ? text : undefined;
  const value = Number(text);
  if (row.isWide && !Number.isSafeInteger(value)) return new RegExp(INTEGER_TEXT).test(text) ? text : undefined;
  const { minimum = -Infinity, maximum = Infinity } = bounds(field, row) as { minimum?: number; maximum?: number };
  const hasType = row.kind === "integer" ? Number.isInteger(value) : Number.isFinite(value);
  return hasType && value >= minimum && value <= maximum ? value : undefined;
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text) ?? undefined;
  } catch {
    return undefined;
  }
}

function mcpItem(field: SchemaField, row: TypeRow): JsonSchema {
  switch (row.kind) {
    case "any": {
      const scalars = ["string", "number", "boolean"].map((type) => ({ type }));
      const object = { type: "object", additionalProperties: true };
      // Some clients refuse an array without `items`, so the schema names two levels. A call may nest deeper.
      return { anyOf: [object, { type: "array", items: { anyOf: [object, ...scalars] } }, ...scalars] };
    }
    case "boolean":
      return { type: "boolean" };
    case "custom":
    case "string":
      return { type: "string", enum: field.choices, pattern: textPattern(field) };
    default: {
      const number = { type: row.kind, ...bounds(field, row) };
      return row.isWide ? { anyOf: [number, { type: "string", pattern: INTEGER_TEXT }] } : number;
    }
  }
}

/** The default, if it fits the schema. An initializer is not checked, and often stands for "none" or "no limit". */
function mcpDefault(field: SchemaField, row: TypeRow): unknown {
  const { defaultValues = [], shape, delimiter = "=", choices, least, most } = field;
  if (defaultValues.length < Math.max(least, 1) || defaultValues.length > (most ?? Infinity)) return undefined;
  const convert = (text: string): unknown =>
    choices?.includes(text) === false ? undefined : mcpValue(field, row, text);
  if (shape === "map") {
    const pairs = defaultValues.map((text) => text.split(delimiter));
    const entries = pairs.map(([key = "", ...rest]) => [key, convert(rest.join(delimiter))] as const);
    return entries.some(([, value]) => value === undefined) ? undefined : Object.fromEntries(entries);
  }
  const values = defaultValues.map(convert);
  if (values.includes(undefined)) return undefined;
  return shape === "list" ? values : values[0];
}

function mcpDescription(field: SchemaField, row: TypeRow): string | undefined {
  const { description, choices, min, max, pattern, patternFlags = "" } = field;
  const isText = row.kind === "string" || row.kind === "custom";
  return joinSentences([
    description,
    row.notation,
    field.trueIfBare && "true turns it on without a value",
    choices && !isText && `One of ${choices.join(", ")}`,
    isText && min !== undefined && `At least ${min}`,
    isText && max !== undefined && `At most ${max}`,
    pattern !== undefined && !(isText && textPattern(field)) && `Matches /${pattern}/${patternFlags}`,
  ]);
}

function withShape(field: SchemaField, item: JsonSchema, least: number, most: number | null): JsonSchema {
  const { shape, trueIfBare } = field;
  if (trueIfBare) return { anyOf: [item, { type: "boolean" }] };
  const [lower, upper] = [least || undefined, most ?? undefined];
  if (shape === "list") return { type: "array", items: item, minItems: lower, maxItems: upper };
  if (shape === "map")
    return { type: "object", additionalProperties: item, minProperties: lower, maxProperties: upper };
  return item;
}

/** The schema of a field's value. A keyword that does not apply may be present as `undefined`, which JSON drops. */
export function fieldSchema(field: SchemaField, dialect: Dialect): JsonSchema {
  const row = findRow(field);
  if (dialect === "config") {
    // A file need not hold enough values, since a higher source may replace them.
    return { description: field.description, ...withShape(field, configItem(field, row), 0, field.most) };
  }
  return {
    ...withShape(field, mcpItem(field, row), field.least, field.most),
    description: mcpDescription(field, row),
    default: mcpDefault(field, row),
  };
}
