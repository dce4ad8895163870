import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";
import { declare } from "../../core/test/declare.js";

const Parent = declare({ options: { token: { type: "string", required: true } }, commands: { scan: {} } });
const call = (line, env, Root = Parent) => invoke(Root, line.split(" "), { env, settings: { name: "demo" } });

test.each([
  ["/bin/bash", "bash", ".local/share/bash-completion/completions/demo", "source "],
  ["/usr/bin/zsh-5.9", "zsh", ".local/share/zsh/site-functions/_demo", "source "],
  ["/usr/bin/fish", "fish", "config/fish/completions/demo.fish", undefined],
  ["/opt/nu", "nushell", "config/nushell/autoload/demo-completion.nu", undefined],
  ["/opt/pwsh", "powershell", ".local/share/powershell/completions/demo.ps1", ". '"],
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
  ["completion --install", { SHELL: "/bin/tcsh" }, 2, 'SHELL is "/bin/tcsh"'],
  ["completion", {}, 2, "SHELL is not set"],
  ["--completion bsh", {}, 2, 'invalid value "bsh" for --completion'],
  ["scan --completion bash", {}, 2, "unknown option"],
  ["completion fish --install", {}, 1, "cannot read"],
])("%j with %j is refused", async (line, env, code, message) => {
  const { exitCode, stderr } = await call(line, { HOME: scratch({ ".config": "a file" }), ...env });
  expect(stderr).toContain(message);
  expect(exitCode).toBe(code);
});
