import { Subcommand } from "tagline";
import { declare, load, refusal, running } from "./daemon.js";

test.each([
  "db.host=h",
  "[db]\nhost=h",
  "[DB]\ndb.host=h",
  "[database options]\nhost=h",
  "[Application Options]\nDB.Host=h",
  "[remote]\ndb.host=h",
])("%j reaches a group", async (text) => expect((await load({ "c.ini": text }, "remote add")).db.host).toBe("h"));

test("a command's section overrides its parent's option, only when it runs", async () => {
  const files = { "c.ini": "peer=a\n[stop]\npeer=b\n[Application Options]\npeer=c" };
  expect((await load(files, "stop")).peer).toEqual(["b"]);
  expect((await load(files)).peer).toEqual(["a", "c"]);
});

test("another command's section is neither checked nor loaded", async () => {
  const Root = declare({ commands: { stop: {} } });
  const loader = jest.fn();
  Subcommand(loader)(Root.prototype, "report");
  expect(await refusal({ "c.toml": "[report]\nanything = 1" }, "stop", { Root })).toBe("accepted");
  expect(loader).not.toHaveBeenCalled();
});

test.each([
  ["prot=1", 'c.ini:1: unknown key "prot" (did you mean port?)'],
  ["[db]\nhots=1", 'c.ini:2: unknown key "hots" (did you mean host?)'],
  ["[remot]\na=1", 'c.ini:1: unknown section "remot" (did you mean remote?)'],
  ["[db]\nport=1", 'c.ini:2: unknown key "port" (it belongs above the first section)'],
  ["fetch=1", 'c.ini:1: unknown key "fetch" (it belongs in the section [remote.add])'],
  ["no-dry-run=1", 'c.ini:1: unknown key "no-dry-run" (set dry-run to false)'],
  ["db=1", 'c.ini:1: "db" is a section, so it holds keys and not a value'],
])("%j is refused", async (text, message) => {
  expect(await refusal({ "c.ini": text }, "remote add")).toBe(`config: ${message}`);
});

test("unknownKeys softens the error", async () => {
  const run = (unknownKeys) => running({ "c.ini": "prot=1" }, "--config c.ini", { config: { unknownKeys } });
  expect(await run("warn")).toMatchObject({
    exitCode: 0,
    stderr: 'warning: c.ini:1: unknown key "prot" (did you mean port?)\n',
  });
  expect(await run("ignore")).toMatchObject({ exitCode: 0, stderr: "" });
});

test("the config tag renames or withholds a key, and an alias is a key", async () => {
  const type = "string";
  const Root = declare({
    options: { a: { type, config: "other" }, b: { type, config: false }, c: { type, aliases: ["old"] } },
  });
  expect(await load({ "c.ini": "other=1\nold=2" }, "", { Root })).toEqual({ a: "1", c: "2" });
  expect(await refusal({ "c.ini": "b=1" }, "", { Root })).toContain("cannot be set in a file");
});

test("names that differ only in dashes need their exact spelling", async () => {
  const Root = declare({ options: { reSign: { type: "string" }, resign: { type: "string" } } });
  expect(await load({ "c.ini": "re-sign=1\nresign=2" }, "", { Root })).toEqual({ reSign: "1", resign: "2" });
  expect(await refusal({ "c.ini": "re_sign=1" }, "", { Root })).toContain("write re-sign or resign");
});

test.each([
  ["c.json", '{"__proto__": {"bad": 1}, "constructor": {"prototype": {"bad": 1}}, "label": {"__proto__": "x"}}'],
  ["c.toml", 'label.__proto__ = "x"\n[__proto__]\nbad = 1\n[constructor.prototype]\nbad = 1'],
  ["c.yaml", "__proto__: {bad: 1}\nlabel: {__proto__: x}"],
  ["c.ini", "label=__proto__:x\n[__proto__]\nbad=1"],
])("__proto__ in %s changes nothing", async (file, text) => {
  const fields = await load({ [file]: text }, "", { config: { paths: [file], unknownKeys: "ignore" } });
  expect([...fields.label]).toEqual([["__proto__", "x"]]);
  expect("bad" in fields).toBe(false);
});

test("a dotted TOML key in a map is one key, and a nested table gets the hint to quote it", async () => {
  const { label } = await load({ "c.toml": '[label]\nexample.org = "a"\nexample.com = "b"' });
  expect(Object.fromEntries(label)).toEqual({ "example.org": "a", "example.com": "b" });
  expect(await refusal({ "c.toml": '[label.example]\norg = "a"' })).toContain(
    "put a key that holds a dot in double quotes",
  );
});

test.each([
  ["[label]\na = x\n  http://h/?q=1", { label: new Map([["a", "x\nhttp://h/?q=1"]]) }],
  ["peer =\n  http://h/a=b", { peer: ["http://h/a=b"] }],
])("an indented address that cannot be a key continues the value in %j", async (text, values) => {
  expect(await load({ "c.ini": text })).toMatchObject(values);
});
