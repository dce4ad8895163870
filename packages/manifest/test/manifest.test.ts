import { Command, generate, Option, Plugin, Subcommand } from "tagline";
import { manifest } from "tagline/manifest";
import { z } from "zod";
import { declare } from "../../core/test/declare.js";

const of = (spec, settings = {}) => manifest(generate(declare(spec), { name: "demo", ...settings }));

test.each([
  [
    { type: ["number"], takes: "2-2" },
    { value: "required", takes: { least: 2, most: 2 } },
  ],
  [
    { type: ["string"], takes: "0+" },
    { value: "optional", takes: { least: 0, most: null } },
  ],
  [
    { type: "string", takes: "0-1", optionalValue: "all" },
    { value: "optional", optionalValue: "all" },
  ],
  [
    { type: "string", dashValue: true, fromFile: true },
    { dashValue: true, fromFile: true, csv: false },
  ],
  [
    { type: { map: "string" }, delimiter: "::", csv: true, initial: new Map([["a", "b"]]) },
    { delimiter: "::", csv: true, defaultValues: ["a::b"] },
  ],
  [
    { type: "string", negatable: true },
    { negatable: true, negatives: ["no-it"] },
  ],
  [
    { type: "boolean", negatable: "headed" },
    { negatable: false, negatives: ["headed"] },
  ],
  [
    { type: "boolean", requires: ["--key"], conflicts: ["-j"] },
    { requires: ["--key"], conflicts: ["-j"] },
  ],
  [
    { type: "boolean", aliases: ["new", { name: "old", deprecated: "use --it" }] },
    { longs: ["it", "new", "old"], oldNames: [{ name: "old", deprecated: "use --it" }] },
  ],
  [
    { type: "string", env: ["A", "B"] },
    { env: "A", variables: ["A", "B"] },
  ],
  [
    { type: "string", pattern: /a/i },
    { pattern: "a", patternFlags: "i" },
  ],
  [{ type: "string", description: "\x1b[1mBold\x1b[22m" }, { description: "Bold" }],
  [
    { type: "string", long: false, short: "i" },
    { key: "it", longs: [] },
  ],
  [{ optionalValue: true }, { type: "string", value: "optional", trueIfBare: true, takes: { most: 1 } }],
  [{ type: { name: "integer", parse: Number } }, { type: "integer", customType: true }],
  [
    { type: "uint8", base: 2, project: true },
    { customType: false, base: 2, project: true, eager: false },
  ],
])("an option %j", async (tags, expected) => {
  expect((await of({ options: { it: tags } })).command.options[0]).toMatchObject(expected);
});

test("a rule names an option of its group as a user types it", async () => {
  const options = { cert: { type: "string", requires: ["--key", "--debug"] }, key: { type: "string" } };
  const { command } = await of({
    options: { debug: { type: "boolean" } },
    groups: { tls: { options, tags: { namespace: "tls" } } },
  });
  expect(command.options.find(({ key }) => key === "tls.cert").requires).toEqual(["--tls.key", "--debug"]);
});

test("nothing of a secret's or a masked default is written", async () => {
  const token = { type: "string", secret: true, initial: "hunter2", optionalValue: "hunter2" };
  const whole = await of({ options: { token, user: { type: "string", initial: "hunter2", defaultMask: "you" } } });
  expect(JSON.stringify(whole)).not.toContain("hunter2");
  expect(whole.command.options.slice(0, 2)).toMatchObject([{ hasDefault: true }, { default: "you" }]);
});

test("commands, lazy ones too, with settings, topics and what plugins add", async () => {
  const Exec = declare({
    slots: { shellWords: { type: ["string"], afterDashes: true } },
    define: { effect: "destroy", footer: "Take care." },
  });
  class Extras extends Plugin {
    @Option() timing = false;
    @Subcommand(declare({}), { raw: true, aliases: [{ name: "js", hidden: true }] }) node;
  }
  class Tool extends Command {
    @Subcommand(async () => ({ default: Exec })) exec;
  }
  const topics = { environment: { description: "Variables", text: "TOOL_HOME" } };
  const whole = await manifest(
    generate(Tool, { plugins: [Extras], topics, topicSeparator: ":", version: async () => "2.0" }),
  );
  expect(whole).toMatchObject({
    manifestVersion: 1,
    version: "2.0",
    topicSeparator: ":",
    topics: [{ name: "environment", ...topics.environment }],
    plugins: ["Extras"],
  });
  expect(whole.command.options[0]).toMatchObject({ longs: ["timing"], plugin: "Extras", builtin: false });
  expect(whole.command.commands.slice(0, 3)).toMatchObject([
    { effect: "destroy", footer: "Take care.", slots: [{ key: "shell-words", afterDashes: true }] },
    { name: "node", raw: true, plugin: "Extras", oldNames: [{ name: "js", hidden: true }] },
    { name: "help", builtin: true },
  ]);
  expect(Object.values(whole.command)).not.toContain(undefined);
});

test("declared output is written as JSON Schema", async () => {
  const { command } = await of({ define: { output: z.array(z.object({ id: z.number() })), confirm: false } });
  expect(command).toMatchObject({
    confirm: false,
    helpIfEmpty: false,
    output: { type: "array", items: { properties: { id: { type: "number" } }, required: ["id"] } },
  });
});

test("a schema that cannot be converted is a mistake in its command", async () => {
  const output: Record<string, unknown> = { type: "array" };
  output.items = output;
  await expect(of({ define: { output } })).rejects.toMatchObject({
    kind: "definition",
    message: expect.stringMatching(/^Demo: "output": /),
  });
});

test("released keys keep their order, and new ones follow them", async () => {
  const { command } = await of({ slots: { file: { type: "file", required: true } } });
  expect(Object.keys(command.slots[0]).join(" ")).toBe(
    "field key type shape valueName least most defaultValues hasDefault csv fromFile variables prompt hidden secret " +
      "skipInvalid conditional afterDashes customType",
  );
});
