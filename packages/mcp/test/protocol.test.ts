// Each generation of the SDK as the server's peer, with each generation of the official client, over real pipes.
import { cpSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { Client as OlderClient } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport as OlderTransport } from "@modelcontextprotocol/sdk/client/stdio.js";
import { buildSync } from "esbuild";
import { exec, ROOT, scratch } from "#support/processes";
import { TOOL } from "./compiled.js";

/** The package is copied, since through a link it would find every SDK that this repository has. */
function install(peer?) {
  const folder = scratch({ "tool.mjs": TOOL });
  for (const name of ["dist", "package.json"]) {
    cpSync(join(ROOT, name), join(folder, "node_modules/tagline", name), { recursive: true });
  }
  const scope = "node_modules/@modelcontextprotocol";
  mkdirSync(join(folder, scope));
  if (peer) symlinkSync(join(ROOT, scope, peer), join(folder, scope, peer));
  return folder;
}

const folders = { server: install("server"), sdk: install("sdk") };
const info = { name: "test", version: "1" };
const serverIn = (cwd) => ({
  command: process.execPath,
  args: ["tool.mjs", "mcp"],
  cwd,
  env: { HOME: cwd },
  stderr: "ignore",
});
const line = (message) => `${JSON.stringify({ jsonrpc: "2.0", ...message })}\n`;
const act = (id, how, text?) => ({ method: "tools/call", params: { name: "act", arguments: { how, text } }, id });

async function connectOlder(cwd) {
  const client = new OlderClient(info);
  await client.connect(new OlderTransport(serverIn(cwd)));
  return { client, call: (params, options?) => client.callTool(params, undefined, options) };
}

async function connectCurrent(cwd) {
  const client = new Client(info, { versionNegotiation: { mode: "auto" } });
  await client.connect(new StdioClientTransport(serverIn(cwd)));
  return { client, call: (params, options?) => client.callTool(params, options) };
}

test.each([
  ["server", "current", "2026-07-28"],
  ["server", "older", undefined],
  ["sdk", "current", "2025-11-25"],
  ["sdk", "older", undefined],
])("with the peer %s, the %s client gets declared output, errors and progress", async (peer, generation, revision) => {
  const { client, call } = await (generation === "current" ? connectCurrent : connectOlder)(folders[peer]);
  try {
    expect(client.getNegotiatedProtocolVersion?.()).toBe(revision);
    // Once it has the list, a client checks each result against its outputSchema.
    const { tools } = await client.listTools();
    expect(tools.at(-1).outputSchema.properties.result).toEqual({ type: "array", items: { type: "integer" } });
    expect((await call({ name: "ids" })).structuredContent).toEqual({ result: [1, 2], _text: "from the cache\n" });
    const failed = await call({ name: "ids", arguments: { fail: true } });
    expect([failed.isError, failed.content[0].text]).toEqual([true, expect.stringContaining("no ids")]);
    const onprogress = jest.fn();
    await call({ name: "act", arguments: { how: "progress" } }, { onprogress });
    expect(onprogress).toHaveBeenLastCalledWith({ progress: 1, total: 2, message: "Working" });
    await expect(call({ name: "debug" })).rejects.toMatchObject({ code: -32602 });
  } finally {
    await client.close();
  }
});

describe.each(["server", "sdk"])("with the peer %s", (peer) => {
  const large = '\\"}{'.repeat(2_000_000);
  const input = [
    "nonsense\n\r\n",
    ...[0, "", "0x"].flatMap((id) => [
      line(act(id, "wait", "log")),
      line({ method: "notifications/cancelled", params: { requestId: id } }),
    ]),
    line({ id: "list", method: "tools/call", params: { name: "act", arguments: [] } }),
    line({ id: "nameless", method: "tools/call", params: {} }),
    line({ id: "params", method: "tools/call", params: [] }),
    line({ id: "version", method: "tools/list", jsonrpc: "1.0" }),
    line({ id: "method", method: "tools/eat" }),
    line(act("large", "list", large)),
    line(act("0", "linger")),
    line(act(7, "list")).trimEnd(),
  ].join("");
  let outcome;
  let replies;
  beforeAll(() => {
    outcome = exec("node", ["tool.mjs", "mcp"], { cwd: folders[peer], input, timeout: 50_000 });
    const messages = outcome.stdout.trim().split("\n").map(JSON.parse);
    replies = new Map(messages.map((message) => [message.id, message]));
  });

  test("a call with any id can be cancelled, and is then not answered", () => {
    expect([0, "", "0x"].filter((id) => replies.has(id))).toEqual([]);
  });

  test.each([
    ["list", -32602],
    ["nameless", -32602],
    ["params", -32602],
    ["version", -32600],
    ["method", -32601],
    ["large", -32600],
  ])("the bad request %s gets the code %d", (id, code) => {
    expect(replies.get(id).error.code).toBe(code);
  });

  test("it goes on after those, to a last line that has no newline", () => {
    expect(outcome.stderr.match(/^warning: .*/gm)).toEqual([expect.stringContaining("dropped a message")]);
    expect(replies.get(7).result.structuredContent).toEqual({ result: [1, 2] });
  });

  test("when stdin ends, a running call finishes, and a timer that it left does not keep the process", () => {
    expect([replies.get("0").result.structuredContent, outcome.status]).toEqual([{ finished: true }, 0]);
  });

  test("a bundler does not ask for the other peer", () => {
    const cwd = folders[peer];
    buildSync({ absWorkingDir: cwd, entryPoints: ["tool.mjs"], bundle: true, platform: "node", outfile: "one.cjs" });
    const { stdout } = exec("node", ["one.cjs", "mcp"], { cwd, input: line(act(1, "list")) });
    expect(JSON.parse(stdout).result.structuredContent).toEqual({ result: [1, 2] });
  });
});

test("without an SDK, only mcp fails, and says what to install", () => {
  const cwd = install();
  expect(exec("node", ["tool.mjs", "act", "list"], { cwd }).stdout).toBe("1\n2\n");
  expect(exec("node", ["tool.mjs", "mcp"], { cwd })).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("hint: npm install @modelcontextprotocol/server"),
  });
});
