import { declare, load, refusal } from "./daemon.js";

test.each([
  ["c.yaml", "db: {password:abc123}", "c.yaml:1: expected key: value; put a space after the colon"],
  ["c.yaml", "{token: x,abc123}", "c.yaml:1: expected key: value"],
  ["c.yaml", "label: {password=abc123}", "c.yaml:1: expected key: value"],
  ["c.yaml", "token:abc123: x", 'unknown key "token:..."'],
  ["c.ini", "token abc123==", 'unknown key "token ..."'],
  ["c.ini", "token:abc123==", 'unknown key "token:..."'],
])("%s: a value that ran into its key is not shown: %s", async (name, text, message) => {
  const error = await refusal({ [name]: text });
  expect(error).toContain(message);
  expect(error).not.toContain("abc123");
});

test.each([
  ["c.json", '{"data": {"a": [N]}}'],
  ["c.yaml", "data: {a: [+N]}"],
  ["c.yaml", "data: {a: [HEX]}"],
  ["c.toml", "data.a = [N]"],
  ["c.toml", "data = {a = [HEX]}"],
  ["c.ini", 'data = {"a": [N]}'],
])("%s: a json field gets an integer's digits: %s", async (name, text) => {
  const Root = declare({ options: { data: { type: "json" } } });
  const files = (n) => ({ [name]: text.replace("N", n).replace("HEX", `0x${n.toString(16)}`) });
  expect((await load(files(2n ** 60n), "", { Root })).data).toEqual({ a: [2 ** 60] });
  expect(await refusal(files(2n ** 53n + 1n), "", { Root })).toMatch(/9007199254740993.*can hold exactly/);
});
