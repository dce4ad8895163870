import { generate } from "tagline";
import { toArgv } from "tagline/manifest";
import { declare, parse } from "../../core/test/declare.js";

const Tool = declare({
  options: { log: { optionalValue: true }, port: { type: "uint16", min: 1024, optionalValue: true } },
  slots: { file: { type: "string" } },
  execute() {},
});

test.each([
  ["--log", { log: true }],
  ["--log out.txt", { log: "out.txt" }],
  ["--log=true", { log: "true" }],
  ["--port a", { port: true, file: "a" }],
  ["--port=8080", { port: 8080 }],
  ["--log -- a", { log: true, file: "a" }],
])("with optionalValue: true, %s parses, and toArgv writes its values back", async (line, values) => {
  expect(await parse(Tool, line)).toEqual(values);
  expect(await parse(Tool, await toArgv(generate(Tool), [], values))).toEqual(values);
});
