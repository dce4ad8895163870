import { invoke } from "tagline/testing";
import { declare, parse, refusal } from "./declare.js";

const Tool = declare({ slots: { n: { type: "number" } } });

test.each(["12345678901234567890", "-9007199254740993"])("%s would be rounded, and is refused", async (text) => {
  expect(await refusal(Tool, text)).toMatch(/^invalid-value: .*too many digits/);
});

test.each(["9007199254740992", "100000000000000000000", "1e30", "0.12345678901234567890"])(
  "%s is taken",
  async (text) => {
    expect(await parse(Tool, text)).toEqual({ n: Number(text) });
  },
);

test("from a variable, such a number is rounded with a warning, as the first release took it", async () => {
  const Limited = declare({
    options: { limit: { type: "number", env: "LIMIT" } },
    execute() {
      console.log(this.limit);
    },
  });
  expect(await invoke(Limited, [], { env: { LIMIT: "99999999999999999999" } })).toMatchObject({
    stdout: "100000000000000000000\n",
    stderr: expect.stringMatching(/^warning: the number for --limit \(from LIMIT\) .* is rounded\n$/),
  });
});
