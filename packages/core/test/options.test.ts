import { declare, parse, refusal } from "./declare.js";

const text = { type: "string" };
const flag = { type: "boolean" };
const words = { rest: { type: ["string"] } };

test("a detached value that looks like an option gets the hint to attach it", async () => {
  expect(await refusal(declare({ options: { name: text } }), "--name -x")).toBe(
    'missing-value: --name needs a value (if the next word is the value, attach it: "--name=-x")',
  );
});

test("negative numbers and durations are values or words, unless a digit is an option", async () => {
  const spec = { options: { by: { type: "duration" } }, slots: words };
  expect(await parse(declare(spec), "--by -5s -1e3 -.5")).toEqual({ by: -5000, rest: ["-1e3", "-.5"] });
  expect(await parse(declare(spec), "-5x")).toEqual({ rest: ["-5x"] });
  expect(await refusal(declare({ options: { n: text, four: { ...flag, short: "4" } } }), "--n -4")).toContain(
    "missing-value",
  );
});

test("an optional value must be attached", async () => {
  const Tool = declare({ options: { jobs: { type: "uint8", short: "j", optionalValue: 4 } }, slots: words });
  expect(await parse(Tool, "-j 2")).toEqual({ jobs: 4, rest: ["2"] });
  expect(await parse(Tool, "-j2")).toEqual({ jobs: 2, rest: [] });
});

test.each([
  ["--verbos", '"--verbos" (did you mean --verbose?)'],
  ["-verbose", '"-e" (did you mean --verbose?)'],
  ["--secrte=hunter2", '"--secrte"'],
])("the unknown option %s", async (line, rest) => {
  const Tool = declare({ options: { verbose: { ...flag, short: "v" }, secret: { ...text, hidden: true } } });
  expect(await refusal(Tool, line)).toBe(`unknown-option: unknown option ${rest}`);
});

test("ignoreUnknown keeps unknown options, in order, out of the slots", async () => {
  const Tool = declare({
    define: { ignoreUnknown: true, extraArgs: true },
    options: { v: { ...flag, short: "v" } },
    slots: { a: text },
  });
  expect(await parse(Tool, "--x one -vz two --y=1")).toEqual({ a: "one", args: ["--x", "-vz", "two", "--y=1"] });
});

test("stopAtPositional ends options at the first word, but not at a command's name", async () => {
  const Tool = declare({
    options: { v: { ...flag, short: "v" } },
    commands: { exec: { define: { stopAtPositional: true }, slots: words } },
  });
  expect(await parse(Tool, "exec -v ls -v -- --help")).toEqual({
    v: true,
    exec: { rest: ["ls", "-v", "--", "--help"] },
  });
});

test("a child shadows only the names that it takes", async () => {
  const Tool = declare({ options: { name: { ...text, short: "n" } }, commands: { add: { options: { name: text } } } });
  expect(await parse(Tool, "add -n a --name b")).toEqual({ name: "a", add: { name: "b" } });
});

test("the Windows style leaves paths alone", async () => {
  const Tool = declare({ options: { out: text }, slots: words });
  expect(await parse(Tool, "/out /tmp /usr/bin", { optionStyle: "windows" })).toEqual({
    out: "/tmp",
    rest: ["/usr/bin"],
  });
  expect(await parse(Tool, "/out:C:/a=b", { optionStyle: "windows" })).toEqual({ out: "C:/a=b", rest: [] });
  expect(await refusal(Tool, "/nope", { optionStyle: "windows" })).toContain("unknown-option");
});

test("Go's style has no clusters", async () => {
  const Tool = declare({ options: { all: { ...flag, short: "a" }, big: { ...flag, short: "b" } } });
  expect(await refusal(Tool, "-ab", { optionStyle: "go" })).toContain('unknown option "-ab"');
});

test("abbreviations of commands, and beside built-in names", async () => {
  const Tool = declare({ options: { host: text }, commands: { start: {}, status: {}, hello: {} } });
  expect(await parse(Tool, "--h a hel", { abbreviations: true })).toEqual({ host: "a", hello: {} });
  expect(await refusal(Tool, "sta", { abbreviations: true })).toContain("(it could be start or status)");
});

test("a required option is met by an initializer, unless that is a zero value", async () => {
  expect(await parse(declare({ options: { a: { required: true, initial: "x" } } }), "")).toEqual({ a: "x" });
  expect(await refusal(declare({ options: { a: { required: true, initial: "" } } }), "")).toBe(
    "missing-option: missing option --a",
  );
});

test("a list option's count", async () => {
  const Tool = declare({ options: { n: { type: ["uint8"], separator: ",", required: "2-3" } } });
  expect(await refusal(Tool, "--n 1")).toBe("missing-option: --n needs at least 2 values, but got 1");
  expect(await refusal(Tool, "--n 1,2 --n 3,4")).toBe("extra-argument: --n takes at most 3 values, but got 4");
});

describe("xor", () => {
  const member = (env) => ({ initial: false, xor: "net", required: true, env });
  const Tool = declare({ options: { test: member("TEST"), sim: member("SIM") } });

  test("required means exactly one", async () => {
    expect(await refusal(Tool, "")).toBe("missing-option: missing one of --test, --sim");
    expect(await refusal(Tool, "--test=false")).toContain("missing one of");
    expect(await parse(Tool, "--sim --sim")).toEqual({ test: false, sim: true });
  });

  test("a conflict names its sources, and a flag that is off is in none", async () => {
    expect(await refusal(Tool, "", { env: { TEST: "1", SIM: "1" } })).toBe(
      "conflict: --test (from TEST) cannot be used with --sim (from SIM)",
    );
    expect(await parse(Tool, "", { env: { TEST: "0", SIM: "1" } })).toEqual({ test: false, sim: true });
  });
});

test("an error names the variable, and a slot's variable stands in for its word", async () => {
  const Tool = declare({
    define: { required: true },
    options: { port: { type: "uint16" }, off: { ...text, env: false } },
    slots: { host: { ...text, env: "HOST" }, path: text },
  });
  expect(await refusal(Tool, "h p", { env: { T_PORT: "70000" }, envPrefix: "T" })).toBe(
    'invalid-value: invalid value "70000" for --port (from T_PORT): expected an integer from 0 to 65535',
  );
  expect(await parse(Tool, "p", { env: { HOST: "h", T_OFF: "x" }, envPrefix: "T" })).toEqual({ host: "h", path: "p" });
});
