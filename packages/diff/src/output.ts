// Compares two versions of a command's declared output, as a script that reads it would see them.
import { quote } from "@tagline/core";
import type { ManifestCommand } from "@tagline/manifest";
import { canBe, type JsonSchema, resolveShape, type Shape } from "@tagline/schema";
import type { Note } from "./changes.js";

/** One value in both versions. */
interface Value {
  /** Such as `author.login`, `labels[].name`, or `counts.*` for a map's values. It is empty for the whole output. */
  readonly path: string;
  readonly oldSchema: unknown;
  readonly newSchema: unknown;
  /** The {@link signature} of each value that holds it. */
  readonly holders: readonly string[];
}

/** Schemas that refer to each other have endless paths. A change in a shared one is reported under this many keys. */
const MOST_VISITS = 20;

function describe(path: string): string {
  if (path === "") return "the output";
  if (path === "[]") return "the output's items";
  // As in --columns, the keys of a list's rows need no prefix.
  return `the output key ${quote(path.replace(/^\[\]\./, ""))}`;
}

function formatTypes(shape: Shape): string {
  if (!shape.types) return "any";
  const types = new Set(shape.types);
  if (types.has("number")) types.delete("integer");
  const sorted = [...types].sort((a, b) => Number(a === "null") - Number(b === "null") || a.localeCompare(b));
  return sorted.join(" or ") || "none";
}

/** A script copes with fewer types than before, and not with a new one. */
function compareTypes(note: Note, path: string, old: Shape, now: Shape): void {
  const before = formatTypes(old);
  const after = formatTypes(now);
  if (before === after) return;
  const isNarrower = now.types?.every((type) => canBe(old, type)) ?? false;
  note(`the type of ${describe(path)} changed from ${before} to ${after}`, !isNarrower);
}

function keyPath(path: string, key: string): string {
  return path ? `${path}.${key}` : key;
}

function compareKeys(note: Note, path: string, old: Shape, now: Shape): void {
  for (const key of old.properties.keys()) {
    const name = describe(keyPath(path, key));
    const wasRequired = old.required.includes(key);
    const isRequired = now.required.includes(key);
    if (!now.properties.has(key)) note(`lost ${name}`, true);
    else if (wasRequired && !isRequired) note(`${name} is now optional`, true);
    else if (!wasRequired && isRequired) note(`${name} is no longer optional`);
  }
  for (const key of now.properties.keys()) {
    if (!old.properties.has(key)) note(`gained ${describe(keyPath(path, key))}`);
  }
}

/** Whether a schema says anything. `true` and `{}` allow every value. */
function isDescribed(schema: unknown): boolean {
  return Object.keys(schema ?? {}).length > 0;
}

/** Compares what is inside a value, and returns the inner values that both versions have. */
function compareContents(note: Note, path: string, old: Shape, now: Shape): Omit<Value, "holders">[] {
  const inner: Omit<Value, "holders">[] = [];
  if (canBe(old, "object") && canBe(now, "object") && now.types) {
    compareKeys(note, path, old, now);
    for (const [key, oldSchema] of old.properties) {
      const newSchema = now.properties.get(key);
      if (newSchema !== undefined) inner.push({ path: keyPath(path, key), oldSchema, newSchema });
    }
    if (isDescribed(old.otherValues)) {
      const mapPath = keyPath(path, "*");
      if (now.otherValues) inner.push({ path: mapPath, oldSchema: old.otherValues, newSchema: now.otherValues });
      else note(`lost ${describe(mapPath)}`, true);
    }
  }
  if (old.items && now.types?.includes("array")) {
    inner.push({ path: `${path}[]`, oldSchema: old.items, newSchema: now.items });
  }
  return inner;
}

/** Identifies a pair of shapes. Resolving makes new objects, so only their text can be compared. */
function signature(...shapes: Shape[]): string {
  return JSON.stringify(shapes.map((shape) => ({ ...shape, properties: [...shape.properties] })));
}

function compareSchemas(note: Note, oldRoot: JsonSchema, newRoot: JsonSchema): void {
  const visits = new Map<string, number>();
  const queue: Value[] = [{ path: "", oldSchema: oldRoot, newSchema: newRoot, holders: [] }];
  for (const { path, oldSchema, newSchema, holders } of queue) {
    const old = resolveShape(oldSchema, oldRoot);
    const now = resolveShape(newSchema, newRoot);
    compareTypes(note, path, old, now);
    const pair = signature(old, now);
    const count = visits.get(pair) ?? 0;
    if (holders.includes(pair) || count >= MOST_VISITS) continue;
    visits.set(pair, count + 1);
    for (const inner of compareContents(note, path, old, now)) queue.push({ ...inner, holders: [...holders, pair] });
  }
}

export function compareOutput(note: Note, old: ManifestCommand, now: ManifestCommand): void {
  if (old.output && now.output) compareSchemas(note, old.output, now.output);
  else if (old.output) note("no longer declares its output", true);
  else if (now.output) note("now declares its output");
}
