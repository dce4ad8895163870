import { construct, type Construction, type FieldCall } from "../declare/construction.js";
import { type AnyClass, lineage } from "../declare/records.js";
import { DefinitionError, messageOf } from "../errors.js";
import type { Settings } from "../settings.js";
import { refuse } from "./tag-rules.js";

export const INJECTION_ADVICE = `give the program a "create" setting that supplies them`;

type Constructor<T = object> = new (...args: never) => T;
type Create = Settings["create"];

/** For each instance whose constructor called field functions, those calls. */
const callsByInstance = new WeakMap<object, readonly FieldCall[]>();

/** The classes whose instances are being made, outermost first. */
const underConstruction: Constructor[] = [];

/** Whether a class or one of its bases has constructor parameters. Compiled code cannot tell if they are optional. */
export function hasParameters(Class: AnyClass): boolean {
  return lineage(Class).some((each) => each.length > 0);
}

/** Makes an instance, and reports its field functions to `observer`. */
export function observe<T extends object>(
  Class: Constructor<T>,
  create: Create,
  observer: Omit<Construction, "makeGroup">,
): T {
  // A group that holds itself is left empty, for the collector to report.
  const makeGroup = (Group: Constructor): object | undefined =>
    underConstruction.includes(Group) ? undefined : probe(Group, create);
  const Plain = Class as new () => T;
  underConstruction.push(Class);
  try {
    return construct({ ...observer, makeGroup }, () => (create ? create(Plain) : new Plain()) as T);
  } finally {
    underConstruction.pop();
  }
}

/** Makes a command, a group or a plugin, by the `create` setting if there is one. */
export function instantiate<T extends object>(Class: Constructor<T>, create: Create): T {
  const calls: FieldCall[] = [];
  const instance = observe(Class, create, {
    onCall(call, value) {
      calls.push(call);
      return value;
    },
  });
  if (create && !(instance instanceof Class)) refuse("settings.create", `it must return an instance of ${Class.name}`);
  if (calls.length) callsByInstance.set(instance, calls);
  return instance;
}

/** The field functions that were called while `instantiate` made an instance, in order. */
export function fieldCalls(instance: object): readonly FieldCall[] {
  return callsByInstance.get(instance) ?? [];
}

/** Initializers run only in a constructor, so defaults and types are read from an instance made for the purpose. */
export function probe(Class: Constructor, create: Create): Record<string, unknown> {
  try {
    return instantiate(Class, create) as Record<string, unknown>;
  } catch (error) {
    const isAboutInnerGroup = error instanceof DefinitionError && error.cause !== undefined;
    if (isAboutInnerGroup) throw error;
    const reason = messageOf(error);
    if (create) return refuse(Class.name, `"create" could not make it (${reason})`, error);
    const advice = hasParameters(Class) ? `it has parameters, so ${INJECTION_ADVICE}` : "move that work to a hook";
    return refuse(Class.name, `its constructor or an initializer threw (${reason}); ${advice}`, error);
  }
}
