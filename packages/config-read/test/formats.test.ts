import { join } from "node:path";
import fc from "fast-check";
import { parse, stringify } from "smol-toml";
import { generate } from "tagline";
import { scratch } from "#support/processes";
import { readToml } from "../src/formats/toml.js";
import { Daemon, declare, load, refusal } from "./daemon.js";

const FILES = {
  "c.toml": `name = "Zoë"\nport = 8_080\ndry-run = true\nverbose = 2\npeer = [\n  "a", # first\n  'b',\n]\nid = 18446744073709551615\nlabel = { Env = "prod" }\n[db]\nhost = "h"\n[remote.add]\nfetch = true\n`,
  "c.yaml": `name: Zoë\nport: 8080\ndry_run: yes\nverbose: 2\npeer:\n  - a\n  - b\nid: 18446744073709551615\nlabel:\n  Env: prod\ndb:\n  host: h\nremote:\n  add:\n    fetch: true\n`,
  "c.json": `// note\n{\n"name": "Zoë", "port": 8080, "dryRun": true, "verbose": 2, "peer": ["a", "b",],\n"id": 18446744073709551615, "label": {"Env": "prod"}, "db.host": "h", "remote": {"add": {"fetch": true}},\n}\n`,
  "c.conf": `[Application Options]\nName = Zoë   ; a name\nport=8080\ndryrun=\nverbose=true\nverbose=\npeer=a\npeer="b"\nid=18446744073709551615\nlabel=Env:"prod"\n[Database Options]\ndb.host=h\n[remote.add]\nfetch=1\n`,
};
const EXPECTED = {
  name: "Zoë",
  port: 8080,
  dryRun: true,
  verbose: 2,
  peer: ["a", "b"],
  id: 18446744073709551615n,
  label: new Map([["Env", "prod"]]),
  db: { host: "h" },
  remote: { add: { fetch: true } },
};
const SAVED = {
  clean: (text) => text,
  "a BOM": (text) => `\ufeff${text}`,
  "UTF-16LE": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16BE with no BOM": (text) => Buffer.from(text, "utf16le").swap16(),
  CRLF: (text) => text.replaceAll("\n", "\r\n"),
  CR: (text) => text.replaceAll("\n", "\r"),
  "no last newline": (text) => text.trimEnd(),
  "trailing spaces": (text) => text.replaceAll("\n", "  \n"),
};

describe.each(Object.entries(FILES))("%s", (name, text) => {
  test.each(Object.entries(SAVED))("saved with %s", async (_how, save) => {
    expect(await load({ [name]: save(text) }, "remote add")).toMatchObject(EXPECTED);
  });
  test("is recognised without an extension", async () => {
    expect(await load({ ".demorc": text }, "remote add")).toMatchObject(EXPECTED);
  });
  test("may be empty", async () => expect(await load({ [name]: "\n" })).toMatchObject({ port: 80 }));
  test("refuses a value in a legacy code page", async () => {
    expect(await refusal({ [name]: Buffer.from(text, "latin1") })).toMatch(/^config: c\.\w+:\d: this is not UTF-8/);
  });
});

test("a legacy code page is harmless in a comment", async () => {
  expect(await load({ "c.ini": Buffer.from("; café\nport=1", "latin1") })).toMatchObject({ port: 1 });
});

test.each([
  ["c.yaml", "name: 007", "007"],
  ["c.yaml", "name: 1.10", "1.10"],
  ["c.yaml", "name: no", "no"],
  ["c.yaml", "name: True", "True"],
  ["c.yaml", "name: 0x1F", "0x1F"],
  ["c.yaml", "name: |\n  a\n  b\n", "a\nb\n"],
  ["c.yaml", "name: null", undefined],
  ["c.yaml", "<<: [{name: a}, {name: b}]", "a"],
  ["c.yaml", "label: &l {name: a}\n<<: *l\nname: own\n---\n", "own"],
  ["c.json", '{"name": 1.10}', "1.10"],
  ["c.toml", "name = 1.10 # note", "1.10"],
  ["c.toml", "name = 1979-05-27 07:32:00Z", "1979-05-27 07:32:00Z"],
  ["c.toml", 'name = """\na "#" \\\n  b""""', 'a "#" b"'],
  ["c.toml", "name = '''it's [x]'''", "it's [x]"],
])("a string field gets %s's %j as written", async (file, text, name) => {
  expect((await load({ [file]: text })).name).toBe(name);
});

test("a number keeps its format's meaning in a numeric field", async () => {
  const options = {
    a: { type: "integer" },
    b: { type: "integer", base: 8 },
    c: { type: "integer", base: 8 },
    d: { type: "uint16" },
  };
  const Root = declare({ options });
  expect(await load({ "c.toml": "a = 0xff\nb = 0o755\nc = 644\nd = 8.0e1" }, "", { Root })).toEqual({
    a: 255,
    b: 0o755,
    c: 0o644,
    d: 80,
  });
});

test("a json field takes a structure or JSON text, and a separator splits a single value", async () => {
  const Root = declare({
    options: { a: { type: "json" }, b: { type: "json" }, c: { type: ["string"], separator: "," } },
  });
  const text = `b = '[1]'\nc = "x,y"\n[[a.rows]]\nn = 1\n[[a.rows]]\ns.t = "u"`;
  expect(await load({ "c.toml": text }, "", { Root })).toEqual({
    a: { rows: [{ n: 1 }, { s: { t: "u" } }] },
    b: [1],
    c: ["x", "y"],
  });
});

test("a choice may have another case, and a number spaces, but text stays as it is", async () => {
  const options = { a: { choices: ["info"] }, b: { choices: ["m", "M"] }, c: { type: "uint8" }, d: { type: "string" } };
  const files = { "c.json": '{"a": " INFO", "b": "M", "c": " 1 ", "d": " X "}' };
  expect(await load(files, "", { Root: declare({ options }) })).toEqual({ a: "info", b: "M", c: 1, d: " X " });
});

test("the TOML document agrees with smol-toml", async () => {
  const { value } = fc.letrec((tie) => ({
    value: fc.oneof(
      { maxDepth: 3 },
      fc.string(),
      fc.integer(),
      fc.boolean(),
      fc.array(tie("value")),
      fc.dictionary(fc.string(), tie("value")),
    ),
  }));
  const plain = (item) =>
    item.kind === "list"
      ? item.items.map(plain)
      : item.kind === "table"
        ? Object.fromEntries(item.pairs.map((pair) => [pair.key, plain(pair.value)]))
        : item.form === "string"
          ? item.text
          : JSON.parse(item.text);
  const agrees = fc.asyncProperty(fc.dictionary(fc.string(), value), async (data) => {
    const text = stringify(data);
    expect(JSON.stringify(plain(await readToml(text)))).toBe(JSON.stringify(parse(text)));
  });
  await fc.assert(agrees, { seed: 4, numRuns: 100 });
});

test("a relative path starts at the file", async () => {
  const cwd = scratch({ "etc/c.toml": 'data-dir = "../data"' });
  const { root } = await generate(Daemon, { config: true }).parse(["--config", "etc/c.toml"], { cwd, env: {} });
  expect(root.dataDir).toBe(join(cwd, "data"));
});

test.each([
  [
    "c.toml",
    "\n\nport = 70000",
    'invalid-value: invalid value "70000" for port (from c.toml:3): expected an integer from 0 to 65535',
  ],
  [
    "c.yaml",
    "peer:\n  - a\n  - [b]",
    "config: c.yaml:3: expected one value for peer, but found a list (if it is text, put it in double quotes)",
  ],
  ["c.json", '{"port": 1,\n"Port": 2}', 'config: c.json:2: "Port" is already set on line 1'],
  ["c.yaml", "label:\n  a: 1\n  a: 2", 'config: c.yaml:3: "a" is already set on line 2'],
  ["c.toml", "\nport\u00a0= 1", "(the line holds a no-break or wide space"],
  ["c.json", '{"name": \u201ca\u201d}', "(the line holds a curly quote"],
  ["c.json", "[]", "config: c.json:1: expected keys with values"],
  ["c.json", '{\n"port" 1}', "config: c.json:2: invalid JSON: colon expected"],
  ["c.yaml", "port: 1\n---\nport: 2", "config: c.yaml:3: a config file holds one YAML document"],
  ["c.yaml", "name: !env NAME", "config: c.yaml:1: invalid YAML: the value starts with a reserved character"],
  ["c.yaml", "peer: &a [*a]", "config: c.yaml:1: invalid YAML: the value starts with a reserved character"],
  ["c.toml", "\0\0\0\0", "config: c.toml:1: this is not UTF-8"],
])("%s with %j is refused", async (file, text, message) => {
  expect(await refusal({ [file]: text })).toContain(message);
});

test.each([
  ["c.toml", "token = hunter2"],
  ["c.yaml", "token: !hunter2"],
  ["c.yaml", "token: !hunter2!"],
  ["c.yaml", 'token: "\\Uhunter2!"'],
  ["c.yaml", "token: *hunter2"],
  ["c.yaml", "token: |hunter2"],
  ["c.json", '{"token": hunter2}'],
  ["c.ini", "token hunter2"],
  ["c.ini", 'token="hunter2'],
])("a syntax error in %s does not show the text %j", async (file, text) => {
  const message = await refusal({ [file]: text });
  expect(message).toMatch(/^config: c\.\w+:1: /);
  expect(message).not.toContain("hunter2");
});

describe("limits", () => {
  const deep = "[".repeat(100_000) + "]".repeat(100_000);
  const laughs = Array.from({ length: 20 }, (_, n) => `a${n + 1}: &a${n + 1} [${`*a${n},`.repeat(9)}]`).join("\n");
  test.each([
    ["c.ini", "larger than 10 MB", ";".repeat(10_000_001)],
    ["c.yaml", "more than 200000 lines", "\n".repeat(200_001)],
    ["c.toml", "accepted", `name = """${'"x'.repeat(4_000_000)}"""`],
    ["c.json", "more than 64 levels", `{"a":${deep}}`],
    ["c.yaml", "more than 64 levels", `a: ${deep}`],
    ["c.toml", "more than 64 levels", `a = ${deep}`],
    ["c.toml", "more than 64 levels", `${"a.".repeat(1000)}a = 1`],
    ["c.yaml", "more than 100000 values", `a0: &a0 x\n${laughs}`],
    ["c.yaml", "more than 1000 aliases", `name: &a x\npeer: [${"*a,".repeat(1001)}]`],
    ["c.ini", "more than 100000 values", "peer=a\n".repeat(100_001)],
    ["c.toml", "more than 100000 values", `a = [${"1,".repeat(100_001)}]`],
    ["c.json", "more than 100000 values", `{"peer":[${"1,".repeat(100_001)}]}`],
  ])("%s: %s", async (file, message, text) => {
    expect(await refusal({ [file]: text })).toContain(message);
  });
});
