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

export const number: ValueType<number> = {
  name: "number",
  yields: "number",
  ordered: true,
  parse: (text) => (DECIMAL.test(text) && Number.isFinite(Number(text)) ? Number(text) : expected("a number")),
};
