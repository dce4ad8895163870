import { join } from "node:path";
import { z } from "zod";
import { scratch } from "#support/processes";
import { declare, parse, refusal } from "./declare.js";

const option = (tags) => declare({ options: { x: tags } });
const read = async (tags, text, options?) => (await parse(option(tags), [`--x=${text}`], options)).x;
const refuse = (tags, text, options?) => refusal(option(tags), [`--x=${text}`], options);

test.each([
  ["string", " a ", " a "],
  ["ip", "::1", "::1"],
  ["ip", "127.0.0.1", "127.0.0.1"],
  ["boolean", "Yes", true],
  ["boolean", "0", false],
  ["counter", "3", 3],
  ["number", "-.5e2", -50],
  ["integer", "+007", 7],
  ["int8", "-128", -128],
  ["int16", "32767", 32767],
  ["int32", "-2147483648", -2147483648],
  ["uint8", "255", 255],
  ["uint16", "65535", 65535],
  ["uint32", "4294967295", 4294967295],
  ["int64", "-9223372036854775808", -(2n ** 63n)],
  ["uint64", "18446744073709551615", 2n ** 64n - 1n],
  ["bigint", "1".padEnd(31, "0"), 10n ** 30n],
  ["duration", "1h30m", 5_400_000],
  ["duration", "1.1s", 1100],
  ["duration", "-2d", -172_800_000],
  ["duration", "1500µs", 1.5],
  ["duration", "0", 0],
  ["bytes", "10MiB", 10 * 2 ** 20],
  ["bytes", "1.5kb", 1500],
  ["bytes", "2K", 2048],
  ["bytes", "12", 12],
  ["date", "2024-02-29", new Date(Date.UTC(2024, 1, 29))],
  ["date", "2030-01-31 09:30+01:00", new Date(Date.UTC(2030, 0, 31, 8, 30))],
  ["url", "https://example.org/a", new URL("https://example.org/a")],
  ["regexp", "^a+$", /^a+$/],
  ["json", '{"a":[null]}', { a: [null] }],
  ["hex", "0xC0ff", new Uint8Array([0xc0, 0xff])],
  [{ map: "string" }, "a=b:c", new Map([["a", "b:c"]])],
  [{ map: "uint8" }, "__proto__:1", new Map([["__proto__", 1]])],
])("%j reads %j", async (type, text, value) => {
  expect(await read({ type }, text)).toEqual(value);
});

test.each([
  ["ip", ["1.2.3", "host", ""]],
  ["boolean", ["", "2", "maybe"]],
  ["number", ["", " 5", "12abc", "0x10", "Infinity", "NaN", "1e999", "1_0", "5\n"]],
  ["integer", ["", "1.0", "1e3", "9007199254740992", "-"]],
  ["int8", ["128", "-129"]],
  ["uint64", ["-1", "18446744073709551616"]],
  ["bigint", ["1".repeat(20_000)]],
  ["duration", ["", "5", "1h30", "h", "1 h", "1y", "-"]],
  ["bytes", ["", "-1", "0.5", "1XB", "9PiB"]],
  ["date", ["1", "2023-02-29", "2030-13-01", "01/02/2030", "2030-01-31T25:00"]],
  ["url", ["example.org", ""]],
  ["regexp", ["("]],
  ["json", ["{", ""]],
  ["hex", ["abc", "zz"]],
  ["path", [""]],
])("%s refuses %#", async (type, texts) => {
  for (const text of texts)
    expect([text, await refuse({ type }, text)]).toEqual([text, expect.stringMatching(/^invalid-value/)]);
});

test("base", async () => {
  expect(await read({ type: "uint16", base: 8 }, "755")).toBe(0o755);
  expect(await read({ type: "int64", base: 16 }, "-0xFF")).toBe(-255n);
  expect(await read({ type: "uint8", base: 16 }, "0b")).toBe(11);
  expect(await read({ type: "uint8", base: 0 }, "0b101")).toBe(5);
  expect(await refuse({ type: "uint8", base: 8 }, "8")).toContain("expected a base-8 integer from 0 to 377");
});

describe("paths", () => {
  const cwd = scratch({ "a.txt": "", "sub/b.txt": "" });
  const world = { cwd, env: { HOME: join(cwd, "sub") } };

  test("are checked from the run's directory, and stay as typed", async () => {
    expect(await read({ type: "file" }, "a.txt", world)).toBe("a.txt");
    expect(await read({ type: "file" }, "-", world)).toBe("-");
    expect(await read({ type: "directory" }, "sub", world)).toBe("sub");
    expect(await refuse({ type: "file" }, "b.txt", world)).toContain("no such file");
    expect(await refuse({ type: "file" }, "sub", world)).toContain("not a directory");
    expect(await refuse({ type: "directory" }, "a.txt", world)).toContain("not a file");
  });

  test("expand ~, in a default too", async () => {
    expect(await read({ type: "file" }, "~/b.txt", world)).toBe(join(cwd, "sub/b.txt"));
    expect(await read({ type: "path" }, "~other", world)).toBe("~other");
    expect(await parse(option({ type: ["path"], initial: ["~/c"] }), "", world)).toEqual({ x: [join(cwd, "sub/c")] });
  });
});

test("min, max and pattern", async () => {
  expect(await read({ type: "duration", min: "1s", max: 2000 }, "2s")).toBe(2000);
  expect(await refuse({ type: "duration", min: "1s", max: 2000 }, "3s")).toContain("expected a value from 1s to 2s");
  expect(await refuse({ type: ["uint8"], min: 1 }, "0")).toContain("expected at least 1");
  expect(await refuse({ type: "date", max: "2030-01-01" }, "2030-01-02")).toContain("expected at most 2030-01-01");
  expect(await refusal(option({ type: "counter", short: "v", max: 2 }), "-vvv")).toContain("expected at most 2");
  const lower = option({ type: ["string"], pattern: /^[a-z]+$/g });
  expect(await parse(lower, "--x ab --x c")).toEqual({ x: ["ab", "c"] });
  expect(await refusal(lower, "--x A")).toContain("expected text that matches");
});

test("choices", async () => {
  expect(await read({ choices: [1, 2] }, "2")).toBe(2);
  expect(await refuse({ choices: [1, 2] }, "x")).toBe(
    'invalid-choice: invalid value "x" for --x: expected one of 1, 2',
  );
  expect(await refuse({ choices: ["debug", "info"] }, "debgu")).toContain("(did you mean debug?)");
});

test.each([
  [(n) => n % 2 === 0, "not an allowed value"],
  [(n) => (n % 2 ? "must be even" : undefined), "must be even"],
  [async (n) => n % 2 === 0 || "must be even", "must be even"],
  [(n) => n % 2 === 0 || JSON.parse("{"), "JSON"],
])("validate %#", async (validate, reason) => {
  expect(await read({ type: "integer", validate }, "2")).toBe(2);
  expect(await refuse({ type: "integer", validate }, "3")).toContain(reason);
});

test("a custom type's error is the cause", async () => {
  const cause = new Error("expected X,Y");
  const point = {
    name: "point",
    parse(text) {
      if (!text.includes(",")) throw cause;
      return text.split(",").map(Number);
    },
  };
  expect(await read({ type: point }, "1,2")).toEqual([1, 2]);
  await expect(read({ type: point }, "1")).rejects.toMatchObject({ kind: "invalid-value", cause });
});

test("Standard Schemas, sync and async", async () => {
  expect(await read({ type: [z.coerce.number().int()] }, "4")).toEqual([4]);
  expect(await refuse({ type: z.email("expected an address") }, "a")).toContain("expected an address");
  const slow = z.string().refine(async (text) => text === "ok", "not ok");
  expect(await read({ type: slow }, "ok")).toBe("ok");
  expect(await refuse({ type: slow }, "no")).toContain("not ok");
});

test.each([["uint8"], ["json"], ["regexp"], [{ name: "key", parse: (text) => BigInt(text) }]])(
  "a secret %j stays out of the error",
  async (type) => {
    const error = await read({ type, secret: true }, "(hunter2").catch((thrown) => thrown);
    expect([error.kind, error.cause]).toEqual(["invalid-value", undefined]);
    expect(error.message).not.toContain("hunter");
  },
);

test("a refused value cannot drive the terminal", async () => {
  expect(await refuse({ type: "uint8" }, "\x1b[2J\x9b\n")).toContain('"\\u001b[2J\\u009b\\n"');
});

test.each(["9007199254740993", '{"a\\"":[-9007199254740993]}', "9007199254740993.0", "9".repeat(400)])(
  "json refuses an integer that it would round: %#",
  async (text) => expect(await refuse({ type: "json" }, text)).toContain("integers that a number can hold exactly"),
);

test.each([
  "9007199254740992",
  '"\\"9007199254740993"',
  "0.9007199254740993",
  "9007199254740993.5",
  "1e300",
  "1152921504606846976",
  "1152921504606847000",
])("json takes %s", async (text) => expect(await read({ type: "json" }, text)).toBe(JSON.parse(text)));
