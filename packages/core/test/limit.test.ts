import { declare, refusal } from "./declare.js";

const list = { type: ["string"], csv: true };
const Tool = declare({
  options: { v: { type: "counter", short: "v" }, split: { type: ["string"], separator: "," }, row: list },
  slots: { cells: list },
});
const commas = ",".repeat(9_000_000);

test.each([
  ["options", [`-${"v".repeat(9_000_000)}`]],
  ["values for --split", ["--split", commas]],
  ["values for --row", ["--row", commas]],
  ["values for <CELLS>", [commas]],
])("a word that stands for millions of %s is refused", async (subject, argv) => {
  expect(await refusal(Tool, argv)).toBe(`invalid-value: too many ${subject}: the limit is 500000`);
});
