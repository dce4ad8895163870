import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Command, Define, Option, Subcommand } from "tagline";
import { ask, confirm, safeguards } from "tagline/ask";
import { mcp } from "tagline/mcp";
import { show } from "tagline/output";
import { callTool, listTools } from "./serve.js";

const ran: string[] = [];
beforeEach(() => ran.splice(0));

@Define({ effect: "read" })
class View extends Command {
  @Option({ type: "string", long: "repo.name" }) repo?: string;
  @Option({ type: "boolean" }) andPurge = false;

  async execute() {
    if (this.andPurge) await this.ctx.run(["purge", "--yes"]);
    await show(this.ctx, { repo: await ask(this, "repo") });
  }
}

@Define({ effect: "write" })
class Close extends Command {
  async execute() {
    await confirm(this.ctx, "Close 3 issues?");
    ran.push("close");
  }
}

@Define({ effect: "destroy" })
class Purge extends Command {
  execute() {
    ran.push("purge");
  }
}

class Tool extends Command {
  @Subcommand(View) view?: View;
  @Subcommand(Close) close?: Close;
  @Subcommand(Purge) purge?: Purge;
}

const settings = { plugins: [mcp(), safeguards()], envPrefix: "TOOL", config: true };
const call = (name, values, options?) => callTool(Tool, name, values, { settings, ...options });
const errorOf = async (...args) => (await call(...args)).structuredContent.error;

test("ask names the argument to add", async () => {
  expect(await errorOf("view", {})).toMatchObject({
    kind: "missing-option",
    hint: expect.stringMatching(/^add the argument "repo_name"/),
  });
  expect((await call("view", { repo_name: "a/b" })).structuredContent).toEqual({ repo: "a/b" });
});

test.each(["close", "purge"])("%s runs only with yes", async (name) => {
  const { inputSchema } = (await listTools(Tool, { settings })).find((tool) => tool.name === name);
  expect(Object.keys(inputSchema.properties)).toEqual(["yes"]);
  expect(await errorOf(name, {})).toMatchObject({ kind: "missing-option", hint: 'add the argument "yes"' });
  expect(await errorOf(name, { yes: false })).toMatchObject({ kind: "missing-option" });
  expect(ran).toEqual([]);
  await call(name, { yes: true });
  expect(ran).toEqual([name]);
});

test("--yes on the server's line confirms every call", async () => {
  await call("purge", {}, { argv: ["--yes", "mcp"] });
  expect(ran).toEqual(["purge"]);
});

const cwd = mkdtempSync(join(tmpdir(), "tagline-"));
writeFileSync(join(cwd, "my.toml"), "[mcp]\nread-only = true\n");
afterAll(() => rmSync(cwd, { recursive: true }));

describe.each([
  ["the flag", { argv: ["--read-only", "mcp"] }],
  ["a variable", { env: { TOOL_READ_ONLY: "1" } }],
  ["the config of mcp alone", { argv: ["--config", "my.toml", "mcp"], cwd }],
])("when %s makes the server read-only", (_, options) => {
  test("only the tools that read are listed", async () => {
    expect((await listTools(Tool, { settings, ...options })).map(({ name }) => name)).toEqual(["view"]);
  });

  test.each([
    ["purge", { yes: true }, "read-only"],
    ["view", { "and-purge": true }, "read-only"],
    ["view", { "and-purge": true, "read-only": false }, "unknown-option"],
  ])("%s with %j is refused", async (name, values, kind) => {
    expect([(await errorOf(name, values, options)).kind, ran]).toEqual([kind, []]);
  });
});
