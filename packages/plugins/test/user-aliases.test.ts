import { generate } from "tagline";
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
  ["ping", 'the alias "ping" refers to itself: "ping" -> "pong" -> "ping"'],
  ["sh", 'cannot use the alias "sh": it starts with !, and an alias never runs a shell'],
  ["open", `cannot use the alias "open": a ' is never closed`],
  ["none", 'cannot use the alias "none": it is empty'],
  ["--alias.x=y co", 'unknown option "--alias.x"'],
])("%s is refused", async (line, message) => {
  expect(await run(line)).toBe(message);
});

test("TAB offers an alias, and completes through it", async () => {
  const tab = async (...argv) => (await generate(Tool, settings).complete(argv, { env })).map(({ value }) => value);
  expect(await tab("fi")).toEqual(["fix"]);
  expect(await tab("co", "--bo")).toEqual(["--body"]);
});
