// Random data, with much of what formats find hard.
import fc from "fast-check";

const TRICKY = `no|Y|oN|~|null|<<|=|1_000|0o7|010|0x1F|0b1|1e3|e5|1:30|1:30.5|.5|+5|-.5|.inf|-.Inf|.NaN|1,000|1.2.3|2030-01-31|2030-1-3 1:02:03|2030-01-31T00:00:00.000Z|:a|a:|a: b|a #b|- a|-|?|? a|---|--- a|...|%a|!a|&a|*a|@a|=1+1|__proto__| \n|a\n|a\n\n|\n a|a\n b|a\n \nb|a \nb\n|a\n---\nb|a\r\nb|\ufeff|\x85|\xa0|\u2028|\ufffe|\\ud800|'|"|'"`;

const text = fc.oneof(
  fc.constantFrom(...TRICKY.split("|"), "", "|", "k".repeat(1100)),
  fc.string({ unit: "binary" }),
  fc.string({ unit: fc.constantFrom(..."a :#-\n\n\t\"',;=") }),
  fc.string({ unit: fc.constantFrom(..."019_.:-+eExo"), maxLength: 5 }),
);

const number = fc.oneof(fc.integer(), fc.double({ noNaN: true, noDefaultInfinity: true }), fc.constantFrom(1e-7, 1e21));

export const scalar = fc.oneof({ arbitrary: text, weight: 4 }, number, fc.boolean(), fc.constant(null));

export const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie("value"), { maxLength: 5 }),
    fc.dictionary(text, tie("value"), { maxKeys: 5 }),
  ),
}));

/** A value as a reader of its JSON gets it. */
export const asJson = (data) => JSON.parse(JSON.stringify(data));
