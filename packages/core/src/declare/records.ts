import { sharedKey } from "../copies.js";
import { DefinitionError } from "../errors.js";
import { emittedType, METADATA } from "./metadata.js";
import type { CommandTags } from "./tags.js";

export type AnyClass = abstract new (...args: never) => object;

/** One use of a member decorator, as it was written. Nothing is checked until the class is collected. */
export interface MemberRecord {
  readonly decorator: "Option" | "Positional" | "Subcommand" | "Group";
  readonly key: string | symbol;
  readonly tags: unknown;
  /** The class or loader of a subcommand or a group. */
  readonly target: unknown;
  readonly emitted: unknown;
  /** Static and `#private` members are out of an instance's reach. */
  readonly unreachable: boolean;
}

interface Records {
  /** Keyed by prototype under legacy decorators, and by the class's metadata object under standard ones. */
  readonly members: WeakMap<object, MemberRecord[]>;
  readonly definitions: WeakMap<object, CommandTags>;
}

/** One store serves every copy of tagline. A change to the shape of a record needs a new key. */
const KEY = sharedKey("records.1");
if (!(KEY in Reflect))
  Object.defineProperty(Reflect, KEY, { value: { members: new WeakMap(), definitions: new WeakMap() } });
const { members, definitions } = Reflect.get(Reflect, KEY) as Records;

export function recordMember(
  decorator: MemberRecord["decorator"],
  tags: unknown,
  target: unknown,
  holder: unknown,
  place: unknown,
): void {
  let owner = holder as object | undefined;
  let key = place as string | symbol | undefined;
  let unreachable = typeof holder === "function";
  let emitted: unknown;
  if (typeof place === "object") {
    const context = place as ClassFieldDecoratorContext;
    owner = context.metadata;
    key = (context.kind as string) === "class" ? undefined : context.name;
    unreachable = context.static || context.private;
  } else if (unreachable) owner = (holder as AnyClass).prototype as object;
  else if (owner && key) emitted = emittedType(owner, key);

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

function ownMembers(Class: AnyClass): readonly MemberRecord[] {
  const legacy = members.get(Class.prototype as object) ?? [];
  const metadata = Object.hasOwn(Class, METADATA) && (Class as unknown as Record<symbol, object>)[METADATA];
  const standard = metadata && members.get(metadata);
  return standard ? standard.concat(legacy) : legacy;
}

export function isCrowded(Class: AnyClass): boolean {
  return ownMembers(Class).length > 100;
}

/** The records of a class and of each of its bases, the first base first. */
export function membersOf(Class: AnyClass): (readonly MemberRecord[])[] {
  return Class.prototype ? [...membersOf(Object.getPrototypeOf(Class) as AnyClass), ownMembers(Class)] : [];
}

/** A class's `@Define` tags over those of its bases. */
export function definitionOf(Class: AnyClass): CommandTags | undefined {
  if (!Class.prototype) return undefined;
  const inherited = definitionOf(Object.getPrototypeOf(Class) as AnyClass);
  const own = definitions.get(Class);
  return inherited && own ? { ...inherited, ...own } : (own ?? inherited);
}
