import { declare, parse, refusal } from "./declare.js";

const spec = { options: { body: { type: "string", short: "b" } }, slots: { rest: { type: ["string"] } } };
const TEXTS = ["- fixed it", "-122.4,37.7", "-----BEGIN KEY", "--- a/file", "-5x", "-@", "-- note"];

test.each(TEXTS)("%s is a value or a word", async (text) => {
  expect(await parse(declare(spec), ["-b", text, text])).toEqual({ body: text, rest: [text] });
});

test.each(["--darft", "-x", "-_x", "--é", "--"])("%s is no value", async (word) => {
  expect(await refusal(declare(spec), ["--body", word])).toMatch(/^missing-value/);
});

test("a declared name is an option, whatever it begins with", async () => {
  const options = { ...spec.options, mfa: { type: "boolean", long: "2fa" }, four: { type: "boolean", short: "4" } };
  const Tool = declare({ ...spec, options });
  expect(await parse(Tool, "--2fa -4 -5 --3fa")).toEqual({ mfa: true, four: true, rest: ["-5", "--3fa"] });
  expect(await refusal(Tool, "-b --2fa")).toMatch(/^missing-value/);
});

test("under ignoreUnknown such a word stays out of the slots, but is still a value", async () => {
  const Tool = declare({ ...spec, define: { ignoreUnknown: true, extraArgs: true } });
  expect(await parse(Tool, ["-5x", "a", "-b", "- b"])).toEqual({ body: "- b", rest: ["a"], args: ["-5x"] });
});

test("dashValue takes the next word whatever it is, and only that", async () => {
  const Grep = declare({
    options: { e: { type: ["string"], short: "e", dashValue: true }, v: { short: "v", initial: false } },
  });
  expect(await parse(Grep, "-e -v -e -- -ve --help")).toEqual({ e: ["-v", "--", "--help"], v: true });
  expect(await refusal(Grep, "-e")).toBe("missing-value: -e needs a value");
});
