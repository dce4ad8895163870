import { collect, Command, Define, generate, Option, Subcommand } from "tagline";
import { z } from "zod";
import { load } from "../src/collect/collector.js";
import { declare } from "./declare.js";

const optionWith = (tags) => collect(declare({ options: { every: tags } })).options[0];

test("a tag is copied to its node, and one that is left out or undefined gets the table's default", () => {
  expect(optionWith({ type: "string", project: true, local: undefined })).toMatchObject({
    project: true,
    local: false,
    requires: [],
  });
  expect(collect(declare({ define: { helpIfEmpty: true } }))).toMatchObject({ helpIfEmpty: true, confirm: true });
});

test("a lazy command gains its class's tags, under those of its mount and any change made through find", async () => {
  @Define({ description: "Defined", footer: "Defined", usage: "DEFINED", confirm: false, extraArgs: true })
  class Late extends Command {}
  class Tool extends Command {
    @Subcommand(async () => Late, { usage: "MOUNTED", hidden: true }) late;
  }
  const node = generate(Tool).find("late");
  Object.assign(node, { footer: "Changed", hidden: false });
  await load(node);
  expect(node).toMatchObject({ description: "Defined", footer: "Changed", usage: "MOUNTED", hidden: false });
  expect(node).toMatchObject({ confirm: false, extraArgs: true });
});

test.each([{ type: "object" }, z.object({ id: z.number() }), z.toJSONSchema(z.string())])(
  "output takes a schema (%#)",
  (output) => expect(collect(declare({ define: { output } })).output).toBe(output),
);

test("eager goes on a callback", () => {
  class Tool extends Command {
    @Option({ eager: true }) license() {}
  }
  expect(collect(Tool).options[0].eager).toBe(true);
});

test.each(["interval", "uint", "string", "value"])("a custom type named %s is its option's placeholder", (name) => {
  expect(optionWith({ type: { name, parse: String } }).valueName).toBe(name.toUpperCase());
});

test.each([
  [{ type: "uint16", base: 8 }, "EVERY"],
  [{ type: "bigint" }, "EVERY"],
  [{ type: z.string() }, "EVERY"],
  [{ type: "duration" }, "DURATION"],
])("the placeholder of a built-in type or a schema (%#)", (tags, placeholder) => {
  expect(optionWith(tags).valueName).toBe(placeholder);
});

describe("optionalValue: true", () => {
  test("with no type, it is a string that may follow the option", () => {
    expect(optionWith({ optionalValue: true })).toMatchObject({ trueIfBare: true, takes: { least: 0, most: 1 } });
  });

  test.each(["string", "path", "uint16", "date"])("with the type %s, the value must still be attached", (type) => {
    expect(optionWith({ type, optionalValue: true })).toMatchObject({ trueIfBare: true, takes: { most: 0 } });
  });

  test.each([{ name: "level", parse: String }, "json", { map: "boolean" }, ["string"]])(
    'with the type %j, it is still the text "true"',
    (type) => {
      expect(optionWith({ type, optionalValue: true })).toMatchObject({ trueIfBare: false, optionalValue: "true" });
    },
  );
});
