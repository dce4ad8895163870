import type { AnyClass } from "../declare/records.js";
import { messageOf } from "../errors.js";
import type { Settings } from "../settings.js";
import { refuse } from "./tag-rules.js";

export const INJECTION_ADVICE = `give the program a "create" setting that supplies them`;

/** Whether a class or one of its bases has constructor parameters. Compiled code cannot tell if they are optional. */
export function hasParameters(Class: AnyClass): boolean {
  return Boolean(Class.prototype) && (Class.length > 0 || hasParameters(Object.getPrototypeOf(Class) as AnyClass));
}

/** Makes a command, a group or a plugin, by the `create` setting if there is one. */
export function instantiate<T extends object>(Class: new (...args: never) => T, create: Settings["create"]): T {
  const instance: unknown = create ? create(Class as new () => T) : new (Class as new () => T)();
  if (create && !(instance instanceof Class)) refuse("settings.create", `it must give an instance of ${Class.name}`);
  return instance as T;
}

/** Initializers run only in a constructor, so defaults and types are read off an instance made for the purpose. */
export function probe(Class: new (...args: never) => object, create: Settings["create"]): Record<string, unknown> {
  try {
    return instantiate(Class, create) as Record<string, unknown>;
  } catch (error) {
    const reason = messageOf(error);
    if (create) return refuse(Class.name, `"create" could not make it (${reason})`, error);
    const advice = hasParameters(Class) ? `it has parameters, so ${INJECTION_ADVICE}` : "move that work to a hook";
    return refuse(Class.name, `its constructor or an initializer threw (${reason}); ${advice}`, error);
  }
}
