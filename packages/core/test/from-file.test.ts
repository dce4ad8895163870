import { truncateSync } from "node:fs";
import { join } from "node:path";
import { Readable } from "node:stream";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";
import { declare, parse, refusal } from "./declare.js";

const cwd = scratch({
  plain: "é\n\n",
  crlf: "é\r\n",
  bom: "\ufeffé\n",
  utf16: Buffer.from("\ufeffé\r\n", "utf16le"),
  cr: "é\r",
  dos: "é\r\n\x1a",
  lines: "a\r\nb\rc\r\n",
  at: "@plain",
  empty: "",
  huge: "",
  "dir/a": "",
});
truncateSync(join(cwd, "huge"), 2 ** 31);

const Tool = declare({
  options: {
    data: { type: "string", fromFile: true, env: "DATA" },
    port: { type: "uint16", fromFile: true },
    pin: { type: "uint16", fromFile: true, secret: true },
    field: { type: { map: "string" }, fromFile: true },
    hosts: { type: ["string"], fromFile: true, separator: "\n" },
    other: { type: "string" },
  },
  slots: { body: { type: "string", fromFile: true } },
});
const io = (env = {}) => ({ cwd, env, stdin: Readable.from([Buffer.from("piped\n")]) });

test.each([
  ["@plain", "é\n"],
  ["@crlf", "é"],
  ["@cr", "é"],
  ["@dos", "é"],
  ["@lines", "a\r\nb\rc"],
  ["@bom", "é"],
  ["@utf16", "é"],
  ["@at", "@plain"],
  ["@empty", ""],
  ["@-", "piped"],
  ["@@plain", "@plain"],
  ["a@plain", "a@plain"],
])("%s", async (word, text) => {
  expect(await parse(Tool, ["--data", word, "--other", word], io())).toMatchObject({ data: text, other: word });
  expect(await parse(Tool, [word], io())).toMatchObject({ body: text });
});

test("a list with an item on each line takes any line ends", async () => {
  expect(await parse(Tool, "--hosts @lines", io())).toMatchObject({ hosts: ["a", "b", "c"] });
});

test.each(["a\n\n", "a\nb \n"])(
  "a blank that is hard to see stays in such a list, with a warning: %j",
  async (list) => {
    const execute = jest.fn();
    const List = declare({ options: { hosts: { type: ["string"], fromFile: true, separator: "\n" } }, execute });
    const { stderr } = await invoke(List, ["--hosts", "@list"], { cwd: scratch({ list }) });
    expect(stderr).toMatch(/^warning: line 2 of "list" is blank or has spaces/);
    expect(execute.mock.contexts[0].hosts).toEqual(list.split("\n").slice(0, 2));
  },
);

test("a map's value can come from a file", async () => {
  const { field } = await parse(Tool, "--field a=@crlf --field.b @crlf --field c=@@x", io());
  expect(Object.fromEntries(field)).toEqual({ a: "é", b: "é", c: "@x" });
});

test.each([
  [{ DATA: "@crlf" }, "@crlf"],
  [{ DATA_FILE: "crlf" }, "é"],
  [{ DATA: "a", DATA_FILE: "absent" }, "a"],
])("the environment %j", async (env, data) => expect(await parse(Tool, "", io(env))).toMatchObject({ data }));

test.each([
  ["--data @absent", {}, /cannot read "absent" for --data: .*write @@/],
  ["@dir", {}, /cannot read "dir" for <BODY>: .*(folder|directory)/],
  ["--data @huge", {}, /cannot read "huge" for --data: it is larger than 10 MB$/],
  ["--data @", {}, /the path after @ is missing/],
  ["--data @- @-", {}, /cannot read stdin for <BODY>: it can be read only once/],
  ["", { DATA_FILE: "absent" }, /cannot read "absent" for --data \(from DATA_FILE\)/],
  ["--port @crlf", {}, /invalid value "é" for --port \(from "crlf"\)/],
  ["--pin @crlf", {}, /invalid value for --pin \(from "crlf"\)/],
])("%s with %j is refused", async (line, env, message) => {
  const error = await refusal(Tool, line, io(env));
  expect(error).toMatch(/^invalid-value/);
  expect(error).toMatch(message);
});
