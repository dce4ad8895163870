import { message } from "../message.js";
import { Refusal } from "../problem.js";
import { expected, type ValueType } from "./value-type.js";

export const string: ValueType<string> = { name: "string", yields: "string", parse: (text) => text };

export function isOff(text: string): boolean {
  return /^(0|f|false|n|no|off)$/i.test(text);
}

export const boolean: ValueType<boolean> = {
  name: "boolean",
  yields: "boolean",
  complete: ["true", "false"],
  parse(text) {
    if (/^(1|t|true|y|yes|on)$/i.test(text)) return true;
    return isOff(text) ? false : expected(message("expected.boolean"));
  },
};

export const DECIMAL = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

/** Thrown for a whole number with too many digits. Such digits are likely an identifier, and a rounded one is another. */
export class InexactNumber extends Refusal {
  constructor(readonly rounded: number) {
    super(message("expected.exact-number"));
  }
}

function parseNumber(text: string): number {
  const value = Number(text);
  if (!DECIMAL.test(text) || !Number.isFinite(value)) expected(message("expected.number"));
  const isRounded = !Number.isSafeInteger(value) && /^[+-]?\d+$/.test(text) && BigInt(text) !== BigInt(value);
  if (isRounded) throw new InexactNumber(value);
  return value;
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
