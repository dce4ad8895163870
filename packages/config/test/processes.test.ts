import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, cpSync, readdirSync, readFileSync, statSync, utimesSync, watch, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { CLEAN_ENV, describeWith, exec, project, ROOT, scratch } from "#support/processes";
import { terminal } from "#support/terminal";

const SOURCE = `
  const { Command, Option, run } = require("tagline");
  const { configCommands, writeConfig } = require("tagline/config");
  class Tool extends Command {
    async execute() {
      for (let count = 0; this.forever; count++) await writeConfig(this.ctx, "label.count", count);
      const files = Object.keys(require.cache).map((path) => require("node:path").basename(path));
      console.log(files.filter((name) => /^(config-|lib-|messages|terminal|schema|output)/.test(name)).join());
    }
  }
  Option({ type: { map: "string" } })(Tool.prototype, "label");
  Option({ type: "string", secret: true, description: "API token" })(Tool.prototype, "token");
  Option({ type: "boolean" })(Tool.prototype, "forever");
  run(Tool, { name: "tool", config: { project: ".tool.toml" }, plugins: [configCommands()] });`;
const TOOL = join(project({ "tool.cjs": SOURCE }), "tool.cjs");
const FILE = ".config/tool/config.toml";

function home(files = {}) {
  const cwd = scratch(files);
  const options = { cwd, env: { ...CLEAN_ENV, HOME: cwd } };
  const file = join(cwd, FILE);
  return {
    options,
    file,
    tool: (line, env = {}) => exec("node", [TOOL, ...line], { cwd, env: { ...options.env, ...env } }),
    read: () => readFileSync(file, "utf8"),
    names: () => readdirSync(dirname(file)),
  };
}

test.each([
  [{}, ""],
  [{ ".tool.toml": "" }, "config-read.cjs,lib-smol-toml.cjs"],
  [{ ".config/tool/config.ini": "" }, "config-read.cjs"],
])("with the files %j, a run loads only the readers that it needs", (files, loaded) => {
  expect(home(files).tool([]).stdout.trim()).toBe(loaded);
});

test("twenty writers at once lose no key", async () => {
  const { options, read, names } = home();
  const writers = Array.from({ length: 20 }, (_, n) =>
    spawn("node", [TOOL, "config", "set", `label.k${n}`, "v"], options),
  );
  const codes = await Promise.all(writers.map(async (writer) => (await once(writer, "exit"))[0]));
  expect(codes).toEqual(Array(20).fill(0));
  expect([read().match(/^k\d+ = "v"$/gm)?.length, names()]).toEqual([20, ["config.toml"]]);
});

test("a writer that is killed leaves a whole file, and no lock that blocks", async () => {
  const comments = "# a comment\n".repeat(5000);
  const { options, file, tool, read, names } = home({ [FILE]: `${comments}[label]\ncount = "0"\n` });
  for (const events of [1, 2, 3, 5, 8]) {
    const writer = spawn("node", [TOOL, "--forever"], options);
    let seen = 0;
    const watcher = watch(dirname(file), () => ++seen === events && writer.kill("SIGKILL"));
    await once(writer, "exit");
    watcher.close();
    expect(read().replace(/"\d+"/, '"N"')).toBe(`${comments}[label]\ncount = "N"\n`);
  }
  // One lock of a process that has ended, and an old one whose process id has been used again.
  const lock = (pid) => join(dirname(file), `.config.toml.${pid}-0123abcd.lock`);
  const future = new Date(Date.now() + 4000);
  const ended = lock(exec("sh", ["-c", "echo $$"]).stdout.trim());
  for (const path of [ended, lock(process.pid)]) writeFileSync(path, "");
  utimesSync(ended, future, future);
  utimesSync(lock(process.pid), 0, 0);
  expect(tool(["config", "set", "token", "t"]).status).toBe(0);
  expect([names(), Date.now() < future.getTime() + 5000]).toEqual([["config.toml"], true]);
});

test("a write that the system cuts short leaves the old file", () => {
  const old = "# a comment\n".repeat(1000);
  const { options, read, names } = home({ [FILE]: old });
  const limited = ["-c", 'ulimit -f 4; exec node "$0" config set token t', TOOL];
  expect(exec("sh", limited, options)).toMatchObject({ status: 1, stderr: expect.stringContaining("cannot write") });
  expect([read(), names()]).toEqual([old, ["config.toml"]]);
});

test("config edit starts from a sample, and reports what the editor has left wrong", () => {
  const { file, tool, read } = home();
  expect(tool(["config", "edit"]).stderr).toContain("set EDITOR");
  expect(tool(["config", "edit"], { EDITOR: "echo 'tokn = 1' >>" })).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: .*unknown key "tokn"/),
  });
  expect(read()).toMatch(/^## Settings for tool.*## API token\n# token = /s);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(tool(["config", "edit"], { EDITOR: "echo '=' >" }).status).toBe(2);
  expect(tool(["config", "edit"], { EDITOR: "echo >" })).toMatchObject({ status: 0, stderr: "" });
});

test("a folder that cannot be entered is reported, and a read-only file is not replaced", () => {
  // Root may enter anything, so the program runs as nobody, from a copy that nobody can read.
  const { options, file, read } = home({ [FILE]: "# mine\n", "tool.cjs": SOURCE });
  for (const name of ["dist", "package.json"]) {
    cpSync(join(ROOT, name), join(options.cwd, "node_modules/tagline", name), { recursive: true });
  }
  const user = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : {};
  const tool = (...line) => exec(process.execPath, ["tool.cjs", ...line], { ...options, ...user });
  chmodSync(options.cwd, 0o755);
  for (const folder of [dirname(file), dirname(dirname(file))]) {
    chmodSync(folder, 0);
    const result = tool();
    chmodSync(folder, 0o777);
    expect(result).toMatchObject({ status: 0, stderr: `warning: cannot read ${dirname(file)}: permission denied\n` });
  }
  chmodSync(file, 0o444);
  expect(tool("config", "set", "token", "t").stderr).toBe(`error: cannot write ${file}: permission denied\n`);
  expect(read()).toBe("# mine\n");
});

describeWith("tmux")("on a terminal", () => {
  test("config set asks for a secret, and does not show it", async () => {
    const { options, read } = home();
    const session = terminal(["sh", "-c", 'node "$0" config set token; echo "exit $?"; cat', TOOL], options);
    await session.see("API token");
    session.type("hunter2\r");
    expect(await session.see("exit 0")).not.toContain("hunter2");
    expect(read()).toBe('token = "hunter2"\n');
  });
});
