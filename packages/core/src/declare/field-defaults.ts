// What the field functions make of their tags: the field's default, and the tags that its decorator would be given.

/** The tags of a field function that matter here. JavaScript may pass anything; the collector checks the rest. */
export interface WrittenTags {
  readonly type?: unknown;
  readonly choices?: readonly unknown[];
  readonly default?: unknown;
  readonly optionalValue?: unknown;
}

function isMapType(type: unknown): boolean {
  return typeof type === "object" && type !== null && "map" in type && !("parse" in type) && !("~standard" in type);
}

/** What a field holds until a source sets it. */
export function defaultValue(tags: WrittenTags | undefined): unknown {
  const { type, default: given } = tags ?? {};
  if (given !== undefined && given !== null) return given;
  if (Array.isArray(type)) return [];
  if (isMapType(type)) return new Map();
  return type === "counter" ? 0 : given;
}

/** The classes whose names, in lower case, are the names of types. */
const NAMED_CLASSES = ["Number", "Boolean", "BigInt", "Date", "URL", "RegExp"];

function typeName(item: unknown): string {
  const name = item?.constructor?.name ?? "";
  return NAMED_CLASSES.includes(name) ? name.toLowerCase() : "string";
}

/** The type of a field that has no `type` tag, or `undefined` where the collector finds it as it does for a decorator. */
function impliedType({ default: given, choices, optionalValue }: WrittenTags): unknown {
  if (Array.isArray(given)) return [typeName(choices?.[0] ?? given[0])];
  if (given instanceof Map) return { map: typeName(choices?.[0] ?? given.values().next().value) };
  const hasValue = given !== undefined && given !== null;
  return hasValue || choices || optionalValue === true ? undefined : "string";
}

/** The tags without `default`, and with the `type` that they imply. */
export function decoratorTags(written: WrittenTags = {}): unknown {
  if (typeof written !== "object" || written === null || Array.isArray(written)) return written;
  const { default: _default, ...tags } = written;
  tags.type ??= impliedType(written);
  return tags;
}
