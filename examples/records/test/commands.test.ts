import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { generate } from "tagline";
import { check } from "tagline/testing";
import { scratch } from "#support/processes";
import { Records, settings } from "../src/records.js";
import { MAIN, serve, start } from "./server-process.js";

const BINARY = Buffer.from([0, 255, 10, 128]);
let server;
const ok = (...argv) => server.ok(...argv);
const refusal = async (...argv) => (await server.records(...argv)).error?.message;
beforeAll(async () => {
  server = await serve(scratch({ "index.md": "first\n", "my logo.png": BINARY }));
});

test("the classes are sound", async () => {
  expect(await check(Records, settings)).toEqual([]);
});

test("each edit is a version, and the old ones stay", async () => {
  const token = await ok("new", "Docs", "index.md");
  writeFileSync(join(server.cwd, "index.md"), "Second Thoughts\n");
  expect(await ok("file", "add", token, "index.md", "my logo.png")).toBe("version 2");
  expect(await ok("search", "second thoughts")).toBe(`${token}  unreviewed  ada  Docs`);
  expect(await ok("rename", token, "Better docs")).toBe("version 3");
  expect(await ok("file", "rm", token, "index.md")).toBe("version 4");
  expect(await ok("file", "ls", token)).toBe("my logo.png  4 bytes");
  expect(await ok("file", "cat", token, "--at", "1")).toBe("first");
  expect(await ok("versions", token)).toMatch(/^3 +\S+ +Better docs +index.md, my logo.png$/m);
  await ok("file", "export", token, "out");
  expect(readFileSync(join(server.cwd, "out/my logo.png"))).toEqual(BINARY);
  expect(await refusal("file", "export", token, "out")).toBe("cannot export to out");
  expect(await refusal("file", "cat", token, "--at", "9")).toBe("the last version is 4");
  expect(await refusal("rename", token, "Mine", "-u", "bob")).toBe("only its author, ada, can edit the record");
  expect(await refusal("rename", token, " ")).toMatch(/^the title must be/);
});

test.each([
  [[], ["publish", "censor"]],
  [["publish"], ["archive", "censor"]],
  [["publish", "archive"], []],
  [["censor"], []],
])("after %j the legal changes are %j", async (steps, legal) => {
  const allowed: string[] = [];
  for (const change of ["publish", "archive", "censor"]) {
    const token = await ok("new", "Status");
    for (const step of steps) await ok(step, token, "-r", "why");
    if (!(await refusal(change, token, "-r", "why"))) allowed.push(change);
  }
  expect(allowed).toEqual(legal);
});

test("a censored record keeps none of its text", async () => {
  const token = await ok("new", "Buy pills", "index.md");
  await ok("censor", token, "--reason", "spam");
  expect(JSON.parse(await ok("show", token, "--json"))).toMatchObject({
    title: "(censored)",
    reason: "spam",
    versions: [],
  });
  expect(await ok("list", "--status", "censored", "--mine")).toContain(token);
  expect(await ok("list", "--status", "public,archived")).not.toContain(token);
});

test("comments are threaded, and each user has one vote", async () => {
  const token = await ok("new", "Talk");
  expect(await refusal("comment", "add", token, "early")).toBe("cannot comment: the record is unreviewed, not public");
  await ok("publish", token);
  await ok("comment", "add", token, "one");
  await ok("comment", "add", token, "two\n\x1b[2J");
  await ok("comment", "reply", token, "1", "rude", "-u", "bob");
  for (const [user, vote] of [
    ["ada", "down"],
    ["ada", "up"],
    ["bob", "up"],
  ])
    await ok("comment", "vote", token, "2", vote, "-u", user);
  await ok("comment", "censor", token, "3", "-r", "tone");
  expect((await ok("comment", "list", token)).split("\n")).toEqual([
    "#2 ada, score 2",
    "| two",
    "| \\u001b[2J",
    "#1 ada, score 0",
    "| one",
    "    #3 bob, score 0",
    "    | (censored: tone)",
  ]);
  expect(await refusal("comment", "reply", token, "9", "x")).toBe("the record has no comment 9");
});

test("a unique prefix is enough, and tokens complete from the server", async () => {
  const tokens: string[] = [];
  // Of 17 tokens, two must start with the same digit.
  for (let count = 0; count < 17; count++) tokens.push(await ok("new", "Many", "index.md"));
  const token = tokens.find((each, at) => tokens.findIndex((other) => other[0] === each[0]) < at)!;
  expect(await ok("show", token.slice(0, 12).toUpperCase())).toContain(token);
  expect(await refusal("show", token[0])).toMatch(/starts \d+ tokens/);
  const complete = (...argv) => generate(Records, settings).complete(argv, { env: server.env });
  expect(await complete("show", token.slice(0, 12))).toEqual([{ value: token, description: "Many (unreviewed)" }]);
  expect(await complete("file", "cat", token, "")).toEqual([{ value: "index.md" }]);
});

test("watch replays and follows events until SIGINT", async () => {
  const earlier = await ok("new", "Earlier");
  const { events } = JSON.parse(await ok("stats", "--json"));
  const watch = start(["watch", "--after", `${events - 1}`], server.cwd, server.env);
  await watch.see(new RegExp(`${earlier}  create by ada`));
  await ok("publish", earlier);
  await watch.see(/set-status by ada/);
  watch.child.kill("SIGINT");
  const { status, output } = await watch.ended;
  expect([status, output.match(/^\S+/gm)]).toEqual([0, [`${events}`, `${events + 1}`]]);
});

test("results come in other formats, and a file's bytes stay whole in a pipe", async () => {
  const token = await ok("new", "=Sum, all", "my logo.png");
  expect(await ok("search", "=Sum", "--format", "csv", "--columns", "token,title")).toBe(
    `token,title\n${token},"'=Sum, all"`,
  );
  expect((await server.records("file", "cat", token, "my logo.png")).stdoutBytes).toEqual(BINARY);
  expect(await ok("file", "cat", token, "my logo.png", "--json")).toBe('{"name":"my logo.png","base64":"AP8KgA=="}');
});

test("a plugin adds the hints that all commands share", async () => {
  const guarded = await serve(scratch(), ["--admin-key", "sesame"]);
  const { stderr } = await guarded.records("publish", await guarded.ok("new", "Docs"), "--json");
  expect(JSON.parse(stderr).error).toMatchObject({ kind: "forbidden", hint: expect.stringContaining("ADMIN_KEY") });
  guarded.child.kill();
  await guarded.ended;
  expect((await guarded.records("list")).stderr).toMatch(/ECONNREFUSED.*\nhint: start one with 'records serve'/);
});

test("an alias and an external command extend it", async () => {
  const token = await ok("new", "Aliased");
  const home = scratch();
  mkdirSync(join(home, ".config/records"), { recursive: true });
  writeFileSync(join(home, ".config/records/config.toml"), '[alias]\ntodo = "list --status unreviewed"\n');
  writeFileSync(join(home, "records-hello"), '#!/bin/sh\necho "hello $1"; exit 3\n', { mode: 0o755 });
  const run = (...args) => start(args, home, { RECORDS_SERVER: server.url, PATH: home }).ended;
  expect((await run("todo")).output).toContain(`${token}  unreviewed  ada  Aliased\n`);
  expect(await run("hello", "you")).toMatchObject({ status: 3, output: "hello you\n" });
});

test("an agent works as the user that the server was started for", async () => {
  const client = new Client({ name: "test", version: "1" });
  const args = [MAIN, "--server", server.url, "--user", "bot", "mcp"];
  await client.connect(new StdioClientTransport({ command: process.execPath, args, env: { HOME: server.cwd } }));
  try {
    const { tools } = await client.listTools();
    expect(tools.filter(({ annotations }) => annotations!.destructiveHint).map(({ name }) => name)).toEqual([
      "comment_censor",
      "archive",
      "censor",
    ]);
    expect(Object.keys(tools[0]!.inputSchema.properties!)).toEqual(["timeout", "title", "files"]);
    const made = (await client.callTool({ name: "new", arguments: { title: "--json" } })).structuredContent;
    expect(await ok("list", "--mine", "-u", "bot")).toBe(`${made.token}  unreviewed  bot  --json`);
  } finally {
    await client.close();
  }
});
