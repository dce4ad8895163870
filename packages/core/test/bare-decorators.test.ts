import { Command, Define, Group, Option, Positional, Subcommand } from "tagline";
import { declare, refusal } from "./declare.js";

class Tool extends Command {}

test.each([
  [Option, "@Option()"],
  [Positional, "@Positional()"],
  [Subcommand, "@Subcommand(Child)"],
  [Group, "@Group(Class)"],
])("%p without its parentheses says what to write, under either standard", (decorator, fix) => {
  expect(() => decorator(Tool.prototype, "port")).toThrow(`Tool.port: write ${fix} with its parentheses`);
  expect(() => decorator(undefined, { kind: "field", name: "port" })).toThrow(`port: write ${fix} with`);
});

test("so do a bare @Define, and a field whose type cannot be found", async () => {
  expect(() => Define(Tool)).toThrow("Tool: write @Define({ … })");
  expect(await refusal(declare({ options: { port: {} } }), "")).toMatch(/Demo\.port: .*add a type tag, such as/);
});
