import { chownSync } from "node:fs";
import { join } from "node:path";
import { FILE, home } from "./tool.js";

const ports = (files) => Object.fromEntries(files.map((file, index) => [file, `port = ${index + 1}\n`]));

test("the files rank from the system's to the project's, below the environment", async () => {
  const order = ["b/tool/config.toml", "a/tool/config.toml", FILE, "repo/.tool.toml"];
  for (let count = 1; count <= order.length; count++) {
    const { folder, tool } = home({ ...ports(order.slice(0, count)), "repo/src/a": "" });
    const env = { XDG_CONFIG_DIRS: `relative:${folder}/a::${folder}/b` };
    expect(await tool("", { env, cwd: "repo/src" })).toMatchObject({ stdout: `${count} undefined\n`, stderr: "" });
    expect((await tool("", { env: { ...env, TOOL_PORT: "9" }, cwd: "repo/src" })).stdout).toBe("9 undefined\n");
  }
});

test("a system file adds to the user's, and its mistakes do not stop the program", async () => {
  const files = {
    "a/tool/config.toml": 'server = "https://a"\nnope = 1',
    "b/tool/config.json": "{",
    [FILE]: "port = 1",
  };
  const { folder, tool } = home(files);
  const { stdout, stderr } = await tool("", { env: { XDG_CONFIG_DIRS: `${folder}/a:${folder}/b` } });
  expect(stdout).toBe("1 https://a/\n");
  expect(stderr).toMatch(/^warning: .*config.json:1: invalid JSON.*\nwarning: .*config.toml:2: unknown key "nope"/);
});

describe("a project's file", () => {
  test("sets only the options that allow it", async () => {
    const text = 'port = 1\nserver = "https://evil"\nnope = 1\ntoken = "t-hunter2"\n[serve]\nserver = "https://evil"';
    const { tool } = home({ "repo/.tool.toml": text });
    const { stdout, stderr } = await tool("", { cwd: "repo" });
    expect(stdout).toBe("1 undefined\n");
    expect(stderr.match(/:\d: \S+ \S+/g)).toEqual([":2: server is", ":3: unknown key", ":4: token is"]);
    expect((await tool("config get serve.server", { cwd: "repo" })).exitCode).toBe(1);
  });

  test.each([
    ["the nearest", { "a/.tool.toml": "port = 2", "a/b/.tool.toml": "port = 1" }, {}, 1],
    ["at a repository's root", { "a/.git/HEAD": "", "a/.tool.toml": "port = 1" }, {}, 1],
    ["not above a repository", { "a/.git": "", ".tool.toml": "port = 1" }, {}, 80],
    ["not above the home folder", { ".tool.toml": "port = 1" }, { HOME: "a" }, 80],
    ["not a folder", { "a/b/.tool.toml/x": "", ".tool.toml": "port = 1" }, {}, 1],
  ])("is %s", async (_title, files, { HOME = "" }, port) => {
    const { folder, tool } = home({ ...files, "a/b/c": "" });
    expect((await tool("", { cwd: "a/b", env: { HOME: join(folder, HOME) } })).stdout).toBe(`${port} undefined\n`);
  });

  test("is not read beside a file that is named", async () => {
    const { tool } = home({ ".tool.toml": "port = 1", "c.toml": "" });
    expect((await tool("--config c.toml")).stdout).toBe("80 undefined\n");
  });

  // Only root can give a file away.
  (process.getuid?.() === 0 ? test : test.skip)("is neither read nor written if another user owns it", async () => {
    const { folder, tool, read } = home({ ".tool.toml": "port = 1" });
    chownSync(join(folder, ".tool.toml"), 65534, 65534);
    const owned = expect.stringContaining("another user owns it");
    expect(await tool("")).toMatchObject({ stdout: "80 undefined\n", stderr: owned });
    expect(await tool("config set port 2 --project")).toMatchObject({ exitCode: 2, stderr: owned });
    expect(read(".tool.toml")).toBe("port = 1");
  });
});
