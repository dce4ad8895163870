import { declare, parse, refusal } from "./declare.js";

const list = { type: ["string"], csv: true, env: "LABEL" };
const Tool = declare({ options: { label: list, set: { type: { map: "string" }, csv: true } } });

test.each([
  ['a,"b, c"', ["a", "b, c"]],
  ['"say ""hi""",5" disk', ['say "hi"', '5" disk']],
  ['a,,"", b,', ["a", "", "", " b", ""]],
  ["", []],
])("the row %s", async (row, label) => {
  expect(await parse(Tool, ["--label", row])).toMatchObject({ label });
  expect(await parse(Tool, [], { env: { LABEL: row } })).toMatchObject({ label });
});

test("rows add up, in a map and a slot too", async () => {
  const { set } = await parse(Tool, ["--set", 'a=1,"b=2,3"', "--set", "c=4"]);
  expect(Object.fromEntries(set)).toEqual({ a: "1", b: "2,3", c: "4" });
  const Slot = declare({ slots: { label: { ...list, required: "2+" } } });
  expect(await parse(Slot, "a,b c")).toEqual({ label: ["a", "b", "c"] });
  expect(await parse(Slot, "a,b")).toEqual({ label: ["a", "b"] });
  expect(await refusal(Slot, "a")).toMatch(/^missing-argument/);
});

test.each(['"a', '"a"b'])("%s is no row", async (row) => {
  expect(await refusal(Tool, ["--label", row])).toMatch(/^invalid-value: .* for --label: expected a CSV row/);
});
