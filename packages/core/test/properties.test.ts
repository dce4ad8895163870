import { formatValue, TYPES } from "@tagline/core";
import fc from "fast-check";
import { generate, UsageError } from "tagline";
import { declare, parse } from "./declare.js";

const SEEDED = { seed: 20_300_131, numRuns: 400 };

const VALUES = {
  string: fc.oneof(fc.string({ unit: "binary" }), fc.constantFrom("__proto__", "--", "-x", "=", "a=b", "")),
  int32: fc.integer(),
  uint64: fc.bigInt(0n, 2n ** 64n - 1n),
  number: fc.double({ noNaN: true, noDefaultInfinity: true }).map((n) => n + 0 || 0),
  duration: fc.integer({ min: -1e12, max: 1e12 }),
  bytes: fc.oneof(
    fc.maxSafeNat(),
    fc.nat(4000).map((n) => n * 2 ** 20),
  ),
  date: fc.date({ min: new Date(0), max: new Date(2e14), noInvalidDate: true }),
  hex: fc.uint8Array(),
  json: fc.json().map((text) => JSON.parse(JSON.stringify(JSON.parse(text)))),
};

/** Every way to write an option's value in a style. */
function spellings(style, text) {
  const detached = /^(-.|\/)/s.test(text) && !/^-\d+$/.test(text) ? [] : [text];
  const named = [
    ["--value=" + text],
    ["-x=" + text],
    ...detached.flatMap(() => [
      ["--value", text],
      ["-x", text],
    ]),
  ];
  if (style === "go") return [...named, ["-value=" + text], ...detached.map(() => ["-value", text])];
  const clustered = [
    ["-vx=" + text],
    ...(/^[^=]/.test(text) ? [["-x" + text], ["-vx" + text]] : []),
    ...detached.map(() => ["-vx", text]),
  ];
  const slashed = [["/value:" + text], ["/x:" + text], ...detached.map(() => ["/value", text])];
  return [...named, ...clustered, ...(style === "windows" ? slashed : [])];
}

test.each(Object.keys(VALUES))("%s values written in any spelling parse back equal", (type) => {
  const Tool = declare({ options: { value: { type: [type], short: "x" }, v: { type: "counter", short: "v" } } });
  const written = fc.array(fc.tuple(VALUES[type], fc.nat()), { maxLength: 4 });
  const property = fc.asyncProperty(written, fc.constantFrom("gnu", "go", "windows"), async (pairs, optionStyle) => {
    const argv = pairs.flatMap(([value, pick]) => {
      const all = spellings(optionStyle, formatValue(TYPES[type], value));
      return all[pick % all.length];
    });
    expect((await parse(Tool, argv, { optionStyle })).value).toEqual(pairs.map(([value]) => value));
  });
  return fc.assert(property, { ...SEEDED, numRuns: 150 });
});

/** Every way to give slots counts within their sizes, in falling order. */
function* countings([slot, ...rest], left) {
  if (!slot) return yield [];
  for (let count = Math.min(slot.most, left); count >= slot.least; count--) {
    for (const counts of countings(rest, left - count)) yield [count, ...counts];
  }
}

test("slot assignment agrees with a brute-force search", () => {
  const slot = fc
    .record({ least: fc.nat(2), spare: fc.constantFrom(0, 1, 2, Infinity), skips: fc.boolean() })
    .map(({ least, spare, skips }) => ({ least, most: Math.max(least + spare, 1), skips }))
    .map(({ least, most, skips }) => ({ least, most, skips: skips && least < most }));
  const reachable = (slots) =>
    slots.every(
      (each, index) =>
        each.least === each.most || slots.slice(0, index).every((before) => before.most < Infinity || before.skips),
    );
  const words = fc.array(fc.constantFrom("1", "2", "a"), { maxLength: 8 });

  const property = fc.asyncProperty(
    fc.array(slot, { minLength: 1, maxLength: 4 }).filter(reachable),
    words,
    async (slots, argv) => {
      const share = (counts, rest = [...argv]) => counts.map((count) => rest.splice(0, count));
      const best = [...countings(slots, argv.length)]
        .map((counts) => share(counts))
        .find((shares) =>
          shares.every((taken, index) => !slots[index].skips || !taken.slice(slots[index].least).includes("a")),
        );
      const sound =
        best?.flat().length === argv.length &&
        best.every((taken, index) => !slots[index].skips || !taken.includes("a"));

      const tags = slots.map(({ least, most, skips }) => ({
        type: ["string"],
        required: most === Infinity ? `${least}` : `${least}-${most}`,
        ...(skips && { skipInvalid: true, pattern: /\d/ }),
      }));
      const Tool = declare({ slots: Object.fromEntries(tags.map((each, index) => [`s${index}`, each])) });
      const got = await parse(Tool, argv).then(Object.values, (error) => error.name);
      expect(got).toEqual(sound ? best : "UsageError");
    },
  );
  return fc.assert(property, { ...SEEDED, numRuns: 1500 });
});

test("no argv gives anything but a result or a UsageError", () => {
  const options = Object.fromEntries(Object.keys(TYPES).map((type) => [type, { type }]));
  const Tool = declare({
    options: {
      ...options,
      map: { type: { map: "uint8" }, short: "m", separator: "," },
      color: { type: "boolean", negatable: true, short: "c", xor: "x" },
      opt: { type: "string", optionalValue: "x", short: "o", xor: "x", and: "y" },
    },
    commands: {
      add: {
        tags: { default: true },
        slots: { n: { type: "uint8", skipInvalid: true }, rest: { type: { map: "string" } } },
      },
      remote: {
        define: { ignoreUnknown: true },
        slots: { host: { type: "ip", required: true } },
        commands: { exec: { define: { stopAtPositional: true } } },
      },
    },
  });
  const names = [
    ...Object.keys(options),
    "map",
    "no-color",
    "help",
    "__proto__",
    "constructor",
    "m",
    "c",
    "co",
    "o",
    "add",
    "remote",
    "exec",
    "::1",
    "?",
    "",
  ];
  const piece = fc.oneof(fc.constantFrom(...names), fc.string({ unit: "binary", maxLength: 4 }));
  const word = fc.tuple(
    fc.constantFrom("", "", "-", "--", "--", "/"),
    piece,
    fc.constantFrom("", "", "=", ":"),
    fc.oneof(fc.constant(""), piece),
  );
  const programs = ["gnu", "go", "windows"].flatMap((optionStyle) =>
    [true, false].map((abbreviations) => generate(Tool, { optionStyle, abbreviations })),
  );
  const property = fc.asyncProperty(
    fc.constantFrom(...programs),
    fc.array(word, { maxLength: 4 }),
    async (program, argv) => {
      const outcome = await program
        .parse(
          argv.map((parts) => parts.join("")),
          { env: {} },
        )
        .catch((error) => error);
      if (!outcome.root) expect(outcome).toBeInstanceOf(UsageError);
    },
  );
  return fc.assert(property, { ...SEEDED, numRuns: 3000 });
});
