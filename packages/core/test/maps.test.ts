import { declare, parse, refusal } from "./declare.js";

const map = { type: { map: "string" } };
const entries = async (spec, line, settings = {}) =>
  Object.fromEntries((await parse(declare(spec), line, settings)).env);

test("delimiter is the only mark between key and value, from every source", async () => {
  const spec = { options: { env: { ...map, delimiter: "=", env: "E" } } };
  expect(await entries(spec, "--env eks:cluster=prod=1")).toEqual({ "eks:cluster": "prod=1" });
  expect(await entries(spec, "", { env: { E: "a:b=c" } })).toEqual({ "a:b": "c" });
  expect(await refusal(declare(spec), "--env a:b")).toBe(
    'invalid-value: invalid value "a:b" for --env: expected KEY=VALUE',
  );
  expect(await entries({ slots: { env: { ...map, delimiter: ": " } } }, ["a=b:c: d"])).toEqual({ "a=b:c": "d" });
});

test.each([
  ["--env.A=1 --env.B 2 --env C=3", { A: "1", B: "2", C: "3" }],
  ["--env.a.b:c=x=y,z", { "a.b:c": "x=y,z" }],
  ["--env.A=", { A: "" }],
  ["--env.file x", {}],
])("%s", async (line, expected) => {
  const options = { env: { ...map, separator: "," }, file: { type: "string", long: "env.file" } };
  expect(await entries({ options }, line)).toEqual(expected);
});

test("a dotted key works in every option style", async () => {
  expect(await entries({ options: { env: map } }, "-env.A 1", { optionStyle: "go" })).toEqual({ A: "1" });
  expect(await entries({ options: { env: map } }, "/env.A:1", { optionStyle: "windows" })).toEqual({ A: "1" });
});

test("a path that looks like a dotted key is still an option's value", async () => {
  const Tool = declare({ options: { env: map, out: { type: "string" } } });
  expect(await parse(Tool, "/out /env.d", { optionStyle: "windows" })).toMatchObject({ out: "/env.d" });
});

test.each([
  ["--env.A", "missing-value: --env.A needs a value"],
  ["--env.=1", 'unknown-option: unknown option "--env." (did you mean --env?)'],
  ["--env.A=x", 'invalid-value: invalid value "x" for --env.A: expected an integer'],
])("%s is refused", async (line, error) => {
  expect(await refusal(declare({ options: { env: { type: { map: "integer" } } } }), line)).toBe(error);
});

test("under ignoreUnknown a dotted name stays an unknown option", async () => {
  const Tool = declare({ options: { env: map }, define: { ignoreUnknown: true, extraArgs: true } });
  expect(await parse(Tool, "--env.A=1")).toEqual({ env: new Map(), args: ["--env.A=1"] });
});
