import { existsSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { invoke } from "tagline/testing";
import { CLEAN_ENV, project, scratch, succeed } from "#support/processes";
import { declare } from "../../core/test/declare.js";
import { startupFile } from "../src/shells/bash.js";
import { ordinaryScript } from "../src/shells/table.js";

const Parent = declare({ options: { token: { type: "string", required: true } }, commands: { scan: {} } });
const call = (line, env, Root = Parent) => invoke(Root, line.split(" "), { env, settings: { name: "demo" } });

test.each([
  ["/bin/bash", "bash", ".local/share/bash-completion/completions/demo", "source "],
  ["/usr/bin/zsh-5.9", "zsh", ".local/share/zsh/site-functions/_demo", "source "],
  ["/usr/bin/fish", "fish", "config/fish/completions/demo.fish", undefined],
  ["/opt/nu", "nushell", "config/nushell/autoload/demo-completion.nu", undefined],
  ["/opt/pwsh", "powershell", ".local/share/powershell/completions/demo.ps1", ". '"],
  ["/usr/bin/elvish", "elvish", ".local/share/elvish/completions/demo.elv", "eval (slurp < '"],
  ["/usr/bin/xonsh", "xonsh", "config/xonsh/rc.d/demo-completion.xsh", undefined],
  ["/bin/tcsh", "tcsh", ".local/share/tcsh/completions/demo.tcsh", "source "],
])("with SHELL=%s, installing and removing can each be done twice", async (SHELL, shell, path, line) => {
  const HOME = scratch();
  const env = { HOME, SHELL, XDG_CONFIG_HOME: join(HOME, "config") };
  const file = join(HOME, path);
  const { stdout } = await call("completion --install", env);
  expect(stdout).toContain(`Installed ${shell} completion: ${file}\n`);
  expect(stdout).toContain(line ? `\n  ${line}${file}` : "It works in new shells.");
  expect(readFileSync(file, "utf8")).toBe((await call(`--completion ${shell}`, env)).stdout);
  expect((await call("completion --install", env)).stdout).toMatch(/^Already installed/);
  expect((await call("completion --uninstall", env)).stdout).toMatch(/^Removed/);
  expect(existsSync(file)).toBe(false);
  expect(await call("completion --uninstall", env)).toMatchObject({
    exitCode: 0,
    stdout: expect.stringMatching(/^No /),
  });
});

test.each([
  ["bash", ".local/share/bash-completion/completions/demo"],
  ["fish", ".config/fish/completions/demo.fish"],
])("a relative folder in a variable is ignored for %s", async (shell, path) => {
  const env = { HOME: scratch(), XDG_CONFIG_HOME: "a", XDG_DATA_HOME: "b", BASH_COMPLETION_USER_DIR: "c" };
  await call(`completion ${shell} --install`, env);
  expect(existsSync(join(env.HOME, path))).toBe(true);
});

test.each([
  ["linux", { ".bash_profile": "" }, ".bashrc"],
  ["darwin", { ".bashrc": "" }, ".bash_profile"],
  ["darwin", { ".profile": "" }, ".profile"],
  ["darwin", { ".profile": "", ".bash_profile": "" }, ".bash_profile"],
])("on %s with %j, bash's advice names %s", (platform, files, file) => {
  expect(startupFile({ HOME: scratch(files) }, platform)).toBe(file);
});

test("--name gives the script and the file another name", async () => {
  const env = { HOME: scratch() };
  await call("completion fish --install --name dm", env);
  expect(readFileSync(join(env.HOME, ".config/fish/completions/dm.fish"), "utf8")).toBe(ordinaryScript("dm", "fish"));
});

describe("as a process", () => {
  const folder = project({
    "main.cjs": `const { Command, run } = require("tagline"); run(class extends Command { execute() {} }, { name: "demo" });`,
  });

  test.each([
    ["dm", "dm"],
    ["latest.cjs", "demo"],
  ])("through a link called %s, the script is for %s", (link, name) => {
    symlinkSync("main.cjs", join(folder, link));
    expect(succeed("node", [join(folder, link), "--completion", "bash"])).toBe(ordinaryScript(name, "bash"));
  });

  test("installing works in a removed folder", () => {
    const env = { ...CLEAN_ENV, HOME: scratch(), SHELL: "fish" };
    const line = 'rmdir "$PWD" && node "$0" --completion install';
    succeed("sh", ["-c", line, join(folder, "main.cjs")], { cwd: scratch(), env });
    expect(existsSync(join(env.HOME, ".config/fish/completions/demo.fish"))).toBe(true);
  });
});

test("a program with no subcommands installs through the option", async () => {
  const env = { HOME: scratch(), SHELL: "fish" };
  const file = join(env.HOME, ".config/fish/completions/demo.fish");
  await call("--completion install", env, declare({}));
  expect(existsSync(file)).toBe(true);
  await call("--completion uninstall", env, declare({}));
  expect(existsSync(file)).toBe(false);
});

test.each(["--install", "--uninstall"])("%s leaves someone else's file alone", async (action) => {
  const path = ".config/fish/completions/demo.fish";
  const HOME = scratch({ [path]: "mine" });
  const { exitCode, stderr } = await call(`completion fish ${action}`, { HOME });
  expect([exitCode, readFileSync(join(HOME, path), "utf8")]).toEqual([1, "mine"]);
  expect(stderr).toContain("was not written by demo");
});

test.each([
  ["completion --install", { SHELL: "/bin/ksh" }, 2, 'SHELL is "/bin/ksh"'],
  ["completion", {}, 2, "SHELL is not set"],
  ["--completion bsh", {}, 2, 'invalid value "bsh" for --completion'],
  ["completion fish --install --name ../x", {}, 2, "without a folder"],
  ["scan --completion bash", {}, 2, "unknown option"],
  ["completion fish --install", {}, 1, "cannot read"],
])("%j with %j is refused", async (line, env, code, message) => {
  const { exitCode, stderr } = await call(line, { HOME: scratch({ ".config": "a file" }), ...env });
  expect(stderr).toContain(message);
  expect(exitCode).toBe(code);
});

test("what it says, and TAB's headings, are in the program's language", async () => {
  const messages = {
    "completion.result": ({ result }) => `fertig: ${result}`,
    "completion.load": () => "neu starten",
    "missing-argument.shell": () => "welche Shell?",
    "heading.commands": "Befehle",
    "description.help-command": "Hilfe",
  };
  const run = (line) => invoke(Parent, line.split(" "), { env: { HOME: scratch() }, settings: { messages } });
  expect((await run("completion fish --install")).stdout).toBe("fertig: installed\nneu starten\n");
  expect((await run("completion --install")).stderr).toContain("welche Shell?");
  expect((await run("--tagline-complete he")).stdout).toContain("help\tspace\tBefehle\thelp\tHilfe\n");
});
