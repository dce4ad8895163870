import { message } from "../message.js";
import { expected, type ValueType } from "./value-type.js";

/** ISO 8601 only: `Date` alone would read "1" as a year, and 30 February as a day in March. */
export const date: ValueType<Date> = {
  name: "date",
  yields: "object",
  ordered: true,
  parse(text) {
    const [, day, time] =
      /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?))?$/i.exec(text) ?? [];
    const value = new Date(time ? `${day}T${time.toUpperCase()}` : (day ?? NaN));
    if (!Number.isNaN(value.getTime()) && new Date(day!).toISOString().startsWith(day!)) return value;
    return expected(message("expected.date"));
  },
  format: (value) => value.toISOString().replace("T00:00:00.000Z", ""),
};
