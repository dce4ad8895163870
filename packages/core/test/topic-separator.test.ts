import { generate } from "tagline";
import { declare, refusal } from "./declare.js";

const leaf = { slots: { word: { type: "string" } }, execute() {} };
const org = { commands: { list: { ...leaf, tags: { aliases: ["ls"] } }, auth: { commands: { web: leaf } } } };
const Sf = declare({ commands: { org, "db:seed": leaf } });
const settings = { name: "sf", topicSeparator: ":" };

test.each([
  ["org:list", "org list"],
  ["org list", "org list"],
  ["org:ls a:b", "org list"],
  ["org:auth web", "org auth web"],
  ["org auth:web", "org auth web"],
  ["db:seed", "db:seed"],
])("%s", async (line, path) => {
  expect((await generate(Sf, settings).parse(line.split(" "))).path.join(" ")).toBe(path);
});

test.each([
  ["org:lsit", 'unknown-command: unknown command "lsit" (did you mean list?)'],
  ["ogr:list", 'unknown-command: unknown command "ogr:list" (did you mean org?)'],
  ["org:list:x", 'unknown-command: unknown command "x"'],
])("%s is refused", async (line, error) => expect(await refusal(Sf, line, settings)).toBe(error));

test("without the setting, the word is one name", async () => {
  expect(await refusal(Sf, "org:list")).toMatch(/^unknown-command/);
});
