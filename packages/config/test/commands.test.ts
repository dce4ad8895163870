import { chmodSync, lstatSync, readdirSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { Command, generate, Option, Subcommand } from "tagline";
import { safeguards } from "tagline/ask";
import { configCommands, dirs } from "tagline/config";
import { formats } from "tagline/output";
import { userAliases } from "tagline/plugins";
import { check } from "tagline/testing";
import { declare } from "../../core/test/declare.js";
import { FILE, home, Tool } from "./tool.js";

const SILENT = { exitCode: 0, stdout: "", stderr: "" };

describe("config set", () => {
  test.each([
    ["PORT 81", "port = 81\n", "81\n"],
    ["color yes", "color = true\n", "true\n"],
    ["level DEBUG", 'level = "debug"\n', "debug\n"],
    ["wait 90s", 'wait = "90s"\n', "1m30s\n"],
    ["name 007", 'name = "007"\n', "007\n"],
    ["peer a,b c", 'peer = ["a", "b", "c"]\n', "a\nb\nc\n"],
    ["label a=1 b:2", "[label]\na = 1\nb = 2\n", "a=1\nb=2\n"],
    ["label.a.org -1", '[label]\n"a.org" = -1\n', "-1\n"],
    ['extra {"a":1}', 'extra = "{\\"a\\":1}"\n', '{"a":1}\n'],
    ["serve.workers 4", "[serve]\nworkers = 4\n", "4\n"],
    ["serve.port 4", "[serve]\nport = 4\n", "4\n"],
  ])("%s writes %j, and get prints %j", async (line, text, printed) => {
    const { tool, read } = home();
    expect(await tool(`config set ${line}`)).toMatchObject(SILENT);
    expect(read()).toBe(text);
    expect(await tool(`config get ${line.split(" ")[0]}`)).toMatchObject({ ...SILENT, stdout: printed });
  });

  test.each([
    ["port 70000", "invalid-value", 'invalid value "70000" for port: expected an integer from 0 to 65535'],
    ["level loud", "invalid-choice", "expected one of info, debug"],
    ["name info", "invalid-value", "that is a level"],
    ["port 1 2", "extra-argument", "port takes at most 1 value"],
    ["peer a b c d", "extra-argument", "at most 3"],
    ["port", "missing-value", "port needs a value"],
    ["token", "missing-value", "token needs a value"],
    ["prot 1", "config", "did you mean port?"],
    ["serve 1", "config", "is a section"],
    ["workers 4", "config", "its key is serve.workers"],
    ["csv true", "conflict", "cannot be used with"],
    ["csv true", "conflict", "unset the other key first"],
    ["server https://a --project", "config", "server cannot be set in a project's file"],
  ])("%s is refused, and changes nothing", async (line, kind, text) => {
    const before = "level = 'info'\njson = true\n";
    const { tool, read } = home({ [FILE]: before });
    expect(await tool(`config set ${line}`)).toMatchObject({
      exitCode: 2,
      error: { kind },
      stderr: expect.stringContaining(text),
    });
    expect([read(), read(".tool.toml")]).toEqual([before, undefined]);
  });

  test("saves a relative path so that it names the same file", async () => {
    const { folder, tool, read } = home({ "repo/.git": "", "repo/src/a": "" });
    await tool("config set data-dir ../out", { cwd: "repo/src" });
    await tool("config set data-dir ../out --project", { cwd: "repo/src" });
    expect([read(), read("repo/.tool.toml")]).toEqual([`data-dir = "${folder}/repo/out"\n`, 'data-dir = "out"\n']);
  });

  test("warns if a higher source overrides the value", async () => {
    const { stderr } = await home().tool("config set port 1", { env: { TOOL_PORT: "2" } });
    expect(stderr).toBe("warning: port is saved, but variable TOOL_PORT overrides it\n");
  });

  test.each([
    [{ ".config/tool/config.yml": "" }, true, "", ".config/tool/config.yml", "port: 1\n"],
    [{}, true, "--config new/c.json", "new/c.json", '{\n  "port": 1\n}\n'],
    [{}, { paths: ["/etc/tool.toml", "~/.tool.ini", "here.toml"] }, "", ".tool.ini", "port = 1\n"],
    [{ ".toolrc": "color: true\n" }, { paths: ["~/.toolrc", "~/.tool.toml"] }, "", ".toolrc", "color: true\nport: 1\n"],
  ])("with the files %j and the setting %j, %j writes to %s", async (files, config, flags, file, text) => {
    const { folder, tool, read } = home(files, { config });
    expect(await tool(`config set port 1 ${flags}`)).toMatchObject(SILENT);
    expect(read(file)).toBe(text);
    expect((await tool(`config path ${flags}`)).stdout).toBe(`${join(folder, file)}\n`);
  });

  test("keeps a symbolic link and the permissions, and leaves nothing behind", async () => {
    const { folder, tool, read } = home({ "dotfiles/tool.toml": "# mine\n", ".config/tool/keep": "" });
    const real = join(folder, "dotfiles/tool.toml");
    chmodSync(real, 0o664);
    symlinkSync("../../dotfiles/tool.toml", join(folder, FILE));
    await tool("config set port 1");
    expect(statSync(real).mode & 0o777).toBe(0o664);
    await tool("config set token t1");
    expect(statSync(real).mode & 0o777).toBe(0o600);
    expect(lstatSync(join(folder, FILE)).isSymbolicLink()).toBe(true);
    expect(read("dotfiles/tool.toml")).toBe('# mine\nport = 1\ntoken = "t1"\n');
    expect(readdirSync(join(folder, "dotfiles"))).toEqual(["tool.toml"]);
  });

  test("does not replace a device, and touches no real home without HOME", async () => {
    const { tool } = home();
    const refused = await tool("config set port 1 --config .");
    expect(refused).toMatchObject({ exitCode: 1, stderr: "error: cannot write .: it is not a regular file\n" });
    expect((await tool("config set port 1", { env: { HOME: "" } })).stderr).toContain("no home folder");
  });
});

describe("a secret", () => {
  test.each([[{ stdin: "t-hunter2\r\n" }], [{ answers: { token: "t-hunter2" } }]])("comes from %j", async (options) => {
    const { folder, tool, read } = home();
    expect(await tool("config set token", options)).toMatchObject(SILENT);
    expect([read(), statSync(join(folder, FILE)).mode & 0o777]).toEqual(['token = "t-hunter2"\n', 0o600]);
    expect((await tool("config get token")).stdout).toBe("t-hunter2\n");
  });

  test.each([
    ["config set token hunter2", ""],
    ["config set tokn hunter2", ""],
    ["config set token=hunter2", ""],
    ["config set token -hunter2", ""],
    ["config set token t hunter2", ""],
    ["config set token t-hunter2 --project", ""],
    ["config list", 'token = "hunter2"'],
    ["config list", 'token = "t\\"hunter2"\nname = "a t\\"hunter2"\nport = "t\\"hunter2"'],
    ["config list", '[serve]\ntoken = "t-hunter2"'],
    ["config list", "token = hunter2"],
    ["config get color", 'token = "hunter2"\nport = "hunter2"'],
    ["--show-config", 'token = "t-hunter2"\nserver = "https://me:t-hunter2@a"'],
    ["", 'token = ["hunter2"]'],
  ])("is not shown by %j with the file %j", async (line, text) => {
    const { stdout, stderr } = await home({ [FILE]: text }).tool(line);
    expect(stdout + stderr).toMatch(/^(error|warning|# read)/);
    expect(stdout + stderr).not.toContain("hunter2");
  });
});

test("config list shows the values in force, with their origins", async () => {
  const { folder, tool } = home({ [FILE]: 'token = "t1"\n[serve]\nlevel = "info"\n', ".tool.toml": "port = 1\n" });
  const { stdout, stderr } = await tool("config list --color", { env: { TOOL_WAIT: "1s" } });
  const lines = stdout.replaceAll(folder, "~").replace(/ +#/g, " #").split("\n");
  expect(lines.filter((line) => !/\(not set\)|\[\]|\{\}/.test(line))).toEqual([
    "# read ~/.config/tool/config.toml",
    "# read ~/.tool.toml",
    "port = 1 # ~/.tool.toml:1",
    "token = ******** # ~/.config/tool/config.toml:1",
    "color = true # flag --color",
    'wait = "1s" # variable TOOL_WAIT',
    'serve.level = "info" # ~/.config/tool/config.toml:3',
    "serve.workers = 2 # default",
    "",
  ]);
  expect(stderr).toBe("");
  expect((await tool("config list --project")).stdout).toMatch(/^# read \S+\nport = 1 +# \S+:1\n$/);
});

test("config list checks a root's value once, however many commands there are", async () => {
  const validate = jest.fn(() => true);
  const commands = { a: { execute() {} }, b: { execute() {} } };
  const Root = declare({ options: { name: { type: "string", validate } }, commands });
  await home({ [FILE]: 'name = "x"' }, { Root }).tool("config list");
  // The line that runs the command is parsed too.
  expect(validate).toHaveBeenCalledTimes(2);
});

test("config get prints a text exactly, and the commands print data if a format is chosen", async () => {
  const Root = declare({ options: { name: { type: "string" }, token: { type: "string", secret: true } } });
  const { folder, tool } = home({ [FILE]: 'token = "hunter2"' }, { Root, plugins: [configCommands(), formats()] });
  for (const text of ["", "a\x1b[1m\r\nb"]) {
    await tool(["config", "set", "name", text]);
    expect((await tool("config get name")).stdout).toBe(`${text}\n`);
    expect(JSON.parse((await tool("config get name --json")).stdout)).toBe(text);
  }
  const row = { key: "token", value: "********", origin: `${join(folder, FILE)}:1` };
  expect(JSON.parse((await tool("config list --json")).stdout)).toContainEqual(row);
  expect(JSON.parse((await tool("config path --json")).stdout)).toBe(join(folder, FILE));
});

test("config get prints a default, and exits 1 where there is no value", async () => {
  const { tool } = home();
  expect(await tool("config get port")).toMatchObject({ ...SILENT, stdout: "80\n" });
  for (const key of ["server", "label.a", "port --project"]) {
    expect(await tool(`config get ${key}`)).toMatchObject({ ...SILENT, exitCode: 1 });
  }
});

test("config unset removes a key, makes no file, and reports a typo", async () => {
  const { tool, read } = home();
  expect(await tool("config unset port")).toMatchObject(SILENT);
  expect(read()).toBeUndefined();
  await tool("config set port 1");
  expect((await tool("config unset prot")).stderr).toContain("did you mean port?");
  await tool("config unset port");
  expect(read()).toBe("");
});

describe("a file that stops the program", () => {
  test.each([
    ["port = 70000\n", "tool config set port <PORT>", "config set port 1"],
    ["prot = 1\n", "tool config unset prot", "config unset prot"],
    ["port = [1]\n", "tool config edit", "config unset port"],
  ])("%j is reported with %j, and %j repairs it", async (text, hint, line) => {
    const { tool } = home({ [FILE]: text }, { plugins: [configCommands(), userAliases()] });
    expect(await tool("")).toMatchObject({ exitCode: 2, stderr: expect.stringContaining(`'${hint}'`) });
    expect(await tool("config list")).toMatchObject({ exitCode: 0, stderr: expect.stringMatching(/^warning: .*:1/) });
    expect(await tool("config set color true")).toMatchObject(SILENT);
    expect(await tool(line)).toMatchObject(SILENT);
    expect(await tool("")).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test("is not written to if its syntax is bad", async () => {
    const { tool, read } = home({ [FILE]: "\nport = = 1" });
    expect((await tool("config set port 1")).stderr).toMatch(/config.toml:2: invalid TOML.*\n.*'tool config edit'/);
    expect(read()).toBe("\nport = = 1");
    expect((await tool("config path")).exitCode).toBe(0);
  });

  test("has no such hint in a program without the commands", async () => {
    expect((await home({ [FILE]: "port = 70000" }, { plugins: [] }).tool("")).stderr).not.toContain("tool config");
  });
});

test("the commands need no required option, and run no hook of the root", async () => {
  const Root = declare({ options: { token: { type: "string", required: true }, project: { type: "string" } } });
  const preRun = jest.fn();
  Object.assign(Root.prototype, { preRun, execute() {} });
  const { tool } = home({}, { Root });
  expect(await tool("config set token a")).toMatchObject(SILENT);
  expect(preRun).not.toHaveBeenCalled();
  expect(await tool("")).toMatchObject(SILENT);
  expect(await check(Tool, { config: true, plugins: [configCommands()] })).toEqual([]);
});

test("--read-only allows only the commands that read", async () => {
  const { tool, read } = home({}, { plugins: [configCommands(), safeguards()] });
  expect((await tool("--read-only config set port 1")).error?.kind).toBe("read-only");
  expect([read(), (await tool("--read-only config get port")).stdout]).toEqual([undefined, "80\n"]);
});

describe("TAB", () => {
  const load = jest.fn(async () => declare({ options: { mode: { choices: ["a", "b"] } }, execute() {} }));
  class Lazy extends Command {}
  Subcommand(load, { description: "Later" })(Lazy.prototype, "later");
  Option({ type: "string", complete: ({ word }) => [`${word}1`] })(Lazy.prototype, "own");

  const complete = async (Root, line) => {
    const program = generate(Root, { config: { project: "p" }, plugins: [configCommands()] });
    return (await program.complete(line.split(" "), { env: {} })).map(({ value }) => value);
  };

  test.each([
    ["config get p", ["port", "peer"]],
    ["config unset se", ["server", "serve.workers", "serve.once"]],
    ["config set --project ", ["port", "data-dir"]],
    ["config set level ", ["info", "debug"]],
    ["config set color t", ["true"]],
  ])("completes %j", async (line, values) => expect((await complete(Tool, line)).sort()).toEqual(values.sort()));

  test("calls an option's completer, and loads a lazy command only once it is typed", async () => {
    expect(await complete(Lazy, "config set own x")).toEqual(["x1"]);
    expect(await complete(Lazy, "config set l")).toEqual(["later."]);
    expect(load).not.toHaveBeenCalled();
    expect(await complete(Lazy, "config set later.")).toEqual(["later.mode"]);
    expect(await complete(Lazy, "config set later.mode ")).toEqual(["a", "b"]);
  });
});

describe("writeConfig", () => {
  test.each([
    ["port", 81, "port = 81\n"],
    ["port", "81", "port = 81\n"],
    ["wait", 1500, 'wait = "1s500ms"\n'],
    ["server", new URL("https://a/"), 'server = "https://a/"\n'],
    ["peer", ["a,b"], 'peer = ["a,b"]\n'],
    ["label", { a: 1 }, "[label]\na = 1\n"],
    ["label", new Map(), "label = {}\n"],
    ["extra", "text", 'extra = "\\"text\\""\n'],
  ])("saves %s as %p", async (key, value, text) => {
    const { folder, write, read } = home();
    expect(await write(key, value)).toBe(join(folder, FILE));
    expect(read()).toBe(text);
    await write(key, undefined);
    expect(read()).toBe("");
  });

  test.each([
    ["port", 1.5],
    ["name", null],
    ["name", {}],
    ["name", ["a"]],
    ["color", "maybe"],
    ["wait", {}],
  ])("refuses %s as %p", async (key, value) => {
    await expect(home().write(key, value)).rejects.toMatchObject({ name: "UsageError", kind: "invalid-value" });
  });

  test("needs the config setting", async () => {
    await expect(home({}, { config: false }).write("port", 1)).rejects.toMatchObject({ kind: "definition" });
  });

  test("loses no key when it is called many times at once", async () => {
    const { write, read } = home();
    await Promise.all(Array.from({ length: 20 }, (_, index) => write(`label.k${index}`, index)));
    expect(read()?.match(/^k\d+/gm)).toHaveLength(20);
  });
});

test("dirs follows the XDG variables, and leads nowhere without a home", () => {
  const program = { name: "tool" };
  expect(dirs({ program, env: { HOME: "/h", XDG_CACHE_HOME: "/c", XDG_DATA_HOME: "relative" } })).toEqual({
    config: "/h/.config/tool",
    cache: "/c/tool",
    state: "/h/.local/state/tool",
    data: "/h/.local/share/tool",
  });
  const homeless = dirs({ program, env: { XDG_CACHE_HOME: "/c" } });
  expect(homeless.cache).toBe("/c/tool");
  expect(() => homeless.data).toThrow("no HOME");
});
