import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import Ajv from "ajv/dist/2020";
import { project } from "#support/processes";
import { until } from "#support/terminal";
import { TOOL } from "./compiled.js";

const cwd = project({ "tool.js": TOOL, "my.toml": "level = 7\n", words: "--force" });

async function connect(args: string[]) {
  const env = { HOME: cwd, TOOL_TOKEN: "sesame" };
  const transport = new StdioClientTransport({ command: process.execPath, args, cwd, env, stderr: "pipe" });
  const server = { client: new Client({ name: "test", version: "1" }), transport, stderr: "", faults: [] as Error[] };
  transport.stderr!.on("data", (chunk) => (server.stderr += chunk));
  server.client.onerror = (error) => server.faults.push(error);
  await server.client.connect(transport);
  return server;
}

let server: Awaited<ReturnType<typeof connect>>;
beforeAll(async () => (server = await connect(["tool.js", "--user", "bot", "mcp", "--config", "my.toml", "--json"])));
afterAll(() => server.client.close());
// The client hears of any line on stdout that is no message.
afterEach(() => expect(server.faults).toEqual([]));

const call = (name, values, options?) => server.client.callTool({ name, arguments: values }, undefined, options);
const create = async (values) => (await call("issue_create", values)).structuredContent;
const texts = ({ content }) => content.map(({ text }) => text);

test("the tools are the visible commands that have an effect", async () => {
  const { tools } = await server.client.listTools();
  expect(server.client.getServerVersion()).toEqual({ name: "tool", version: "1.2.3" });
  expect(tools.map(({ name, annotations }) => [name, annotations])).toEqual([
    ["issue_create", { readOnlyHint: false }],
    ["act", { readOnlyHint: true, destructiveHint: false }],
    ["purge", { readOnlyHint: false, destructiveHint: true }],
    ["ids", { readOnlyHint: true, destructiveHint: false }],
  ]);
  await expect(call("debug", {})).rejects.toThrow('there is no tool "debug"');
});

test("a schema comes from the tree, without what is hidden, secret or fixed", async () => {
  const { description, inputSchema } = (await server.client.listTools()).tools[0]!;
  expect(description).toBe("File an issue");
  expect(inputSchema).toEqual({
    type: "object",
    properties: {
      level: { type: "number" },
      trace: { type: "boolean" },
      title: { type: "string", description: "What is wrong" },
      body: { type: "string" },
      force: { type: "boolean" },
      priority: { type: "integer", minimum: 1, maximum: 255, default: 3 },
      label: { type: "array", items: { type: "string", enum: ["bug", "docs"] }, default: ["bug"] },
      weight: { type: "object", additionalProperties: { type: "number" }, default: { a: 1.5 } },
      wait: { type: "string", description: expect.stringMatching(/30s.*At most 1h/), default: "5s" },
      id: {
        anyOf: [
          { type: "integer", minimum: 0 },
          { type: "string", pattern: "^[+-]?\\d+$" },
        ],
      },
      release: { type: "string", pattern: "^v\\d$" },
    },
    required: ["title"],
    additionalProperties: false,
  });
  expect(new Ajv().validate(inputSchema, { title: "x", id: "9007199254740993" })).toBe(true);
});

test("a call runs on fresh instances, with the server's line, config and environment", async () => {
  const values = { title: "A", priority: 9, label: ["docs"], weight: { b: 2 }, id: "9007199254740993", force: true };
  expect(await create({ ...values, wait: "1m", level: 1 })).toMatchObject({ ...values, wait: 60_000, level: 1 });
  const result = await call("issue_create", { title: "B", priority: null, trace: true });
  const fresh = { force: false, priority: 3, runs: 1, user: "bot", level: 7, hasToken: true };
  expect(result).toMatchObject({ isError: false, structuredContent: fresh });
  const { _text, ...data } = result.structuredContent;
  expect([_text, ...texts(result)]).toEqual(["traced issue create\n", _text, JSON.stringify(data)]);
  expect((await call("act", { how: "list" })).structuredContent).toEqual({ result: [1, 2] });
});

test.each(["--force", "--help", "--", "-", "@words", "@@x", "@-", "", "--token=x", "a\nb"])(
  "%j is only a value",
  async (text) => {
    expect(await create({ title: text, body: text })).toMatchObject({ title: text, body: text, force: false });
  },
);

test.each([
  ...["token", "shard", "zone", "user", "tool.token", "config", "help", "format", "constructor"].map(
    (key) => [{ title: "x", [key]: "y" }, "unknown-option"] as const,
  ),
  [{}, "missing-argument"],
  [{ title: { a: 1 } }, "invalid-value"],
  [{ title: "x", priority: 0 }, "invalid-value"],
  [{ title: "x", label: ["other"] }, "invalid-choice"],
])("%j is refused as %s", async (values, kind) => {
  expect(await call("issue_create", values)).toMatchObject({
    isError: true,
    structuredContent: { error: { kind, exitCode: 2 } },
  });
});

test("a failure is a tool error with its kind and hint, and no secret", async () => {
  const error = { kind: "denied", message: "bad key [redacted]", hint: "log in", causes: [], exitCode: 4 };
  expect(await call("act", { how: "fail" })).toEqual({
    isError: true,
    structuredContent: { error },
    content: [{ type: "text", text: JSON.stringify({ error }) }],
  });
  expect((await create({ title: "empty" })).error.hint).toBe("use a sentence");
  expect(await call("act", { how: "code" })).toMatchObject({
    isError: true,
    structuredContent: { error: { exitCode: 3 } },
  });
});

test("each of several calls gets its own output, and stray output goes to stderr", async () => {
  const results = await Promise.all(["a", "b", "c"].map((text) => call("act", { how: "talk", text })));
  expect(results.map(texts)).toEqual([["a\n".repeat(5)], ["b\n".repeat(5)], ["c\n".repeat(5)]]);
  await until(() => server.stderr.includes("late c"));
  expect(server.stderr).toMatch(/^starting\n/);
});

test("output past the limit is cut, and says so", async () => {
  const rows = await call("act", { how: "rows" });
  expect(rows.structuredContent).toEqual({
    result: Array.from({ length: 100 }, (_, id) => ({ id })),
    truncated: true,
    _text: "[The data was cut at 1001 bytes. Ask for less.]",
  });
  expect(texts(await call("act", { how: "large" }))).toEqual([
    "é".repeat(500),
    "[The output was cut at 1001 of 6001 bytes.]",
    '{"truncated":true}',
    `{"text":"${"x".repeat(992)}`,
    "[The data was cut at 1001 bytes. Ask for less.]",
  ]);
});

test.each(["cancellation", "SIGTERM"])("%s aborts ctx.signal, and cleanup runs", async (how) => {
  const { client, transport } = how === "SIGTERM" ? await connect(["tool.js", "mcp"]) : server;
  const [text, stopping] = [join(cwd, how), new AbortController()];
  const log = () => (existsSync(text) ? readFileSync(text, "utf8") : "");
  const params = { name: "act", arguments: { how: "wait", text } };
  const ended = client.callTool(params, undefined, { signal: stopping.signal }).catch(() => undefined);
  await until(log);
  if (how === "SIGTERM") process.kill(transport.pid!, how);
  else stopping.abort();
  await ended;
  await until(() => log() === "waiting\naborted true\n", log);
});
