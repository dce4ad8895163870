import { chmodSync } from "node:fs";
import { join } from "node:path";
import { Command, generate, Option, Positional, Subcommand } from "tagline";
import { externalCommands } from "tagline/plugins";
import { invoke } from "tagline/testing";
import { CLEAN_ENV, exec, project, scratch } from "#support/processes";
import { Tool } from "./tool.js";

const SCRIPT = `#!/bin/sh\nprintf '[%s]' "\${0##*/}" "$@"; exit 6\n`;
const PROGRAMS = [
  "bin/tool-foo",
  "bin/tool-pr",
  "bin/tool-dir/x",
  "later/tool-foo",
  "later/tool-plain",
  "tool-here",
  "near/tool-near",
];
const cwd = scratch({ ...Object.fromEntries(PROGRAMS.map((name) => [name, SCRIPT])), "bin/tool-plain": "text" });
for (const name of PROGRAMS) chmodSync(join(cwd, name), 0o755);
const env = { PATH: `:.:near:${cwd}/bin:${cwd}/absent:${cwd}/later:` };
const settings = { name: "tool", plugins: [externalCommands()] };
const run = (...argv) => invoke(Tool, argv, { cwd, env, settings });

test("the words and the exit code pass exactly", async () => {
  expect(await run("--repo", "r", "foo", "", "a b", "--help", "--", "$x")).toMatchObject({
    exitCode: 6,
    stdout: "[tool-foo][][a b][--help][--][$x]",
  });
  expect((await run("plain")).stdout).toBe("[tool-plain]");
});

test.each(["here", "near", "dir", "dir/x", "dir/../tool-foo", ""])("%j is not run", async (name) => {
  expect(await run(name)).toMatchObject({ stdout: "", error: { kind: "unknown-command" } });
});

test("root help and TAB list them, but for one that a real command hides", async () => {
  expect((await run("--help")).stdout).toContain("External commands:\n  foo\n  plain\n\n");
  expect(await generate(Tool, settings).complete(["p"], { env })).toEqual([{ value: "pr" }, { value: "plain" }]);
});

test.each(["help foo", "--help foo", "help foo sub"])(
  "%s points to the command's own help, and does not run it",
  async (line) => {
    expect(await run(...line.split(" "))).toEqual({
      exitCode: 0,
      stdout: "For help on foo, run 'tool foo --help'.\n",
      stderr: "",
    });
    expect((await run(...line.replace("foo", "absent").split(" "))).error.kind).toBe("unknown-command");
  },
);

test.each([
  ["", ""],
  ["-n a -n staging --dry-run -vv", "TOOL_DRY_RUN=true TOOL_NAMESPACE=staging TOOL_VERBOSE=2"],
  ["--host h --body @notes", "TOOL_BODY_FILE=notes TOOL_SERVER=h"],
  ["--path a --path b --label k=v", "TOOL_LABEL=k=v TOOL_PATH=a:b"],
  ["--label a=1 --label b=2 --path c:d", "TOOL_LABEL_1=a=1 TOOL_LABEL_2=b=2 TOOL_PATH_1=c:d"],
])("the options %j before the name reach it as variables", async (line, variables) => {
  class Own extends Command {}
  class Root extends Command {
    @Option({ short: "n" }) namespace = "default";
    @Option() dryRun = false;
    @Option({ short: "v", type: "counter" }) verbose = 0;
    @Option({ env: "TOOL_SERVER" }) host = "";
    @Option({ fromFile: true }) body = "";
    @Option({ type: ["string"], envSeparator: ":" }) path;
    @Option({ type: { map: "string" } }) label;
    @Subcommand(Own) own;
  }
  const bin = scratch({ "tool-env": "#!/bin/sh\necho $# $(env | grep ^TOOL_ | sort)\n" });
  chmodSync(join(bin, "tool-env"), 0o755);
  const options = { env: { PATH: `${bin}:${CLEAN_ENV.PATH}` }, settings };
  const { stdout } = await invoke(Root, [...line.split(" ").filter(Boolean), "env"], options);
  expect(stdout.trim()).toBe(`0 ${variables}`.trim());
});

test("it gets the descriptors that the program was given, and none that the program opened", () => {
  const folder = project({
    file: "text\n",
    own: "",
    "tool-read": '#!/bin/bash\ncat <&3; cat <&9; cat "$1"; ls -l /proc/$$/fd | grep -c "own$\\|anon_inode"',
    "tool.js": `
      import { openSync } from "node:fs";
      import { Command, run } from "tagline";
      import { externalCommands } from "tagline/plugins";
      openSync("own");
      await run(class extends Command { execute() {} }, { name: "tool", plugins: [externalCommands()] });`,
  });
  chmodSync(join(folder, "tool-read"), 0o755);
  const line = "PATH=$PWD:$PATH node tool.js read /dev/fd/16 3<file 9< <(echo pipe) 16<file";
  expect(exec("bash", ["--norc", "-c", line], { cwd: folder }).stdout).toBe("text\npipe\ntext\n0\n");
});

test("a root that takes the word itself neither runs nor lists them", async () => {
  class Greet extends Command {
    @Positional() name = "";
    execute = () => console.log(this.name);
  }
  expect((await invoke(Greet, ["foo"], { env, settings })).stdout).toBe("foo\n");
  expect((await invoke(Greet, ["--help"], { env, settings })).stdout).not.toContain("foo");
});

test("a known command does not read PATH", async () => {
  const read = jest.fn();
  expect(
    (await invoke(Tool, ["pr", "checkout"], { env: Object.defineProperty({}, "PATH", { get: read }), settings }))
      .exitCode,
  ).toBe(0);
  expect(read).not.toHaveBeenCalled();
});

test("it runs in a jest worker, where the process's channel cannot be read", async () => {
  const original = Object.getOwnPropertyDescriptor(process, "channel") ?? { value: undefined, configurable: true };
  const unreadable = {
    get fd() {
      throw new TypeError("Cannot read private member");
    },
  };
  Object.defineProperty(process, "channel", { value: unreadable, configurable: true });
  try {
    expect((await run("foo")).stdout).toBe("[tool-foo]");
  } finally {
    Object.defineProperty(process, "channel", original);
  }
});
