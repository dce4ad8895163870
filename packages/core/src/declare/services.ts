import type { Context } from "./context.js";

/** A key under which commands ask for something they need, such as a database client. */
export interface Service<T> {
  /** The name that errors use. */
  readonly name: string;
  /** Makes the value for a run that was given none. */
  readonly create: ((ctx: Context) => T) | undefined;
  /** Pairs the service with a value, for the `services` of a program or of one run. */
  use(value: T): Provision;
}

/** A service with its value, made by {@link Service.use}. */
export interface Provision {
  /** The service that it is for. */
  readonly service: object;
  /** What `ctx.get` returns for it. */
  readonly value: unknown;
}

/**
 * Declares a service. `create` runs at most once per run, when a command first asks and no value was given.
 *
 * @example
 * const clock = service("clock", () => Date.now);
 * this.ctx.get(clock)();                                     // in a command
 * await invoke(Tool, [], { services: [clock.use(() => 0)] }); // in a test
 */
export function service<T>(name: string, create?: (ctx: Context) => T): Service<T> {
  const key: Service<T> = { name, create, use: (value) => ({ service: key, value }) };
  return key;
}
