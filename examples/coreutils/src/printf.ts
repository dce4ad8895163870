import type { CustomType } from "tagline";
import { digitsOf, rescale } from "./decimal.js";

/** A printf format with one floating-point conversion. */
export interface Format {
  print(units: bigint, places: number): string;
}

/** A value's first `count` digits, and the power of ten of the first. */
function significant(units: bigint, places: number, count: number): [digits: bigint, exponent: number] {
  const exponent = units ? digitsOf(units, 0).length - 1 - places : 0;
  const digits = rescale({ units, places }, count - 1 - exponent);
  return digitsOf(digits, 0).length > count ? [digits / 10n, exponent + 1] : [digits, exponent];
}

function convert(style: string, precision: number, units: bigint, places: number): string {
  if (style === "f") return digitsOf(rescale({ units, places }, precision), precision);
  const count = style === "e" ? precision + 1 : precision || 1;
  const [digits, exponent] = significant(units, places, count);
  const trim = (text: string) => (style === "g" && text.includes(".") ? text.replace(/\.?0*$/, "") : text);
  if (style === "g" && exponent >= -4 && exponent < count) return trim(digitsOf(digits, count - 1 - exponent));
  return `${trim(digitsOf(digits, count - 1))}e${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(2, "0")}`;
}

export const format: CustomType<Format> = {
  name: "format",
  parse(text) {
    const match = /^((?:[^%]|%%)*)%([-+ 0]*)(\d{0,4})(?:\.(\d{0,4}))?([efg])((?:[^%]|%%)*)$/.exec(text);
    if (!match) throw new Error("expected text with one %e, %f or %g, such as page-%03g");
    const [, before = "", flags = "", width, precision = "6", style = "", after = ""] = match;
    const plus = ["+", " "].find((flag) => flags.includes(flag)) ?? "";
    const pad = (sign: string, digits: string) => {
      if (flags.includes("-")) return (sign + digits).padEnd(Number(width));
      if (flags.includes("0")) return sign + digits.padStart(Number(width) - sign.length, "0");
      return (sign + digits).padStart(Number(width));
    };
    return {
      print: (units, places) =>
        before.replaceAll("%%", "%") +
        pad(units < 0n ? "-" : plus, convert(style, Number(precision), units, places)) +
        after.replaceAll("%%", "%"),
    };
  },
};
