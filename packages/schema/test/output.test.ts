import { allowsKey, outputKeys, outputSchema, outputTypes } from "@tagline/schema";
import { z } from "zod";
import * as mini from "zod/mini";

const Issue = z.object({
  id: z.int().describe("Its number"),
  updatedAt: z.date(),
  size: z.bigint().optional(),
  author: z.object({ login: z.string() }).nullable(),
  labels: z.array(z.object({ name: z.string() })),
  fields: z.record(z.string(), z.string()),
});
const issues = outputSchema(z.array(Issue), "list");

const summary = (schema) =>
  outputKeys(schema).map(({ key, types, required }) => `${key}${required ? "" : "?"}: ${types?.join("|") ?? "any"}`);

test("a library's schema describes values as show writes them", () => {
  expect(outputTypes(issues)).toEqual(["array"]);
  expect(summary(issues)).toEqual([
    "id: integer",
    "updatedAt: string",
    "size?: string",
    "author: null|object",
    "labels: array",
    "fields: object",
    "author.login: string",
    "labels[]: object",
    "labels[].name: string",
  ]);
  expect(outputKeys(issues)[0].description).toBe("Its number");
  expect(outputKeys(issues).flatMap(({ key, inList }) => (inList ? [key] : []))).toEqual(["labels[]", "labels[].name"]);
});

test("plain JSON Schema is copied", () => {
  const tag = { type: "object", properties: { id: { type: "integer" } } };
  expect(outputSchema(tag, "view")).toEqual(tag);
  expect(outputSchema(tag, "view")).not.toBe(tag);
});

test.each([
  ["a schema that cannot convert itself", mini.string(), "this zod schema cannot produce JSON Schema"],
  ["a class", class Row {}, "expected a JSON Schema"],
  ["a list of keys", ["id"], "expected a JSON Schema"],
  ["an instance", new Date(), "expected a JSON Schema"],
])("%s is refused", (_, tag, message) => {
  expect(() => outputSchema(tag, "view")).toThrow(`view: "output": ${message}`);
});

test.each([
  ["author.login", true],
  ["fields.anything", true],
  ["author.name", false],
  ["id.x", false],
  ["labels.name", false],
  ["title", false],
])("whether a row may have %s", (key, expected) => {
  expect(allowsKey(issues, key)).toBe(expected);
});

test("a key is required only if every alternative has it, and allOf adds keys", () => {
  const part = (name, type) => ({ properties: { id: { type }, [name]: {} }, required: ["id", name] });
  const schema = {
    allOf: [{ $ref: "#/$defs/a~1b" }, { oneOf: [part("file", "string"), part("url", "integer")] }],
    $defs: { "a/b": { properties: { state: { enum: ["open", null] } } } },
  };
  expect(summary(schema)).toEqual(["state?: null|string", "id: integer|string", "file?: any", "url?: any"]);
});

test("a schema that contains itself is listed once, and allows any depth", () => {
  const schema = { properties: { name: { type: "string" }, parent: { $ref: "#" } }, anyOf: [{ $ref: "#" }] };
  expect(summary(schema)).toEqual(["name?: string", "parent?: object"]);
  expect([allowsKey(schema, "parent.parent.name"), allowsKey(schema, "parent.nmae")]).toEqual([true, false]);
});

test("schemas that all refer to each other yield a bounded list", () => {
  const names = [..."abcdefghijkl"];
  const links = Object.fromEntries(names.map((name) => [name, { $ref: `#/$defs/${name}` }]));
  const $defs = Object.fromEntries(names.map((name) => [name, { properties: { ...links, [`${name}Id`]: {} } }]));
  expect(outputKeys({ $ref: "#/$defs/a", $defs }).length).toBeLessThan(5100);
});
