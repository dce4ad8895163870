import { TYPES } from "@tagline/core";
import { fieldSchema } from "@tagline/schema";
import Ajv from "ajv/dist/2020";
import { TYPE_ROWS } from "../src/types.js";

const schemaFor = (field, dialect = "mcp") =>
  JSON.parse(JSON.stringify(fieldSchema({ shape: "single", least: 0, most: 1, ...field }, dialect)));
const accepts = (schema, value) => new Ajv({ allowUnionTypes: true }).validate(schema, value);

test("every built-in type has a row", () => {
  expect(Object.keys(TYPE_ROWS).sort()).toEqual(Object.keys(TYPES).sort());
});

test.each(["interval", "integer", "duration", "uint8", "json", "constructor"])(
  "a custom type named %s is a custom type",
  (type) => {
    expect(schemaFor({ type, customType: true })).toEqual({ type: "string" });
    expect(schemaFor({ type, customType: true }, "config")).toEqual({ type: ["string", "number", "boolean"] });
  },
);

test.each(["config", "mcp"])("%s has the same bounds and patterns", (dialect) => {
  expect(schemaFor({ type: "int8", max: "9" }, dialect)).toMatchObject({ minimum: -128, maximum: 9 });
  const name = schemaFor({ type: "string", pattern: /^[\w-.]+$/.source }, dialect);
  expect([accepts(name, "a-b.c"), accepts(name, "a b")]).toEqual([true, false]);
  expect(accepts(schemaFor({ type: "string", trueIfBare: true }, dialect), true)).toBe(true);
});

test("only a config file may quote a number", () => {
  expect(["config", "mcp"].map((dialect) => accepts(schemaFor({ type: "integer" }, dialect), "5"))).toEqual([
    true,
    false,
  ]);
});

describe("for MCP", () => {
  test("every schema has a type, and every array has items", () => {
    const check = (schema) => {
      if (schema.anyOf) return schema.anyOf.forEach(check);
      expect(typeof schema.type).toBe("string");
      if (schema.type === "array") check(schema.items);
    };
    for (const type of Object.keys(TYPES)) check(schemaFor({ type, shape: "list" }));
  });

  test("the choices of a number are in its description", () => {
    const schema = schemaFor({ type: "integer", choices: ["2048", "4096"] });
    expect(schema).toEqual({ type: "integer", description: "One of 2048, 4096" });
  });

  test.each([
    [{ type: "number", defaultValues: ["Infinity"] }, undefined],
    [{ type: "integer", min: "1", defaultValues: ["0"] }, undefined],
    [{ type: "integer", defaultValues: ["1.5"] }, undefined],
    [{ type: "string", choices: ["a"], defaultValues: ["none"] }, undefined],
    [{ type: "string", pattern: "^v", defaultValues: ["latest"] }, undefined],
    [{ type: "string", shape: "list", least: 2, most: null, defaultValues: ["a"] }, undefined],
    [{ type: "number", shape: "map", most: null, defaultValues: ["a=1", "b=NaN"] }, undefined],
    [{ type: "string", shape: "map", most: null, defaultValues: ["a=b=c"] }, { a: "b=c" }],
    [{ type: "uint64", defaultValues: ["9007199254740993"] }, "9007199254740993"],
    [{ type: "integer", base: 8, defaultValues: ["644"] }, "644"],
    [{ type: "json", defaultValues: ['{"a":[1]}'] }, { a: [1] }],
  ])("the default of %j fits its schema, or is left out", (field, expected) => {
    const schema = schemaFor(field);
    expect(schema.default).toEqual(expected);
    if (expected) expect(accepts(schema, expected)).toBe(true);
  });
});
