// LogTape has one configuration per process, but runs may overlap, in tests or in a console. So its one sink hands each
// record to the run that it belongs to.
import { AsyncLocalStorage } from "node:async_hooks";
import { configureSync, getConfig, getLogger, type Logger, type LogLevel, type LogRecord } from "@logtape/logtape";
import { type LogLevels, lowestOf } from "./levels.js";

export type Destination = (record: LogRecord) => void;

/** The property by which a run's own logger marks its records. */
const MARK = "tagline.run";

const current = new AsyncLocalStorage<Destination>();
/** For a library's record from outside any run's async context, such as a signal handler. */
let latest: Destination | undefined;
let lowestLevel: LogLevel = "info";

function unmarked<T>(value: T): T {
  if (typeof value !== "object" || value === null || !Object.hasOwn(value, MARK)) return value;
  return Object.fromEntries(Object.entries(value).filter(([key]) => key !== MARK)) as T;
}

function route(record: LogRecord): void {
  const { properties, message } = record;
  const destination = (properties[MARK] as Destination | undefined) ?? current.getStore() ?? latest;
  // The placeholder `{*}`, which is the message of a record that has none, stands for all the properties.
  destination?.({ ...record, properties: unmarked(properties), message: message.map(unmarked) });
}

/** Has LogTape pass on at least the records that these levels want. */
export function admit(levels: LogLevels): void {
  const lowest = lowestOf([lowestLevel, ...levels.values()]);
  if (lowest === lowestLevel && getConfig()?.sinks["tagline"] === route) return;
  lowestLevel = lowest;
  configureSync({
    reset: true,
    sinks: { tagline: route },
    contextLocalStorage: new AsyncLocalStorage(),
    loggers: [
      { category: [], sinks: ["tagline"], lowestLevel },
      { category: ["logtape", "meta"], lowestLevel: "warning" },
    ],
  });
}

export function loggerFor(destination: Destination): Logger {
  return getLogger([]).with({ [MARK]: destination });
}

/** Sends what any logger logs during `work` to this destination. */
export function within(destination: Destination, work: () => Promise<void>): Promise<void> {
  latest = destination;
  return current.run(destination, work);
}
