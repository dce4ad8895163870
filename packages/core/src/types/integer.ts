import { message } from "../message.js";
import { expected, type ValueType } from "./value-type.js";

const PREFIXES: Readonly<Record<string, number | undefined>> = { "0x": 16, "0o": 8, "0b": 2 };

/** Reading digits is quadratic, so an absurd length is refused. */
const MOST_DIGITS = 10_000;

function read(text: string, base: number): bigint | undefined {
  if (text.length > MOST_DIGITS) return undefined;
  if (base === 10) return /^[+-]?\d+$/.test(text) ? BigInt(text) : undefined;
  let digits = text.replace(/^[+-]/, "");
  const prefixed = PREFIXES[digits.slice(0, 2).toLowerCase()];
  const radix = base || (prefixed ?? 10);
  if (prefixed === radix) digits = digits.slice(2);
  if (!digits) return undefined;
  let value = 0n;
  for (const character of digits) {
    const digit = parseInt(character, radix);
    if (Number.isNaN(digit)) return undefined;
    value = value * BigInt(radix) + BigInt(digit);
  }
  return text[0] === "-" ? -value : value;
}

/** An integer type that holds values from `least` to `most`, or any if there are no bounds. */
export function integer(
  name: string,
  yields: "number" | "bigint",
  least?: bigint,
  most?: bigint,
  base = 10,
): ValueType<number | bigint> {
  const format = (value: number | bigint): string => value.toString(base || 10);
  return {
    name,
    yields,
    ordered: true,
    base,
    format,
    inBase: (other) => integer(name, yields, least, most, other),
    parse(text) {
      const value = read(text, base);
      if (value !== undefined && !(value < least!) && !(value > most!))
        return yields === "bigint" ? value : Number(value);
      // The bounds of the plain `integer` are so wide that they would only distract from text that is not a number.
      const showsBounds = least !== undefined && (value !== undefined || name !== "integer");
      const bounds = showsBounds ? { least: format(least), most: format(most!) } : {};
      return expected(message("expected.integer", { base: base || 10, ...bounds }));
    },
  };
}

/** `int8`, `uint64` and the like. */
export function sized(bits: number, signed: boolean): ValueType<number | bigint> {
  const span = 1n << BigInt(signed ? bits - 1 : bits);
  return integer(`${signed ? "" : "u"}int${bits}`, bits > 32 ? "bigint" : "number", signed ? -span : 0n, span - 1n);
}
