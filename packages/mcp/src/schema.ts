// A field of the manifest as JSON Schema. The schema only guides the agent: the parser checks each call.
import type { ManifestField, ManifestOption } from "tagline/manifest";

export type Schema = Readonly<Record<string, unknown>>;

/** How the types that JSON lacks are written as strings. */
const NOTATIONS: Readonly<Record<string, string>> = {
  duration: "A duration with units, such as 30s or 1h30m",
  bytes: "A size, such as 512 or 4MiB",
  date: "An ISO 8601 date or time, such as 2030-01-31 or 2030-01-31T09:30:00Z",
  url: "A URL",
  ip: "An IP address",
  regexp: "A regular expression",
  hex: "Bytes in hexadecimal",
  path: "A path",
  file: "The path of a file",
  directory: "The path of a folder",
};

const INTEGER = /^(?:integer|counter|bigint|(u?)int(8|16|32|64))$/;

function jsonTypeOf({ type, base }: ManifestField): "boolean" | "number" | "integer" | "string" | undefined {
  if (type === "boolean" || type === "number") return type;
  return type === "json" ? undefined : INTEGER.test(type) && !base ? "integer" : "string";
}

/** The JSON value for a text of the manifest. An integer that JSON would round stays text. */
function valueOf(field: ManifestField, text: string): unknown {
  const type = jsonTypeOf(field);
  if (type === "string" || (type === "integer" && !Number.isSafeInteger(Number(text)))) return text;
  try {
    return JSON.parse(text);
  } catch {
    return text;
  }
}

function numberSchema(field: ManifestField, type: string): Schema {
  const [, unsigned, bits] = INTEGER.exec(field.type) ?? [];
  const isWide = field.type === "bigint" || bits === "64";
  const span = bits && !isWide ? 2 ** (Number(bits) - (unsigned ? 0 : 1)) : NaN;
  const bound = (value: number): number | undefined => (Number.isFinite(value) ? value : undefined);
  return {
    ...(isWide ? { anyOf: [{ type }, { type: "string", pattern: "^[+-]?\\d+$" }] } : { type }),
    minimum: bound(Number(field.min ?? (unsigned || field.type === "counter" ? 0 : -span))),
    maximum: bound(Number(field.max ?? span - 1)),
  };
}

/** A schema's pattern has no flags and is read as if under `u`, so not every one can be kept. */
function patternOf({ pattern, patternFlags = "" }: ManifestField): string | undefined {
  try {
    return pattern === undefined || /[imsv]/.test(patternFlags) ? undefined : new RegExp(pattern, "u").source;
  } catch {
    return undefined;
  }
}

function itemSchema(field: ManifestField): Schema {
  const type = jsonTypeOf(field);
  const choices = field.choices?.map((text) => valueOf(field, text));
  if (type === "number" || type === "integer") return { ...numberSchema(field, type), enum: choices };
  return { type, enum: choices, pattern: type === "string" ? patternOf(field) : undefined };
}

function defaultOf(field: ManifestField): unknown {
  const { defaultValues: texts = [], shape, delimiter = "=" } = field;
  if (!texts.length) return undefined;
  if (shape === "list") return texts.map((text) => valueOf(field, text));
  if (shape !== "map") return valueOf(field, texts[0]!);
  const pairs = texts.map((text) => text.split(delimiter));
  return Object.fromEntries(pairs.map(([key, ...rest]) => [key!, valueOf(field, rest.join(delimiter))]));
}

/** Joins the texts that are there into sentences. */
export function sentences(texts: readonly (string | false | undefined)[]): string | undefined {
  return (
    texts.reduce<string>((all, text) => (text && all ? `${all.replace(/\.?$/, ".")} ${text}` : text || all), "") ||
    undefined
  );
}

export function deprecation(deprecated: boolean | string | undefined): string | false {
  return Boolean(deprecated) && (deprecated === true ? "Deprecated" : `Deprecated: ${deprecated}`);
}

/** The description, with what the schema's own keywords cannot say. */
function describe(field: ManifestField & Partial<ManifestOption>): string | undefined {
  const { description, type, base, min, max, pattern, patternFlags = "", requires = [], conflicts = [] } = field;
  const isText = jsonTypeOf(field) === "string";
  const keys = (names: readonly string[]): string => names.map((name) => name.replace(/^--?/, "")).join(", ");
  return sentences([
    description,
    Object.hasOwn(NOTATIONS, type) && NOTATIONS[type],
    Boolean(base) && `An integer in base ${base}`,
    isText && min !== undefined && `At least ${min}`,
    isText && max !== undefined && `At most ${max}`,
    pattern !== undefined && !patternOf(field) && `Matches /${pattern}/${patternFlags}`,
    requires.length > 0 && `Needs ${keys(requires)}`,
    conflicts.length > 0 && `Not with ${keys(conflicts)}`,
    deprecation(field.deprecated),
  ]);
}

export function fieldSchema(field: ManifestField): Schema {
  const item = itemSchema(field);
  const [least, most] = [field.least || undefined, field.most ?? undefined];
  const shaped =
    field.shape === "list"
      ? { type: "array", items: item, minItems: least, maxItems: most }
      : field.shape === "map"
        ? { type: "object", additionalProperties: item, minProperties: least, maxProperties: most }
        : item;
  return { ...shaped, description: describe(field), default: defaultOf(field) };
}
