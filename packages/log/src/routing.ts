// LogTape has one configuration per process, but runs may overlap, in tests or in a console. So its one sink passes
// each record to the run that it belongs to.
import { AsyncLocalStorage } from "node:async_hooks";
import { configureSync, getConfig, type LoggerConfig, type LogRecord } from "@logtape/logtape";
import { type LogLevels, lowestLevel } from "./levels.js";

/** Where one run's records go. Both members are replaced when the run reloads its options. */
export interface Destination {
  levels: LogLevels;
  write(record: LogRecord): void;
}

/** The property in which the records of a run's own logger name their destination. */
export const DESTINATION = "tagline.run";

/** A name with more dots than this is matched only part by part, or whole. */
const MOST_DOTS = 6;
const META = ["logtape", "meta"];

const currentDestination = new AsyncLocalStorage<Destination>();
const logContext = new AsyncLocalStorage<Record<string, unknown>>();
const runningDestinations = new Set<Destination>();
/** For a library's record from outside any run's async context, such as a signal handler. */
let latestDestination: Destination | undefined;
let configuredLoggers: string | undefined;

function withoutDestination<T>(value: T): T {
  if (typeof value !== "object" || value === null || !Object.hasOwn(value, DESTINATION)) return value;
  return Object.fromEntries(Object.entries(value).filter(([key]) => key !== DESTINATION)) as T;
}

function route(record: LogRecord): void {
  const { properties, message } = record;
  const named = properties[DESTINATION] as Destination | undefined;
  const destination = named ?? currentDestination.getStore() ?? latestDestination;
  // The placeholder `{*}`, which is the message of a record that has none, stands for all the properties.
  destination?.write({
    ...record,
    properties: withoutDestination(properties),
    message: message.map(withoutDestination),
  });
}

/** The categories that a subsystem's name stands for. `db.pool` is both `["db", "pool"]` and `["db.pool"]`. */
function listCategories(subsystem: string): string[][] {
  if (subsystem === "") return [[]];
  const [first = "", ...rest] = subsystem.split(".");
  if (rest.length > MOST_DOTS) return [[first, ...rest], [subsystem]];
  let categories = [[first]];
  for (const part of rest) {
    categories = categories.flatMap((category) => [
      [...category, part],
      [...category.slice(0, -1), `${category.at(-1)}.${part}`],
    ]);
  }
  return categories;
}

/** Has LogTape pass on just the records that some run wants, so that `isEnabledFor` is false for all others. */
export function configureLevels(): void {
  const wanted = [...runningDestinations, latestDestination].flatMap((destination) => destination?.levels ?? []);
  const subsystems = new Set(["", ...wanted.flatMap((levels) => [...levels.keys()])]);
  subsystems.delete(META.join("."));
  const loggers = [...subsystems].flatMap(listCategories).map((category): LoggerConfig<"tagline", never> => ({
    category,
    lowestLevel: lowestLevel(wanted, category) ?? null,
    sinks: ["tagline"],
    // An inherited sink would keep its parent's level.
    parentSinks: "override",
  }));
  loggers.push({ category: META, lowestLevel: "warning", sinks: ["tagline"], parentSinks: "override" });

  const description = JSON.stringify(loggers);
  if (description === configuredLoggers && getConfig()?.sinks["tagline"] === route) return;
  configureSync({ reset: true, sinks: { tagline: route }, contextLocalStorage: logContext, loggers });
  configuredLoggers = description;
}

/** Sends what any logger logs during `work` to this destination. */
export async function withDestination(destination: Destination, work: () => Promise<void>): Promise<void> {
  latestDestination = destination;
  runningDestinations.add(destination);
  try {
    configureLevels();
    await currentDestination.run(destination, work);
  } finally {
    runningDestinations.delete(destination);
  }
}
