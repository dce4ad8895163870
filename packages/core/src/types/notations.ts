// Types whose syntax the platform already reads.
import { message } from "../message.js";
import { expected, type ValueType } from "./value-type.js";

export const ip: ValueType<string> = {
  name: "ip",
  yields: "string",
  parse: (text) => (process.getBuiltinModule("node:net").isIP(text) ? text : expected(message("expected.ip"))),
};

export const url: ValueType<URL> = {
  name: "url",
  yields: "object",
  parse: (text) => (URL.canParse(text) ? new URL(text) : expected(message("expected.url"))),
};

export const regexp: ValueType<RegExp> = {
  name: "regexp",
  yields: "object",
  parse: (text) => new RegExp(text),
  format: (value) => value.source,
};

/** Whether a number holds this integer, or at least prints as it: `format` writes 2 ** 60 as 1152921504606847000. */
function survives(digits: string): boolean {
  const value = Number(digits);
  return String(value) === digits || (value < Infinity && BigInt(value) === BigInt(digits));
}

export const json: ValueType = {
  name: "json",
  parse(text) {
    const value: unknown = JSON.parse(text);
    // Strings and other numbers are matched only to pass over their digits.
    for (const [, digits] of text.replace(/\\./g, "").matchAll(/"[^"]*"|(\d{16,})(?:\.0+)?(?![\d.e])|\d[\d.e+-]*/gi))
      if (digits && !survives(digits)) expected(message("expected.exact-json"));
    return value;
  },
  format: (value) => JSON.stringify(value),
};

export const hex: ValueType<Uint8Array> = {
  name: "hex",
  yields: "object",
  parse(text) {
    const digits = text.replace(/^0x/i, "");
    if (digits.length % 2 || /[^\da-f]/i.test(digits)) expected(message("expected.hex"));
    return new Uint8Array(Buffer.from(digits, "hex"));
  },
  format: (value) => Buffer.from(value).toString("hex"),
};
