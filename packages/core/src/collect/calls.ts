// Turns the calls of `option()` and its siblings into the records that decorators leave, and merges the two.
import type { Command } from "../declare/command.js";
import type { FieldCall } from "../declare/construction.js";
import { decoratedMembers, lineage, type MemberRecord } from "../declare/records.js";
import type { CompletionRequest } from "../declare/tags.js";
import type { Settings } from "../settings.js";
import { locateCalls, traceCalls } from "./calls-locate.js";
import { fieldCalls } from "./instances.js";
import { refuse } from "./tag-rules.js";

type Constructor = new (...args: never) => object;

const DECORATORS = {
  option: "Option",
  callback: "Option",
  positional: "Positional",
  subcommand: "Subcommand",
  group: "Group",
} as const;

/** One entry for each call of the constructor: its record, or `undefined` if the call is for another object. */
function recordCalls(
  Class: Constructor,
  calls: readonly FieldCall[],
  create: Settings["create"],
): (MemberRecord | undefined)[] {
  const located = locateCalls(Class, create);
  return located.map(({ name, key }, position) => {
    if (key === undefined) return undefined;
    // Counted from the end, since `create` may first make dependencies, and only for the first instance.
    const index = position - located.length;
    const call = calls.at(index);
    if (call?.name !== name) refuse(`${Class.name}.${String(key)}`, "every instance must declare the same fields");
    const { tags, target } = call;
    const decorator = DECORATORS[name];
    return { decorator, key, tags, target, emitted: undefined, unreachable: false, call: { name, index } };
  });
}

function isSlot({ decorator }: MemberRecord): boolean {
  return decorator === "Positional";
}

/** Refuses positionals of both forms in one class, if the instance may not show the order in which they were written. */
function checkSlotOrder(
  Class: Constructor,
  positions: ReadonlyMap<unknown, number>,
  decorated: readonly MemberRecord[],
  called: MemberRecord,
): void {
  const source = String(Class).replaceAll(" = ", "=");
  const isAssigned = ({ key }: MemberRecord): boolean => source.includes(`this.${String(key)}=`);
  for (const record of decorated) {
    // Without `useDefineForClassFields`, a field that has no initializer leaves no trace on the instance.
    const position = positions.get(record.key);
    // Bun moves each field with a legacy decorator into the constructor, and so behind all other fields.
    const mayBeMoved = isAssigned(record) && !isAssigned(called);
    if (position === undefined || (mayBeMoved && position > (positions.get(called.key) ?? -1))) {
      refuse(
        `${Class.name}.${String(record.key)}`,
        "its place among the positional() fields is not known; declare all positionals of a class in one form",
      );
    }
  }
}

/** Puts the members of one class that uses both forms in the order of its fields. */
function interleave(
  Class: Constructor,
  instance: object,
  decorated: readonly MemberRecord[],
  called: readonly MemberRecord[],
): MemberRecord[] {
  const positions = new Map(Reflect.ownKeys(instance).map((key, position) => [key, position]));
  const lastSlot = called.findLast(isSlot);
  if (lastSlot) checkSlotOrder(Class, positions, decorated.filter(isSlot), lastSlot);
  let previous = -1;
  for (const { key } of decorated) {
    previous = positions.get(key) ?? previous;
    positions.set(key, previous);
  }
  const position = ({ key }: MemberRecord): number => positions.get(key) ?? Infinity;
  return [...decorated, ...called].sort((a, b) => position(a) - position(b));
}

/**
 * The members that a class and each of its bases declare, in either form, the first base first.
 * `calls` are the field functions that ran for `instance`.
 */
export function declaredMembers(
  Class: Constructor,
  instance: object,
  calls: readonly FieldCall[],
  create: Settings["create"],
): (readonly MemberRecord[])[] {
  const classes = lineage(Class) as Constructor[];
  const decorated = classes.map(decoratedMembers);
  if (!calls.length) return decorated;
  const records = recordCalls(Class, calls, create);
  if (!decorated.some((own) => own.length)) return records.map((record) => (record ? [record] : []));

  // With both forms, it matters which class made each call. A base makes its calls before its subclass does.
  let start = 0;
  return classes.map((Each) => {
    const end = Each === Class ? records.length : Math.max(start, traceCalls(Each, undefined).calls.length);
    const called = records.slice(start, end).filter((record) => record !== undefined);
    start = end;
    return called.length ? interleave(Each, instance, decoratedMembers(Each), called) : decoratedMembers(Each);
  });
}

/** For each tag that can be a function, where the command is among that function's arguments. */
const FIND_COMMAND: Record<string, (args: unknown[]) => unknown> = {
  validate: ([, command]) => command,
  when: ([command]) => command,
  prompt: ([command]) => command,
  complete: ([request]) => (request as CompletionRequest).command,
};

type Functions = Record<string, (...args: unknown[]) => unknown>;

/**
 * An arrow function in the tags of `option()` has the instance that made it as `this`, and the collector's instance
 * never runs. So each function in the result calls its twin from the instance that `findHolder` returns.
 */
export function withRunningThis(
  { tags, call }: MemberRecord,
  findHolder: (command: Command) => object | undefined,
): unknown {
  if (!call) return tags;
  const collected = tags as Functions | undefined;
  let result = tags;
  for (const [tag, findCommand] of Object.entries(FIND_COMMAND)) {
    if (typeof collected?.[tag] !== "function") continue;
    const forward = (...args: unknown[]): unknown => {
      const holder = findHolder(findCommand(args) as Command);
      const running = holder && (fieldCalls(holder).at(call.index)?.tags as Functions | undefined);
      return (running?.[tag] ?? collected[tag])?.(...args);
    };
    result = { ...(result as object), [tag]: forward };
  }
  return result;
}
