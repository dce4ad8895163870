// The largest example stands for the others, since each build waits for tsc.
import { copyFileSync } from "node:fs";
import { join } from "node:path";
import { COMMANDS } from "#support/examples";
import { CLEAN_ENV, exec, ROOT, scratch, succeed } from "#support/processes";

const cwd = scratch();
const hub = (line, input = "") =>
  exec(join(cwd, "hub"), line.split(" "), { cwd, input, env: { ...CLEAN_ENV, HOME: cwd } });

beforeAll(() => {
  const out = scratch();
  succeed("node", ["dist/tagline.cjs", "build", "examples/hub/src/main.ts", "--out", out], { cwd: ROOT });
  copyFileSync(join(out, "hub"), join(cwd, "hub"));
}, 120_000);

test("hub builds as its README says, and runs away from the repo", () => {
  const [line, output] = COMMANDS.hub;
  expect(hub(line)).toMatchObject({ status: 0, stdout: expect.stringContaining(output), stderr: "" });
});

test("it has the MCP SDK inside, which tagline only requires if it is installed", () => {
  const params = { protocolVersion: "2025-06-18", capabilities: {}, clientInfo: { name: "test", version: "1" } };
  const { stdout } = hub("mcp", `${JSON.stringify({ jsonrpc: "2.0", id: 1, method: "initialize", params })}\n`);
  expect(JSON.parse(stdout).result.serverInfo.name).toBe("hub");
});
