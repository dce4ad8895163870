import { declare, parse, refusal } from "./declare.js";

const Tool = declare({
  options: {
    host: { type: "string", short: "H", takes: "0-1", optionalValue: "all" },
    point: { type: ["number"], short: "p", takes: "2-2" },
    tags: { type: ["string"], takes: "1+" },
    run: { type: ["string"], takes: "1-3", dashValue: true },
    set: { type: { map: "string" }, takes: "1+" },
    quiet: { type: "boolean", short: "q" },
  },
  slots: { word: { type: "string" } },
  commands: { build: { execute() {} } },
  execute() {},
});

test.each([
  ["--host", { host: "all" }],
  ["--host 0.0.0.0", { host: "0.0.0.0" }],
  ["-qH a b", { host: "a", word: "b" }],
  ["--host=a b", { host: "a", word: "b" }],
  ["--host -q", { host: "all", quiet: true }],
  ["--host -- a", { host: "all", word: "a" }],
  ["--host build", { host: "all", build: {} }],
  ["--point -1 2 3", { point: [-1, 2], word: "3" }],
  ["-p1 2 --point=3 4", { point: [1, 2, 3, 4] }],
  ["--tags a b - -q", { tags: ["a", "b", "-"], quiet: true }],
  ["--tags=a b", { tags: ["a"], word: "b" }],
  ["--tags build a build", { tags: ["build", "a"], build: {} }],
  ["--run -q a -q", { run: ["-q", "a"], quiet: true }],
  ["--run a b c d", { run: ["a", "b", "c"], word: "d" }],
  ["--set a=1 b=2", { set: new Map(Object.entries({ a: "1", b: "2" })) }],
  ["--set.a 1 b=2", { set: new Map([["a", "1"]]), word: "b=2" }],
])("%s", async (line, fields) => {
  expect(await parse(Tool, line)).toMatchObject(fields);
});

test.each([
  ["--point 1", "--point needs 2 values, but got 1"],
  ["--point 1 -q 2", "--point needs 2 values, but got 1"],
  ["--tags", "--tags needs a value"],
])("%s lacks a word", async (line, message) => {
  expect(await refusal(Tool, line)).toBe(`missing-value: ${message}`);
});

test('required takes "2+" for "2"', async () => {
  const Pair = declare({ slots: { files: { type: ["string"], required: "2+" } } });
  expect(await parse(Pair, "a b c")).toEqual({ files: ["a", "b", "c"] });
  expect(await refusal(Pair, "a")).toMatch(/^missing-argument/);
});

test.each([
  [{ type: ["string"], takes: "2" }, 'write one such as "0-1", "2-2" or "1+"'],
  [{ type: ["string"], takes: "3-1" }, "is not a range"],
  [{ type: "string", takes: "1+" }, "needs a list or a map"],
  [{ type: "string", takes: "0-1" }, 'add "optionalValue"'],
  [{ type: "boolean", takes: "0-1" }, 'remove "takes"'],
  [{ type: "string", optionalValue: "x", dashValue: true }, "needs none; remove the tag"],
])("%j is a mistake", async (option, fix) => {
  expect(await refusal(declare({ options: { option } }), "")).toContain(fix);
});
