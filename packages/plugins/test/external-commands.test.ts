import { chmodSync } from "node:fs";
import { join } from "node:path";
import { Command, generate, Positional } from "tagline";
import { externalCommands } from "tagline/plugins";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";
import { Tool } from "./tool.js";

const SCRIPT = `#!/bin/sh\nprintf '[%s]' "\${0##*/}" "$@"; exit 6\n`;
const PROGRAMS = [
  "bin/tool-foo",
  "bin/tool-pr",
  "bin/tool-dir/x",
  "later/tool-foo",
  "later/tool-plain",
  "tool-here",
  "near/tool-near",
];
const cwd = scratch({ ...Object.fromEntries(PROGRAMS.map((name) => [name, SCRIPT])), "bin/tool-plain": "text" });
for (const name of PROGRAMS) chmodSync(join(cwd, name), 0o755);
const env = { PATH: `:.:near:${cwd}/bin:${cwd}/absent:${cwd}/later:` };
const settings = { name: "tool", plugins: [externalCommands()] };
const run = (...argv) => invoke(Tool, argv, { cwd, env, settings });

test("the words and the exit code pass exactly", async () => {
  expect(await run("--repo", "r", "foo", "", "a b", "--help", "--", "$x")).toMatchObject({
    exitCode: 6,
    stdout: "[tool-foo][][a b][--help][--][$x]",
  });
  expect((await run("plain")).stdout).toBe("[tool-plain]");
});

test.each(["here", "near", "dir", "dir/x", "dir/../tool-foo", ""])("%j is not run", async (name) => {
  expect(await run(name)).toMatchObject({ stdout: "", error: { kind: "unknown-command" } });
});

test("root help and TAB list them, but for one that a real command hides", async () => {
  expect((await run("--help")).stdout).toContain("External commands:\n  foo\n  plain\n\n");
  expect(await generate(Tool, settings).complete(["p"], { env })).toEqual([{ value: "pr" }, { value: "plain" }]);
});

test("a root that takes the word itself neither runs nor lists them", async () => {
  class Greet extends Command {
    @Positional() name = "";
    execute = () => console.log(this.name);
  }
  expect((await invoke(Greet, ["foo"], { env, settings })).stdout).toBe("foo\n");
  expect((await invoke(Greet, ["--help"], { env, settings })).stdout).not.toContain("foo");
});

test("a known command does not read PATH", async () => {
  const read = jest.fn();
  expect(
    (await invoke(Tool, ["pr", "checkout"], { env: Object.defineProperty({}, "PATH", { get: read }), settings }))
      .exitCode,
  ).toBe(0);
  expect(read).not.toHaveBeenCalled();
});
