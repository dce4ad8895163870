import { declare, parse, refusal } from "./declare.js";

const Tool = declare({
  options: {
    proxy: { initial: "default", env: "PROXY", negatable: true },
    tag: { initial: ["x"], negatable: "untagged" },
    headless: { initial: true, negatable: "headed" },
  },
});

test.each([
  ["--no-proxy", { proxy: undefined }],
  ["--proxy a --no-proxy", { proxy: undefined }],
  ["--no-proxy --proxy a", { proxy: "a" }],
  ["--untagged", { tag: [] }],
  ["--tag a --untagged --tag b", { tag: ["b"] }],
  ["--headed", { headless: false }],
  ["--headed --headless", { headless: true }],
])("%s, over a variable and the initializer", async (line, fields) => {
  expect(await parse(Tool, line, { env: { PROXY: "env" } })).toMatchObject(fields);
});

test("a negative takes no value, and a named one has no no- form", async () => {
  expect(await refusal(Tool, "--no-proxy=a")).toMatch(/^unexpected-value/);
  expect(await refusal(Tool, "--no-headless")).toMatch(/^unknown-option/);
});

test("a required option cannot be emptied", async () => {
  const Needy = declare({ options: { proxy: { type: "string", required: true, negatable: true } } });
  expect(await refusal(Needy, "--no-proxy")).toBe("missing-option: --proxy needs a value, but --no-proxy empties it");
});
