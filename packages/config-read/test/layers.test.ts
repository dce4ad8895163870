import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { configDirectories } from "@tagline/core";
import { generate } from "tagline";
import { scratch } from "#support/processes";
import { Daemon, declare, load, refusal, running } from "./daemon.js";

/** Loads with each source setting one option to a text. */
function loadFrom(given, Root, overEnv) {
  const line = (source, write) => (given[source] ? write(...given[source]) : "");
  const files = {
    "low.ini": line("low", (key, text) => `${key}=${text}`),
    "high.yaml": line("high", (key, text) => `${key}: "${text}"`),
    ".env": line("dotenv", (key, text) => `D_${key.toUpperCase()}=${text}`),
  };
  const env = given.env ? { [`D_${given.env[0].toUpperCase()}`]: given.env[1] } : {};
  const config = { paths: ["low.ini", "absent.toml", "high.yaml"], overEnv };
  return load(
    files,
    line("argv", (key, text) => `--${key}=${text}`),
    { Root, env, envPrefix: "D", dotenv: true, config },
  );
}

const KINDS = {
  single: [{ type: "integer", initial: 9 }, "1", "2", 1],
  list: [{ type: ["string"], initial: ["z"] }, "a", "b", ["a"]],
  map: [{ type: { map: "integer" }, initial: new Map([["z", 9]]) }, "a=1", "b=2", new Map([["a", 1]])],
  counter: [{ type: "counter", initial: 9 }, "2", "3", 2],
  negatable: [{ type: "boolean", negatable: true, initial: true }, "false", "true", false],
};

describe.each([
  [false, ["argv", "env", "dotenv", "high", "low"]],
  [true, ["argv", "high", "low", "env", "dotenv"]],
])("with overEnv %s", (overEnv, order) => {
  const pairs = order.flatMap((upper, rank) => [...order.slice(rank + 1), "default"].map((lower) => [upper, lower]));
  test.each(pairs)("%s replaces %s", async (upper, lower) => {
    for (const [tags, winning, losing, value] of Object.values(KINDS)) {
      const given = { [upper]: ["it", winning], [lower]: ["it", losing] };
      expect(await loadFrom(given, declare({ options: { it: tags } }), overEnv)).toEqual({ it: value });
    }
    const rival = { type: "string", xor: "net", required: true };
    const Root = declare({ options: { aa: rival, bb: rival } });
    expect(await loadFrom({ [upper]: ["bb", "1"], [lower]: ["aa", "2"] }, Root, overEnv)).toEqual({ bb: "1" });
  });
});

test("--no-NAME and -v replace a file's values", async () => {
  expect(await load({ "c.ini": "dry-run=1\nverbose=3" }, "--no-dry-run -v")).toMatchObject({
    dryRun: false,
    verbose: 1,
  });
});

test("two rivals in one file conflict", async () => {
  const Root = declare({ options: { aa: { type: "string", xor: "x" }, bb: { type: "string", xor: "x" } } });
  expect(await refusal({ "c.ini": "aa=1\nbb=2" }, "", { Root })).toBe(
    "conflict: aa (from c.ini:1) cannot be used with bb (from c.ini:2)",
  );
});

describe("finding the file", () => {
  const home = scratch({
    ".config/demo/config.yml": "port: 1",
    "xdg/demo/config.toml": "port = 2",
    "xdg/demo/config.ini": "",
  });
  const XDG_CONFIG_HOME = join(home, "xdg");

  test("follows each platform's convention", () => {
    expect(configDirectories({ HOME: "/h", XDG_CONFIG_HOME: "relative" }, "linux")).toEqual(["/h/.config"]);
    expect(configDirectories({ HOME: "/h" }, "darwin")).toEqual(["/h/Library/Application Support", "/h/.config"]);
    expect(configDirectories({ APPDATA: "C:\\a" }, "win32")).toEqual(["C:\\a"]);
    expect(configDirectories({}, "linux")).toEqual([]);
  });

  test("prefers the option, then its variable, then the default place", async () => {
    const files = { "a.ini": "port=3", "b.ini": "port=4" };
    const port = async (line, env) => (await load(files, line, { config: { short: "C" }, envPrefix: "D", env })).port;
    expect(await port("", {})).toBe(80);
    expect(await port("", { HOME: home })).toBe(1);
    expect(await port("", { HOME: home, XDG_CONFIG_HOME })).toBe(2);
    expect(await port("", { HOME: home, D_CONFIG: "a.ini" })).toBe(3);
    expect(await port("-C b.ini", { HOME: home, D_CONFIG: "a.ini" })).toBe(4);
  });

  test("warns of a default file that another hides", async () => {
    expect((await running({}, "", { env: { XDG_CONFIG_HOME } })).stderr).toMatch(
      /config\.ini is not read, because .*config\.toml/,
    );
  });

  test.each([
    ["--config no.toml", {}, "config: cannot read no.toml: no such file"],
    ["", { D_CONFIG: "no.toml" }, "config: cannot read no.toml (from D_CONFIG): no such file"],
    ["--config .", {}, "config: cannot read .: it is a directory"],
    ["--config=", {}, "config: --config needs a value"],
  ])("refuses %j", async (line, env, message) =>
    expect(await refusal({}, line, { env, envPrefix: "D" })).toBe(message),
  );

  test("leaves a program's own --config and its variable to the program", async () => {
    const settings = {
      Root: declare({ options: { config: { type: "string" } } }),
      envPrefix: "D",
      env: { D_CONFIG: "y" },
    };
    expect(await load({}, "--config x", settings)).toEqual({ config: "x" });
  });

  test("help needs no readable file", async () => {
    expect(await running({}, "--config no.toml --help")).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test("each parse reads the file again", async () => {
    const cwd = scratch({ "c.ini": "port=1" });
    const program = generate(Daemon, { config: { paths: ["c.ini"] } });
    expect((await program.parse([], { cwd })).root.port).toBe(1);
    writeFileSync(join(cwd, "c.ini"), "port=2");
    expect((await program.parse([], { cwd })).root.port).toBe(2);
  });
});

describe(".env", () => {
  const settings = { envPrefix: "D", dotenv: true, config: false };

  test.each([
    ["\ufeffexport D_NAME = a b  # note\r\n", "a b"],
    ['OTHER="x\nD_NAME=no"\nPASSED_ON\nD_NAME="a#\\nb" # "c"', "a#\nb"],
    ["D_NAME='$HOME\\'", "$HOME\\"],
    ["d_name=a", "a"],
    ['OTHER="{"a":"b"}"\nsource ./x\nif [ "$x ]; then\nD_NAME="{"c":1}"', '{"c":1}'],
    ["D_NAME=\nD_PORT=1", undefined],
  ])("%j", async (text, name) => expect((await load({ ".env": text }, "", settings)).name).toBe(name));

  test.each([
    ['A="1\n2"\nD_PORT=x', "(from D_PORT in .env:3)"],
    [Buffer.from("OTHER=café\nD_NAME=café", "latin1"), "config: .env:2: this is not UTF-8"],
  ])("%j is refused", async (text, message) =>
    expect(await refusal({ ".env": text }, "", settings)).toContain(message),
  );

  test("is read only on request, and may be a folder", async () => {
    expect((await load({ ".env": "D_PORT=1" }, "", { ...settings, dotenv: false })).port).toBe(80);
    expect((await load({ ".env/bin/python": "" }, "", settings)).port).toBe(80);
  });

  test("may name the config file", async () => {
    const files = { "dev.env": "D_CONFIG=c.ini", "c.ini": "port=5" };
    expect((await load(files, "", { envPrefix: "D", dotenv: "dev.env", config: true })).port).toBe(5);
  });
});
