// Why a text is not a value. Each of these is the `reason` of an "invalid-value" message.

export const VALUES = {
  /** The bounds are absent where they do not matter. */
  "expected.integer": ({ base, least, most }: { base: number; least?: string; most?: string }): string => {
    const noun = base === 10 ? "an integer" : `a base-${base} integer`;
    return least === undefined ? `expected ${noun}` : `expected ${noun} from ${least} to ${most}`;
  },
  "expected.number": "expected a number",
  "expected.exact-number": "expected a number that can be held exactly; this one has too many digits",
  "expected.exact-json": "expected integers that a number can hold exactly; put a larger one in double quotes",
  "expected.boolean": "expected true or false",
  "expected.duration": "expected a duration with units, such as 500ms, 30s or 1h30m",
  "expected.bytes": "expected a size such as 512, 64KB or 10MiB, under 8PiB",
  "expected.date": "expected a date such as 2030-01-31 or 2030-01-31T09:30:00Z",
  "expected.url": "expected a URL such as https://example.org",
  "expected.ip": "expected an IPv4 or IPv6 address",
  "expected.hex": "expected pairs of hexadecimal digits",
  "expected.path": "expected a path",
  "expected.file": "expected a file, not a directory",
  "expected.directory": "expected a directory, not a file",
  "expected.csv": `expected a CSV row, such as a,"b, c"`,
  /** `delimiter` is absent where both `=` and `:` are taken. */
  "expected.pair": ({ delimiter }: { delimiter?: string }): string =>
    delimiter ? `expected KEY${delimiter}VALUE` : "expected KEY=VALUE or KEY:VALUE",
  "expected.pattern": ({ pattern }: { pattern: string }): string => `expected text that matches ${pattern}`,
  /** One of the bounds may be absent. */
  "expected.range": ({ least, most }: { least?: string; most?: string }): string => {
    if (least && most) return `expected a value from ${least} to ${most}`;
    return least ? `expected at least ${least}` : `expected at most ${most}`;
  },
  "expected.log-level": ({ levels }: { levels: readonly string[] }): string =>
    `expected one of ${levels.join(", ")}, or a list such as info,db=debug`,
  /** A `validate` tag returned `false`. */
  "expected.allowed": "not an allowed value",
  /** Stands in for a reason that could show a secret. */
  "expected.type": ({ type }: { type: string }): string => `not a valid ${type}`,
};
