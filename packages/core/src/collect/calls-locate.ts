// Finds the field that each call of a field function belongs to, by making one more instance that is then dropped.
//
// The constructors of Command and Plugin return a Proxy for it, which sees each field being defined right after its
// call. A group has no such base, so there each call returns a placeholder, which is then looked for in the fields.
import { runningConstructor } from "../declare/call-stack.js";
import type { FieldCall } from "../declare/construction.js";
import { lineage } from "../declare/records.js";
import { messageOf } from "../errors.js";
import type { Settings } from "../settings.js";
import { observe } from "./instances.js";
import { refuse } from "./tag-rules.js";

type Constructor = new (...args: never) => object;

/** A call, and the field that got its result, if one did. */
export interface LocatedCall {
  readonly name: FieldCall["name"];
  key?: string | symbol;
}

interface Trace {
  readonly calls: LocatedCall[];
  readonly usedProxy: boolean;
  /** What the constructor threw. The calls before that are still listed. */
  readonly failure?: { readonly error: unknown };
}

export function traceCalls(Class: Constructor, create: Settings["create"]): Trace {
  const calls: LocatedCall[] = [];
  const placeholders = new Map<unknown, LocatedCall>();
  let usedProxy = false;
  let latest: { call: LocatedCall; value: unknown } | undefined;

  const onInstance = (instance: object): object => {
    if (usedProxy || !(instance instanceof Class)) return instance;
    usedProxy = true;
    return new Proxy(instance, {
      defineProperty(target, key, descriptor) {
        if (latest && Object.is(descriptor.value, latest.value)) latest.call.key = key;
        latest = undefined;
        return Reflect.defineProperty(target, key, descriptor);
      },
    });
  };
  const onCall = ({ name }: FieldCall, value: unknown): unknown => {
    const call = { name };
    calls.push(call);
    if (usedProxy) {
      latest = { call, value };
      return value;
    }
    const placeholder = {};
    placeholders.set(placeholder, call);
    return placeholder;
  };

  try {
    const instance = observe(Class, create, { onInstance, onCall });
    for (const key of placeholders.size ? Reflect.ownKeys(instance) : []) {
      const call = placeholders.get(Object.getOwnPropertyDescriptor(instance, key)?.value);
      if (call) call.key ??= key;
    }
    return { calls, usedProxy };
  } catch (error) {
    return { calls, usedProxy, failure: { error } };
  }
}

/** A subclass that overrides a field overwrites its placeholder. An instance of the base still has it. */
function locateOverridden(Class: Constructor, calls: readonly LocatedCall[]): void {
  for (const Base of lineage(Class).slice(0, -1)) {
    traceCalls(Base as Constructor, undefined).calls.forEach(({ name, key }, index) => {
      const call = calls[index];
      if (call?.name === name) call.key ??= key;
    });
  }
}

/** A call that no field got is a mistake, unless it belongs to another object that an initializer made with `new`. */
function checkUnlocated(Class: Constructor, create: Settings["create"], calls: readonly LocatedCall[]): void {
  const callers: (string | undefined)[] = [];
  observe(Class, create, {
    onCall(_, value) {
      callers.push(runningConstructor());
      return value;
    },
  });
  const ownNames = lineage(Class).map(({ name }) => name);
  calls.forEach((call, index) => {
    const caller = callers[index];
    if (caller !== undefined && !ownNames.includes(caller)) {
      call.key = undefined;
    } else if (call.key === undefined) {
      const { name } = call;
      refuse(Class.name, `${name}() must be the whole initializer of a field that is not #private: field = ${name}(…)`);
    }
  });
}

/** The calls that a class's constructor makes, in order. Only those for other objects are left without a field. */
export function locateCalls(Class: Constructor, create: Settings["create"]): readonly LocatedCall[] {
  const { calls, usedProxy, failure } = traceCalls(Class, create);
  if (failure) {
    const advice = usedProxy
      ? "move that work to a hook"
      : "in a group, an initializer cannot use another option's value, so make it a getter";
    const reason = messageOf(failure.error);
    refuse(Class.name, `its constructor or an initializer threw (${reason}); ${advice}`, failure.error);
  }
  const isComplete = (): boolean => calls.every(({ key }) => key !== undefined);
  if (!isComplete() && !usedProxy) locateOverridden(Class, calls);
  if (!isComplete()) checkUnlocated(Class, create, calls);
  return calls;
}
