import { message } from "../message.js";
import { expected, type ValueType } from "./value-type.js";

/** Milliseconds in each unit. Both the micro sign and the Greek mu are in use. */
const UNITS: Readonly<Record<string, number>> = {
  w: 604_800_000,
  d: 86_400_000,
  h: 3_600_000,
  m: 60_000,
  s: 1000,
  ms: 1,
  us: 1e-3,
  "\u00b5s": 1e-3,
  "\u03bcs": 1e-3,
  ns: 1e-6,
};

/** Drops the error of binary fractions, by which 1.1 × 1000 is not 1100. */
function tidy(value: number): number {
  return Number.isInteger(value) ? value : Number(value.toPrecision(15));
}

export function readDuration(text: string): number | undefined {
  const body = text.replace(/^[+-]/, "");
  if (body === "0") return 0;
  const part = /(\d+(?:\.\d*)?|\.\d+)([mun\u00b5\u03bc]s|[wdhms])/y;
  let total = 0;
  do {
    const match = part.exec(body);
    if (!match) return undefined;
    total += Number(match[1]) * UNITS[match[2]!]!;
  } while (part.lastIndex < body.length);
  if (!Number.isFinite(total)) return undefined;
  return tidy(text[0] === "-" ? 0 - total : total);
}

export const duration: ValueType<number> = {
  name: "duration",
  yields: "number",
  ordered: true,
  parse: (text) => readDuration(text) ?? expected(message("expected.duration")),
  format(value) {
    if (!Number.isFinite(value)) return String(value);
    let rest = Math.abs(value);
    let text = "";
    for (const unit of ["d", "h", "m", "s"]) {
      const count = Math.floor(rest / UNITS[unit]!);
      if (count) text += `${count}${unit}`;
      rest %= UNITS[unit]!;
    }
    if (rest) text += `${Number(rest.toFixed(6))}ms`;
    return (value < 0 ? "-" : "") + (text || "0s");
  },
};
