/** A JSON Schema in its object form. */
export type JsonSchema = Readonly<Record<string, unknown>>;

/** Whether a value can be a schema in its object form. `true` and `false` are schemas too, but have no keywords. */
export function isSchema(value: unknown): value is JsonSchema {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}
