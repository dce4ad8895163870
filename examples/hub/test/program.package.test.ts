// The source as it is, run by a Node that strips types. That Node comes from conda-forge.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync } from "node:fs";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Client } from "@modelcontextprotocol/client";
import { StdioClientTransport } from "@modelcontextprotocol/client/stdio";
import { sh } from "#support/npm";
import { CLEAN_ENV, describeWith, ROOT, scratch, succeed } from "#support/processes";
import { terminal } from "#support/terminal";

let hub, env, server, url, token;

beforeAll(async () => {
  const node = join(sh(ROOT, ".ci/conda node-24 nodejs=24").trim(), "bin/node");
  const home = scratch({
    hub: `#!/bin/sh\nexec "${node}" "${ROOT}/examples/hub/src/main.ts" "$@"\n`,
    editor: '#!/bin/sh\necho "Typed in an editor." > "$1"\n',
  });
  hub = join(home, "hub");
  for (const name of ["hub", "editor"]) chmodSync(join(home, name), 0o755);
  env = { ...CLEAN_ENV, HOME: home, PATH: `${home}:${CLEAN_ENV.PATH}`, EDITOR: "editor" };

  server = spawn(hub, ["serve", "--json"], { env, stdio: ["ignore", "pipe", "inherit"] });
  const [line] = await once(createInterface(server.stdout), "line");
  ({ url, token } = JSON.parse(line));
}, 900_000);

afterAll(() => server?.kill("SIGKILL"));

describeWith(
  "tmux",
  "bash",
  "less",
)("on a terminal", () => {
  let shell;
  beforeAll(async () => {
    shell = terminal(["bash", "--norc"], { cwd: env.HOME, env: { ...env, PS1: "ready> " } });
    await shell.see("ready>");
  });

  async function type(keys, wanted) {
    shell.type(keys);
    return shell.see(wanted);
  }

  test("login asks for the server, and hides the token", async () => {
    await type("hub auth login\r", "Address of the server");
    await type(`${url}\r`, "Token for");
    expect(await type(`${token}\r`, /Logged in to .* as ada\nready>$/)).not.toContain(token);
  });

  test("create asks for a title, and opens the editor", async () => {
    await type("hub issue create\r", "Title");
    await type("Too slow\r", /Created issue #4\nready>$/);
    expect(succeed(hub, ["issue", "view", "4"], { env })).toContain("Typed in an editor.");
  });

  test("delete shows a menu, and confirms", async () => {
    await type("hub issue delete\r", "Write a tutorial");
    await type("tutorial", /● 2 +Write a tutorial/);
    await type("\r", 'Delete #2, "Write a tutorial"?');
    expect(await type("y\r", /Deleted issue.*\nready>$/)).toContain("Deleted issue #2");
  });

  test("list goes through the pager", async () => {
    const screen = await type("HUB_PAGER='less -N' hub issue list\r", /Crash on an empty file.*\nready>$/);
    expect(screen).toMatch(/^ +2 #4 +Too slow/m);
  });

  test("TAB completes a label from the server", async () => {
    await type('eval "$(hub --completion bash)"; echo loaded\r', /^loaded\nready>$/m);
    expect(await type("hub issue list --label b\t", /--label b\w+$/)).toMatch(/--label bug$/);
  });
});

test("an agent gets the commands as tools, and must confirm a deletion", async () => {
  const client = new Client({ name: "test", version: "1" });
  const args = ["--server", url, "mcp"];
  await client.connect(new StdioClientTransport({ command: hub, args, env: { ...env, HUB_TOKEN: token } }));
  try {
    const { tools } = await client.listTools();
    const names = tools.map(({ name }) => name);
    expect(names).toEqual(["auth_status", "issue_list", "issue_view", "issue_create", "issue_delete"]);
    expect(JSON.stringify(tools)).not.toMatch(/"(server|tokens?)":/);

    const call = (name, values) => client.callTool({ name, arguments: values });
    const created = await call("issue_create", { title: "From an agent", body: "", label: ["bot"] });
    const { number } = created.structuredContent as { number: number };
    expect(await call("issue_list", { label: ["bot"] })).toMatchObject({ structuredContent: { result: [{ number }] } });
    expect(await call("issue_delete", { number })).toMatchObject({ isError: true });
    expect(await call("issue_delete", { number, yes: true })).toMatchObject({ isError: false });
  } finally {
    await client.close();
  }
});

test("the server ends cleanly on SIGTERM", async () => {
  const closed = once(server, "close");
  server.kill("SIGTERM");
  expect(await closed).toEqual([0, null]);
});
