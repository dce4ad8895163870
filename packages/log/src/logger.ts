// A run's own logger. It is LogTape's, but knows the run's levels, and takes an error at every level.
import { getLogger, type Logger } from "@logtape/logtape";
import { isEnabled } from "./levels.js";
import { isError } from "./plain-data.js";
import { DESTINATION, type Destination } from "./routing.js";

const LOG_METHODS = ["trace", "debug", "info", "warn", "warning", "error", "fatal"] as const;

function isPrimitive(value: unknown): boolean {
  return value === null || (typeof value !== "object" && typeof value !== "function");
}

/**
 * LogTape copies the enumerable properties of an argument that it does not expect, and so loses an error or a number.
 * What a `catch` passes on may be either.
 */
function normalizeArguments(args: unknown[]): unknown[] {
  const [first, second] = args;
  if (isError(first) && typeof second !== "function")
    return ["{error.message}", { ...(second as object), error: first }];
  if (typeof first !== "string") return isPrimitive(first) ? [String(first), second] : args;
  if (isError(second)) return [first, { error: second }];
  if (isPrimitive(second) && second !== undefined && second !== null) return [first, { value: second }];
  return args;
}

function adapt(logger: Logger, destination: Destination): Logger {
  const adapted = Object.create(logger) as Logger;
  adapted.isEnabledFor = (level) => isEnabled(destination.levels, logger.category, level);
  adapted.getChild = (subcategory) => adapt(logger.getChild(subcategory), destination);
  adapted.with = (properties) => adapt(logger.with(properties), destination);
  for (const method of LOG_METHODS) {
    const log = (...args: unknown[]): unknown =>
      Reflect.apply(Reflect.get(logger, method), logger, normalizeArguments(args));
    Object.assign(adapted, { [method]: log });
  }
  return adapted;
}

export function createLogger(destination: Destination): Logger {
  return adapt(getLogger([]).with({ [DESTINATION]: destination }), destination);
}
