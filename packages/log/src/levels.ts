import type { LogLevel } from "@logtape/logtape";
import { type CustomType, expected, message } from "@tagline/core";

/** The lowest level that is logged, by subsystem (`"db"`, `"db.pool"`). The key `""` is for all others. */
export type LogLevels = ReadonlyMap<string, LogLevel | "off">;

const ORDER = ["trace", "debug", "info", "warning", "error", "fatal", "off"] as const;

function readLevel(text: string): LogLevel | "off" {
  const name = text
    .trim()
    .toLowerCase()
    .replace(/^warn$/, "warning");
  return ORDER.find((level) => level === name) ?? expected(message("expected.log-level", { levels: ORDER }));
}

export const levelsType: CustomType<LogLevels> = {
  name: "level",
  parse: (text) =>
    new Map(
      text.split(",").map((part) => {
        const equals = part.indexOf("=");
        return [part.slice(0, Math.max(equals, 0)).trim(), readLevel(part.slice(equals + 1))];
      }),
    ),
  format: (levels) => [...levels].map(([subsystem, level]) => (subsystem ? `${subsystem}=${level}` : level)).join(","),
  complete: ORDER,
};

/** Whether a record passes the level of the longest subsystem name that its category begins with. */
export function passes(levels: LogLevels, category: readonly string[], level: LogLevel): boolean {
  let lowest = levels.get("") ?? "info";
  for (let length = 1; length <= category.length; length++)
    lowest = levels.get(category.slice(0, length).join(".")) ?? lowest;
  return ORDER.indexOf(level) >= ORDER.indexOf(lowest);
}

/** The lowest of some levels, which is `"info"` at the highest. */
export function lowestOf(levels: readonly (LogLevel | "off")[]): LogLevel {
  return ORDER.find((level) => level === "info" || levels.includes(level)) as LogLevel;
}
