import Ajv from "ajv";
import fc from "fast-check";
import { parse } from "smol-toml";
import { configSchema, generate, Group } from "tagline";
import { Daemon, declare, load, running } from "./daemon.js";

const FORMATS = ["toml", "yaml", "json", "ini"];

/** Turns on each setting of a sample that has a value. */
function enabled(sample) {
  return sample.replace(/^( *)(?:#|;|\/\/) (?!.*<[\w=|]+>,?$)/gm, "$1");
}

test("--show-config gives each value and its source", async () => {
  const files = { "c.toml": 'token = "hunter2"\npeer = ["a"]\n[remote.add]\nfetch = true', ".env": "\nD_DB_HOST=h" };
  const { stdout, exitCode } = await running(files, "--config c.toml -vv remote add --show-config", {
    envPrefix: "D",
    dotenv: true,
    env: { D_NAME: "\x1b[2J" },
  });
  expect(exitCode).toBe(0);
  expect(stdout).toBe(`# read c.toml
name = "\\u001b[2J"       # variable D_NAME
port = 80                # default
dry-run = (not set)      # default
verbose = 2              # flag -v
peer = ["a"]             # c.toml:2
label = {}               # default
id = (not set)           # default
data-dir = (not set)     # default
token = ********         # c.toml:1
db.host = "h"            # variable D_DB_HOST in .env:2
remote.add.fetch = true  # c.toml:4
`);
});

test("--show-config tells where it looked, and needs no required value", async () => {
  const Root = declare({ options: { key: { type: "string", required: true } } });
  const { stdout } = await running({}, "--show-config", { Root, config: { paths: ["a.toml"] } });
  expect(stdout).toBe("# no file at a.toml\nkey = (not set)  # default\n");
});

test("--sample-config takes its format attached, detached or from the paths", async () => {
  const sample = async (line, config = true) => (await running({}, line, { config })).stdout;
  expect(await sample("--sample-config")).toContain("## What it is called\n# name = <NAME>\n\n# port = 80\n");
  expect(await sample("--sample-config yaml")).toContain("\ndb:\n");
  expect(await sample("--sample-config=json")).toContain('  // "port": 80,\n');
  expect(await sample("--sample-config", { paths: ["d.conf"] })).toContain("[Application Options]");
  expect((await running({}, "--sample-config xml")).error.kind).toBe("invalid-choice");
});

test("neither a sample nor a schema shows a secret default", async () => {
  const Root = declare({
    options: { key: { secret: true, initial: "hunter2" }, pin: { defaultMask: "-", initial: "hunter2" } },
  });
  const outputs = await Promise.all(["--sample-config", "--show-config"].map((line) => running({}, line, { Root })));
  for (const text of [...outputs.map(({ stdout }) => stdout), JSON.stringify(await configSchema(Root))]) {
    expect(text).toContain("pin");
    expect(text).not.toContain("hunter2");
  }
});

describe.each(FORMATS)("a %s sample", (format) => {
  const text = fc.oneof(
    fc.string({ unit: "binary" }),
    fc.stringMatching(/^[a ;#"'\\:=.[\]\n]*$/),
    fc.constantFrom("007", "no", "null", "~"),
  );
  const values = fc.record({
    string: text,
    boolean: fc.boolean(),
    counter: fc.nat(),
    number: fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0),
    int64: fc.bigInt(-(2n ** 63n), 2n ** 63n - 1n),
    duration: fc.nat(),
    bytes: fc.nat(),
    date: fc.date({ min: new Date(0), max: new Date(4e12), noInvalidDate: true }),
    json: fc.array(text),
    hex: fc.uint8Array(),
    list: fc.array(text),
    map: fc.array(fc.tuple(text, text)).map((pairs) => new Map(pairs)),
    octal: fc.nat(),
  });
  const SPECIAL = { list: { type: ["string"] }, map: { type: { map: "string" } }, octal: { type: "integer", base: 8 } };

  /** The same options at the top, in a namespace, in a command, and under names that the two share. */
  function program(initials, withDefaults, description) {
    const tagsOf = (name) => ({
      ...(SPECIAL[name] ?? { type: name }),
      description,
      initial: withDefaults ? initials[name] : undefined,
    });
    const options = Object.fromEntries(Object.keys(initials).map((name) => [name, tagsOf(name)]));
    const group = (namespace) => ({ tags: { namespace, title: "A Title" }, options });
    return declare({
      options,
      groups: { db: group("db.pool"), shared: group("string") },
      commands: { child: { tags: { name: "map" }, options: { own: tagsOf("list") } } },
    });
  }

  test("reads back equal once its settings are turned on", async () => {
    const property = fc.asyncProperty(values, text, async (initials, description) => {
      const { stdout } = await running({}, `--sample-config=${format}`, { Root: program(initials, true, description) });
      const Root = program(initials, false, description);
      const fields = await load({ [`c.${format}`]: enabled(stdout) }, "map", { Root });
      expect(fields).toEqual({ ...initials, db: initials, shared: initials, child: { own: initials.list } });
      if (format === "toml")
        expect(new Ajv({ strict: false }).validate(await configSchema(Root), parse(enabled(stdout)))).toBe(true);
    });
    await fc.assert(property, { seed: 4, numRuns: 25 });
  });

  test("changes nothing as it is", async () => {
    const { stdout } = await running({}, `--sample-config=${format}`);
    const shown = await running({ [`c.${format}`]: stdout }, `--config c.${format} remote add --show-config`);
    expect(shown.stdout).toMatch(/^# read .*\n(.*# default\n){11}$/);
  });
});

test("the schema accepts a good file and refuses bad ones", async () => {
  const schema = await configSchema(generate(Daemon, { name: "demo" }));
  expect(schema).toMatchObject({
    title: "demo",
    properties: { port: { default: 80 }, name: { description: "What it is called" } },
  });
  const valid = new Ajv({ allowUnionTypes: true }).compile(schema);
  expect(
    valid({ $schema: "x", port: 1, peer: ["a"], db: { host: "h" }, remote: { add: { fetch: true, port: 2 } } }),
  ).toBe(true);
  for (const bad of [{ port: 65536 }, { prot: 1 }, { db: { port: 1 } }, { stop: { port: "x" } }])
    expect(valid(bad)).toBe(false);
  expect(await configSchema(Daemon, { config: { unknownKeys: "warn" } })).toMatchObject({ additionalProperties: true });
});

test("a sample says which alternatives exclude each other, and calls none of their options required", async () => {
  const needed = { type: "string", required: true };
  const group = (options) => declare({ options }, class {});
  const Root = declare({ execute() {} });
  Group([group({ file: needed }), group({ url: needed })], { required: true })(Root.prototype, "source");
  Group([group({ cert: needed, key: needed })])(Root.prototype, "tls");
  const { stdout } = await running({}, "--sample-config", { Root });
  expect(stdout).toContain("## required, or one of: url\n## not with: url\n# file = ");
  expect(stdout).toContain("\n\n## needs: key\n# cert = ");
  expect(stdout).not.toContain("## required\n");
});
