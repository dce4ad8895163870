import { Command, generate, Option, Positional, Subcommand } from "tagline";
import { userAliases } from "tagline/plugins";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";
import { outcome, Tool } from "./tool.js";

const cwd = scratch({
  "tool/config.toml": `
    [alias]
    co = "pr checkout"
    fix = "co -b 'a fix'"
    pr = "raw hidden"
    help = "raw hidden"
    ping = "pong"
    pong = "--repo x ping"
    sh = "!echo hi"
    open = "co 'x"
    none = ""`,
  "other.yaml": "alias:\n  co: raw other\n",
});
const env = { XDG_CONFIG_HOME: cwd };
const settings = { name: "tool", config: true, plugins: [userAliases()] };
const run = (line) => outcome(line.split(" "), { cwd, env, settings });

test("an alias stands for its words, after the root's options too, and may use another", async () => {
  expect(await run("--repo co co co")).toEqual(["pr checkout", null, "co"]);
  expect(await run("fix 7")).toEqual(["pr checkout", "a fix", "7"]);
  expect(await run("--config other.yaml co 1")).toEqual(["other", "1"]);
});

test("it never hides a real command, and the table stands beside a command named alias", async () => {
  expect(await run("pr checkout")).toEqual(["pr checkout", null]);
  expect(await run("alias co")).toEqual(["alias", null, "co"]);
  expect((await invoke(Tool, ["help"], { env, settings })).stdout).toMatch(
    /Your aliases:\n +co +pr checkout\n +fix .*\n +ping/,
  );
});

test.each([
  ["ping", 'cannot use the alias "ping" of the config file: it refers to itself: ping -> pong -> ping'],
  ["sh", /alias "sh".* never runs a shell/],
  ["open", /alias "open".* a ' is never closed/],
  ["none", /alias "none".* expected a command/],
  ["--alias.x=y co", 'unknown option "--alias.x"'],
])("%s is refused", async (line, message) => {
  expect(await run(line)).toMatch(message);
});

test("TAB offers an alias, and completes through it", async () => {
  const tab = async (...argv) => (await generate(Tool, settings).complete(argv, { env })).map(({ value }) => value);
  expect(await tab("fi")).toEqual(["fix"]);
  expect(await tab("co", "--bo")).toEqual(["--body"]);
});

/** The options of a run whose config file has these aliases. */
function withAliases(alias, more = {}) {
  const cwd = scratch({ "tool/config.json": JSON.stringify({ alias }) });
  return { env: { XDG_CONFIG_HOME: cwd }, settings: { ...settings, ...more } };
}

test.each([
  ["-b $1", "$1", 'the alias "x" passes $1 as text'],
  ['-b "by ${2}"', "by ${2}", "passes ${2} as text"],
  ["-b $@", "$@", "passes $@ as text"],
  ["-b '$1'", "$1", undefined],
  [String.raw`-b \$1`, "$1", undefined],
  [String.raw`-b C:\data`, "C:data", 'the alias "x": a backslash is dropped'],
  ["-b —body", "—body", "long dash"],
])("%s keeps its value, and is explained if it looks like a mistake", async (words, body, warning) => {
  const { stdout, stderr } = await invoke(Tool, ["x"], withAliases({ x: `pr checkout ${words}` }));
  expect(JSON.parse(stdout)).toEqual(["pr checkout", body]);
  expect(stderr).toEqual(warning ? expect.stringContaining(warning) : "");
});

test("their heading is in the program's language", async () => {
  const options = withAliases({ x: "pr" }, { messages: { "heading.aliases": "Kürzel" } });
  expect((await invoke(Tool, ["--help"], options)).stdout).toContain("Kürzel:");
});

describe("a secret in an alias", () => {
  class Login extends Command {
    @Option({ type: "boolean", short: "v" }) verbose;
    @Option({ type: "string", short: "t", secret: true }) token;
    @Option({ type: "string" }) region;
    @Positional({ type: "string", required: true }) user;
    @Positional({ type: "uint32", secret: true }) pin;
    execute() {}
  }
  class Vault extends Command {
    @Subcommand(async () => Login) login;
  }
  const SHOWN = {
    "login --token hush --region eu": "login --token [redacted] --region eu",
    "login --token='hu sh' ada": "login --token=[redacted] ada",
    "login -vthush": "login -vt[redacted]",
    "login ada hush": "login ada [redacted]",
    "login ada --token": "login ada --token",
    "a4 hush --region eu": "a4 [redacted] --region eu",
    "logn --token hush": "logn --token [redacted]",
    "login --tokn=hush": "login --tokn=[redacted]",
    "login --token 'hush": "login --token [redacted]",
  };
  const options = withAliases(Object.fromEntries(Object.keys(SHOWN).map((text, index) => [`a${index}`, text])));

  test("is masked in TAB, and nothing else is", async () => {
    const listed = await generate(Vault, settings).complete(["a"], options);
    expect(listed.map(({ description }) => description)).toEqual(Object.values(SHOWN));
  });

  test.each(["--help", "--show-config", "a0 --bad", "a3", "a6", "a7", "a8", "help a0"])(
    "is not in %s",
    async (line) => {
      const { stdout, stderr } = await invoke(Vault, line.split(" "), options);
      expect(stdout + stderr).toMatch(/login|logn|a8|a0/);
      expect(stdout + stderr).not.toMatch(/hu ?sh/);
    },
  );
});
