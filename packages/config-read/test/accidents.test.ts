import Ajv from "ajv";
import { configSchema } from "tagline";
import { declare, load, refusal, running } from "./daemon.js";

const Root = declare({
  options: {
    name: { type: "string" },
    dir: { type: "path" },
    mode: { type: "integer", base: 8 },
    pin: { type: "integer", base: 8, secret: true },
    peer: { type: ["string"], separator: "," },
    arg: { type: ["string"] },
    label: { type: { map: "string" } },
    token: { type: "string", secret: true },
  },
  commands: { other: { options: { note: { type: "string" } } } },
});
Object.assign(Root.prototype, { execute() {} });

/** The values that one file gives, and its warnings. */
async function read(file, text) {
  const settings = { Root, envPrefix: "D", dotenv: true, config: { paths: file === ".env" ? [] : [file] } };
  const { stderr } = await running({ [file]: text }, "", settings);
  return { ...(await load({ [file]: text }, "", settings)), warnings: stderr.split("\n").slice(0, -1) };
}

test.each([
  ["c.ini", 'name = "C:\\temp\\new"', { name: "C:\temp\new" }, "double each backslash"],
  ["c.ini", 'label = a:"..\\bin"', { label: new Map([["a", "..\bin"]]) }, "read as an escape"],
  ["c.toml", 'name = "C:\\temp\\new"', { name: "C:\temp\new" }, "single quotes"],
  ["c.toml", 'arg = ["\\\\host\\new", "D:\\\\a\\build"]', { arg: ["\\host\new", "D:\\a\build"] }, "single quotes"],
  ["c.toml", 'dir = "/logs\\today"', { dir: "/logs\today" }, "single quotes"],
  ["c.yaml", 'name: "%TEMP%\\app"', { name: "%TEMP%\x07pp" }, "single quotes"],
  ["c.json", '{"name": "C:\\temp"}', { name: "C:\temp" }, "double each backslash"],
  [".env", 'D_NAME="C:\\new"', { name: "C:\new" }, "single quotes"],
  ["c.yaml", "name: &Xy7pq", { name: undefined }, "starts with & in quotes"],
  ["c.yaml", "name: #fff", { name: undefined }, "starts with # in quotes"],
  [".env", "D_NAME=abc#def", { name: "abc" }, "cut at #"],
  [".env", 'D_NAME="abc', { name: '"abc' }, "the quote is part of the value"],
  [".env", "D_NAME abc", { name: undefined }, "write NAME=value"],
  [".env", "set D_NAME=abc", { name: undefined }, "write NAME=value"],
  ["c.ini", "name = x #home", { name: "x #home" }, "put a space after the #"],
  ["c.json", '{"mode": 420}', { mode: 0o420 }, 'write "420" in quotes if that is meant, else "644"'],
  ["c.toml", "mode = 644", { mode: 0o644 }, 'write "644" in quotes'],
  ["rc", "name = 'a'\nmode = 0644", { name: "'a'", mode: 0o644 }, "since line 3 is not TOML"],
  ["c.ini", "  mode: 1", { name: "a\nmode: 1" }, "continues the value above"],
])("%s with %j keeps its meaning, and draws one warning", async (file, text, values, warning) => {
  const { warnings, ...given } = await read(file, `${text.startsWith(" ") ? "name = a" : ""}\n${text}\n`);
  for (const [name, value] of Object.entries(values)) expect(given[name]).toEqual(value);
  expect(warnings).toEqual([expect.stringMatching(`^warning: ${file}:2: `)]);
  expect(warnings[0]).toContain(warning);
});

test.each([
  ["c.toml", 'name = "two\\nlines"\ndir = "C:\\\\temp\\\\Zo\\u00eb"\narg = [\'C:\\new\', "C:\\\\a\\n"]\nmode = 0o644'],
  ["c.toml", '[other]\nnote = "C:\\temp"'],
  ["c.yaml", "name: &none\ntoken: *none\ndir: # later\nmode: 0644\narg: [&unused a]"],
  ["c.json", '{"mode": "644", "pin": 7}'],
  ["c.ini", 'mode = 644\nname = #fff\narg = "x #y"\narg = a#b ; note\nlabel = a:"x #y"\ntoken = \'a\''],
  [".env", "OTHER=a#b\nOTHER 1\nD_NAME=a#b\nD_NAME=a #b\nD_TOKEN='a#b'#c\nD_DIR\nD_MODE # later"],
  ["rc", "name = 'a'"],
  ["rc", 'name = "a"\nmode = 0644'],
])("%s with %j draws no warning", async (file, text) => expect((await read(file, text)).warnings).toEqual([]));

test.each([
  ["c.ini", 'token = "C:\\t4242"'],
  ["c.ini", "token = x #4242"],
  ["c.ini", "token = abc\n  x4242=="],
  ["c.yaml", "token: &4242"],
  ["c.json", '{"pin": 4242}'],
  [".env", "D_TOKEN=4242#4242"],
  ["rc", "token = '4242'\nmode = 0644"],
])("what is said of %s with %j shows no part of the secret", async (file, text) => {
  const settings = { Root, envPrefix: "D", dotenv: true, config: { paths: file === ".env" ? [] : [file] } };
  const { stderr } = await running({ [file]: text }, "", settings);
  expect(stderr).toMatch(/^(warning|error): \S+:\d: /);
  expect(stderr).not.toMatch(/4242|10222/);
});

test.each([
  ["c.ini", "peer = a, b", ["a", "b"]],
  ["c.ini", 'peer = "a, b"', ["a", " b"]],
  ["c.yaml", "peer: a , b", ["a", "b"]],
  ["c.yaml", "peer: 'a, b'", ["a", " b"]],
  [".env", "D_PEER=a, b", ["a", "b"]],
  [".env", 'D_PEER="a, b"', ["a", " b"]],
])("spaces round a separator in %s: %j", async (file, text, peer) => {
  expect(await read(file, text)).toMatchObject({ peer, warnings: [] });
});

describe("a YAML key that means nothing", () => {
  test.each([
    "x-base: &b {name: a}\n<<: *b",
    "defaults: &b {name: a}\nother:\n  <<: *b\n<<: *b",
    "shared:\n  - &n a\nname: *n",
    "greeting: &n a\nname: *n",
    "x-spare: {one: &unused 1, two: 2}\nname: a",
  ])("may hold an anchor: %j", async (text) => {
    expect(await read("c.yaml", text)).toMatchObject({ name: "a", warnings: [] });
  });

  test.each(["nmae: &n a\ntoken: *n", "base: &b {name: a}", "name: &n a\nspare: *n", "x-base: {name: a}"])(
    "is otherwise unknown: %j",
    async (text) => expect(await refusal({ "c.yaml": text }, "", { Root })).toContain("unknown"),
  );
});

describe("an indented INI line", () => {
  test.each([
    ["name = one\n  two ; note\n; comment\n\tthree: 3\n  mode = 7", { name: "one\ntwo\nthree: 3", mode: 7 }],
    ['arg =\n  a\n  [::1]:80\n  "b=c"\n  http://h/?q=1', { arg: ["a", "[::1]:80", "b=c", "http://h/?q=1"] }],
    ["peer = a, b,\n  c", { peer: ["a", "b", "c"] }],
    ["[label]\na = 1\n  2\n  [other]\n  note = x", { label: new Map([["a", "1\n2"]]) }],
  ])("continues a value where it cannot be a key: %j", async (text, values) => {
    expect(await read("c.ini", text)).toMatchObject({ ...values, warnings: [] });
  });

  test.each(["  name = a\n  b", 'name = "a"\n  b', "[other]\n  b"])("has nothing to continue in %j", async (text) => {
    expect(await refusal({ "c.ini": text }, "", { Root })).toContain("c.ini:2: expected key=value");
  });
});

test("a sample quotes a number that is not decimal", async () => {
  const Root = declare({ options: { mode: { type: "integer", base: 8, initial: 0o644 } } });
  expect((await running({}, "--sample-config", { Root })).stdout).toContain('mode = "644"');
});

test.each([
  [String.raw`^[\w-.]+\_\-$`, "a-._-", "a!_-"],
  [String.raw`^\d-\@$`, "1-@", "1@"],
  ["^a{b$", "a{b", undefined],
  [String.raw`^\p{L}$`, "p{L}", undefined],
])("the schema's form of /%s/ is valid under the u flag, or left out", async (source, good, bad) => {
  const schema = await configSchema(declare({ options: { name: { type: "string", pattern: new RegExp(source) } } }));
  const passes = new Ajv({ strict: false }).compile(schema);
  expect([passes({ name: good }), passes({ name: bad ?? "" })]).toEqual([true, bad === undefined]);
});

test("NUL is an empty config on Windows alone", async () => {
  const { platform } = process;
  expect(await refusal({}, "--config NUL", { Root })).toContain("no such file");
  Object.defineProperty(process, "platform", { value: "win32" });
  try {
    expect(await load({ "c.ini": "name = a" }, "--config NUL", { Root })).not.toHaveProperty("name", "a");
  } finally {
    Object.defineProperty(process, "platform", { value: platform });
  }
});
