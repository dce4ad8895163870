// What the decorators have recorded about each class.
import { sharedKey } from "../copies.js";
import { DefinitionError } from "../errors.js";
import type { FieldCall } from "./construction.js";
import { emittedType, METADATA } from "./metadata.js";
import type { CommandTags } from "./tags.js";

export type AnyClass = abstract new (...args: never) => object;

/** One declaration of a member, as it was written. Nothing is checked until the class is collected. */
export interface MemberRecord {
  readonly decorator: "Option" | "Positional" | "Subcommand" | "Group";
  readonly key: string | symbol;
  readonly tags: unknown;
  /** The class or loader of a subcommand, or the class or classes of a group. */
  readonly target: unknown;
  /** The field's type, if the compiler emitted it. */
  readonly emitted: unknown;
  /** Whether the member is static or `#private`, and so cannot be set through an instance. */
  readonly unreachable: boolean;
  /** If a field function declared the member, its call, and that call's index from the end of the instance's calls. */
  readonly call?: { readonly name: FieldCall["name"]; readonly index: number };
}

interface Records {
  /** Keyed by prototype under legacy decorators, and by the class's metadata object under standard ones. */
  readonly members: WeakMap<object, MemberRecord[]>;
  readonly definitions: WeakMap<object, CommandTags>;
  /** Until `define()` is first called, no class need be searched for its result. */
  isDefineUsed?: boolean;
}

/** One store serves every copy of tagline. A change to the shape of a stored record needs a new key. */
const KEY = sharedKey("records.1");
if (!(KEY in Reflect)) {
  Object.defineProperty(Reflect, KEY, { value: { members: new WeakMap(), definitions: new WeakMap() } });
}
const store = Reflect.get(Reflect, KEY) as Records;
const { members, definitions } = store;

/** The key of the tags in what `define()` returns. */
const DEFINED = sharedKey("defined");

interface Place extends Pick<MemberRecord, "emitted" | "unreachable"> {
  /** What the class's records are stored under. */
  readonly owner: object | undefined;
  /** `undefined` if the decorator stands on a class. */
  readonly key: string | symbol | undefined;
}

function standardPlace(context: DecoratorContext): Place {
  const owner = context.metadata;
  if (context.kind === "class") return { owner, key: undefined, emitted: undefined, unreachable: false };
  return { owner, key: context.name, emitted: undefined, unreachable: context.static || context.private };
}

function legacyPlace(holder: object | undefined, key: Place["key"]): Place {
  if (typeof holder === "function") {
    return { owner: holder.prototype as object, key, emitted: undefined, unreachable: true };
  }
  return { owner: holder, key, emitted: holder && key && emittedType(holder, key), unreachable: false };
}

/** Records a member decorator. `holder` and `context` are its arguments, under either decorator standard. */
export function recordMember(
  decorator: MemberRecord["decorator"],
  tags: unknown,
  target: unknown,
  holder: unknown,
  context: unknown,
): void {
  const { owner, key, emitted, unreachable } =
    typeof context === "object"
      ? standardPlace(context as DecoratorContext)
      : legacyPlace(holder as object | undefined, context as Place["key"]);
  if (key === undefined) {
    throw new DefinitionError(`${(holder as AnyClass).name}: @${decorator} goes on a field; a class takes @Define`);
  }
  if (!owner) throw new DefinitionError(`${String(key)}: standard decorators need TypeScript 5.2 or later`);
  const record = { decorator, key, tags, target, emitted, unreachable };
  const known = members.get(owner);
  if (known) known.push(record);
  else members.set(owner, [record]);
}

export function recordDefinition(Class: object, tags: CommandTags): void {
  const known = definitions.get(Class);
  definitions.set(Class, known ? { ...known, ...tags } : tags);
}

/** A copy of the tags that can be told from any other static field. */
export function markDefinition(tags: CommandTags): CommandTags {
  store.isDefineUsed = true;
  return Object.defineProperty({ ...tags }, DEFINED, { value: true });
}

/** The names of an object's own fields that hold what `define()` returned. It calls no getter. */
export function definitionFields(holder: object): string[] {
  if (!store.isDefineUsed) return [];
  return Object.keys(holder).filter((key) => {
    const value: unknown = Object.getOwnPropertyDescriptor(holder, key)?.value;
    return typeof value === "object" && value !== null && Object.hasOwn(value, DEFINED);
  });
}

/** A class and its bases, the first base first. */
export function lineage(Class: AnyClass): AnyClass[] {
  return Class.prototype ? [...lineage(Object.getPrototypeOf(Class) as AnyClass), Class] : [];
}

/** The records of a class's own member decorators, without those of its bases. */
export function decoratedMembers(Class: AnyClass): readonly MemberRecord[] {
  const legacy = members.get(Class.prototype as object) ?? [];
  const metadata = Object.hasOwn(Class, METADATA) && (Reflect.get(Class, METADATA) as object | undefined);
  const standard = metadata && members.get(metadata);
  return standard ? standard.concat(legacy) : legacy;
}

function merge(lower: CommandTags | undefined, higher: CommandTags | undefined): CommandTags | undefined {
  return lower && higher ? { ...lower, ...higher } : (higher ?? lower);
}

/** A class's tags from `@Define` and `define()`, over those of its bases. */
export function definitionOf(Class: AnyClass): CommandTags | undefined {
  if (!Class.prototype) return undefined;
  let tags = definitionOf(Object.getPrototypeOf(Class) as AnyClass);
  if (store.isDefineUsed) {
    for (const key of definitionFields(Class)) tags = merge(tags, Reflect.get(Class, key) as CommandTags);
  }
  return merge(tags, definitions.get(Class));
}
