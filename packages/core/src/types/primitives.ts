import { expected, type ValueType } from "./value-type.js";

export const string: ValueType<string> = { name: "string", yields: "string", parse: (text) => text };

export function isOff(text: string): boolean {
  return /^(0|f|false|n|no|off)$/i.test(text);
}

export const boolean: ValueType<boolean> = {
  name: "boolean",
  yields: "boolean",
  complete: ["true", "false"],
  parse: (text) => /^(1|t|true|y|yes|on)$/i.test(text) || (isOff(text) ? false : expected("true or false")),
};

export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function parseNumber(text: string): number {
  const value = Number(text);
  if (!DECIMAL.test(text) || !Number.isFinite(value)) expected("a number");
  // Such digits are likely an identifier, and a rounded one would be another.
  const isRounded = !Number.isSafeInteger(value) && /^[+-]?\d+$/.test(text) && BigInt(text) !== BigInt(value);
  return isRounded ? expected("a number that can be held exactly; this one has too many digits") : value;
}

export const number: ValueType<number> = {
  name: "number",
  yields: "number",
  ordered: true,
  parse: parseNumber,
  // `String` pads a large whole number with zeros, which `parse` would refuse.
  format: (value) =>
    String(Math.abs(value) > Number.MAX_SAFE_INTEGER && Math.abs(value) < 1e21 ? BigInt(value) : value),
};
