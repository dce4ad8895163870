import { invoke } from "tagline/testing";
import { declare, parse, refusal } from "./declare.js";

const aliases = [
  "org",
  { name: "user", deprecated: true },
  { name: "u", deprecated: "use -o" },
  { name: "was", hidden: true },
];
const remove = { tags: { aliases: [{ name: "delete", deprecated: true }] }, execute() {} };
const Tool = declare({ options: { target: { type: "string", aliases } }, commands: { remove } });

test.each([
  ["remove --org a --was b", ""],
  ["remove --user a --user b", "warning: --user is deprecated: use --target\n"],
  ["delete -u a", "warning: delete is deprecated: use remove\nwarning: -u is deprecated: use -o\n"],
])("%s works", async (line, stderr) => {
  expect(await invoke(Tool, line.split(" "))).toMatchObject({ exitCode: 0, stderr });
});

test("an old name is neither suggested nor abbreviated", async () => {
  expect(await refusal(Tool, "remove --usr a")).toBe('unknown-option: unknown option "--usr"');
  expect(await refusal(Tool, "del", { abbreviations: true })).toMatch(
    /^unknown-command: unknown command "del"(?!.*delete)/,
  );
});

test("of several variables, the first that is set counts", async () => {
  const Gh = declare({ options: { port: { type: "uint16", env: ["A", "B"], required: true } } });
  expect(await parse(Gh, "", { env: { A: "1", B: "x" } })).toEqual({ port: 1 });
  expect(await parse(Gh, "", { env: { A: "", B: "2" } })).toEqual({ port: 2 });
  expect(await refusal(Gh, "", { env: { B: "x" } })).toContain("for --port (from B)");
  expect(await refusal(Gh, "")).toContain("from the variable A or B");
});
