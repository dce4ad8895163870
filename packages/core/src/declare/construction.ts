// `option()` and its siblings run in field initializers, where they cannot see the class or the field that they are in.
// So whoever makes an instance leaves a `Construction` here, and the functions report their calls to it.
import { sharedKey } from "../copies.js";

/** One call of a field function, as it was written. Nothing is checked until the class is collected. */
export interface FieldCall {
  readonly name: "option" | "positional" | "callback" | "subcommand" | "group";
  readonly tags: unknown;
  /** The class or loader of a subcommand, the class or classes of a group, or the function of a callback. */
  readonly target?: unknown;
}

/** An instance that tagline is making. */
export interface Construction {
  /** Is called by each field function with the field's default, and returns what the field gets. */
  onCall(call: FieldCall, value: unknown): unknown;
  /** Makes the instance for a `group()` field. */
  makeGroup(Class: new () => object): object | undefined;
  /** Is called by the constructors of `Command` and `Plugin`, and returns the `this` of their subclasses. */
  onInstance?(instance: object): object;
}

/** One state serves every copy of tagline. A change to the shapes above needs a new key. */
const KEY = sharedKey("construction.1");
if (!(KEY in Reflect)) Object.defineProperty(Reflect, KEY, { value: { current: undefined } });
const state = Reflect.get(Reflect, KEY) as { current: Construction | undefined };

/** The innermost construction, or `undefined` under a plain `new`. */
export function currentConstruction(): Construction | undefined {
  return state.current;
}

/** Calls `make`, and reports the field functions that it calls to `construction`. */
export function construct<T>(construction: Construction, make: () => T): T {
  const outer = state.current;
  state.current = construction;
  try {
    return make();
  } finally {
    state.current = outer;
  }
}

/** What a base class's constructor returns: the instance itself, unless the collector is watching its fields. */
export function watched<T extends object>(instance: T): T {
  return (state.current?.onInstance?.(instance) ?? instance) as T;
}
