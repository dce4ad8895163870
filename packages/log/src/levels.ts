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

/** The level of the longest subsystem name that a category begins with. */
function levelFor(levels: LogLevels, category: readonly string[]): LogLevel | "off" {
  for (let length = category.length; length >= 0; length--) {
    const level = levels.get(category.slice(0, length).join("."));
    if (level) return level;
  }
  return "info";
}

export function isEnabled(levels: LogLevels, category: readonly string[], level: LogLevel): boolean {
  return ORDER.indexOf(level) >= ORDER.indexOf(levelFor(levels, category));
}

/** The lowest level that any of several runs logs for a category. It is undefined if all of them have it off. */
export function lowestLevel(runs: readonly LogLevels[], category: readonly string[]): LogLevel | undefined {
  const levels = runs.map((each) => levelFor(each, category));
  const lowest = ORDER.find((level) => levels.includes(level));
  return lowest === "off" ? undefined : lowest;
}
