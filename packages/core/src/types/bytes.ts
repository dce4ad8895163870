import { message } from "../message.js";
import { expected, type ValueType } from "./value-type.js";

const PREFIXES = "KMGTP";

/** Sizes as GNU tools read them: `K` and `KiB` are 1024, `KB` is 1000. */
export const bytes: ValueType<number> = {
  name: "bytes",
  yields: "number",
  ordered: true,
  parse(text) {
    const [, count, prefix, suffix] = /^(\d+(?:\.\d+)?)(?:B| ?([KMGTP])(B|IB?)?)?$/.exec(text.toUpperCase()) ?? [];
    const size = prefix
      ? Math.round(Number(count) * (suffix === "B" ? 1000 : 1024) ** (PREFIXES.indexOf(prefix) + 1))
      : Number(count);
    return Number.isSafeInteger(size) ? size : expected(message("expected.bytes"));
  },
  format(value) {
    for (let power = PREFIXES.length; value && power > 0; power--) {
      if (value % 1024 ** power === 0) return `${value / 1024 ** power}${PREFIXES[power - 1]}iB`;
      if (value % 1000 ** power === 0) return `${value / 1000 ** power}${PREFIXES[power - 1]}B`;
    }
    return `${value}B`;
  },
};
