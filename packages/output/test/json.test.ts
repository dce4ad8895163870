import { Command, CommandError, Define, Option, Plugin, Positional, Subcommand } from "tagline";
import { formats, show } from "tagline/output";
import { check, invoke } from "tagline/testing";

@Define({ description: "Add a thing", effect: "write" })
class Add extends Command {
  @Positional({ type: "string", required: true, prompt: true }) title!: string;
  @Option({ type: "string", secret: true }) token?: string;

  async execute() {
    if (this.title === "bug") throw new TypeError("oops\nagain");
    if (this.title === "refused") {
      const cause = new Error(`bad key ${this.token}`);
      throw new CommandError(`no ${this.token}`, { kind: "denied", hint: `not ${this.token}`, exitCode: 4, cause });
    }
    console.log("working");
    await show(this.ctx, { title: this.title });
    this.ctx.stdout.write("done\n");
  }
}

class Tool extends Command {
  @Subcommand(Add) add?: Add;
}

const run = (line, options = {}, plugins = []) =>
  invoke(Tool, line.split(" "), { settings: { envPrefix: "TOOL", plugins: [formats(), ...plugins] }, ...options });

async function failure(line, options?, plugins?) {
  const { stdout, stderr, exitCode } = await run(line, options, plugins);
  expect([stdout, stderr]).toEqual(["", expect.stringMatching(/^[^\n]+\n$/)]);
  const { error } = JSON.parse(stderr);
  expect(error.exitCode).toBe(exitCode);
  return error;
}

test("the plugin is sound", async () => {
  expect(await check(Tool, { plugins: [formats()] })).toEqual([]);
});

test("stdout holds data alone", async () => {
  expect(await run("add x --json")).toMatchObject({ stdout: '{"title":"x"}\n', stderr: "working\ndone\n" });
  expect(await run("add x")).toMatchObject({ stdout: "working\nx\ndone\n", stderr: "" });
});

test("nor do a callback and an earlier plugin print into it", async () => {
  class Noisy extends Plugin {
    @Option({ type: "boolean" }) trace() {
      console.log("tracing");
    }
    around(next) {
      console.log("before");
      return next().finally(() => console.log("after"));
    }
  }
  const settings = { plugins: [Noisy, formats()] };
  expect(await run("add x --json --trace", { settings })).toMatchObject({
    stdout: '{"title":"x"}\n',
    stderr: "tracing\nbefore\nworking\ndone\nafter\n",
  });
});

test("a usage error has the program's own exit code", async () => {
  const settings = { usageExitCode: 64, plugins: [formats()] };
  expect((await failure("--json --wrong", { settings })).exitCode).toBe(64);
});

test("a command's own --format has its variable", async () => {
  class Report extends Command {
    @Option({ choices: ["text", "json", "markdown"] }) format = "text";
    execute() {
      console.log(this.format);
    }
  }
  class Root extends Command {
    @Subcommand(Report) report?: Report;
  }
  for (const format of ["markdown", "json"]) {
    const options = { env: { TOOL_FORMAT: format }, settings: { envPrefix: "TOOL", plugins: [formats()] } };
    expect((await invoke(Root, ["report"], options)).stdout).toBe(`${format}\n`);
  }
});

test.each([
  ["--json add --wrong", "unknown-option"],
  ["add --wrong --json", "unknown-option"],
  ["ad --json", "unknown-command"],
  ["ad x --format=jsonl", "unknown-command"],
  ["add x --token --json", "missing-value"],
  ["add x y --format json", "extra-argument"],
  ["add x --format xml --json", "conflict"],
  ["--json", "missing-command"],
])("%s fails as JSON", async (line, kind) => {
  expect(await failure(line)).toMatchObject({ kind, exitCode: 2 });
});

test("after --, it is a word", async () => {
  expect((await run("add x -- --json")).stderr).toMatch(/^error: unexpected argument/);
});

test("a failure has its kind, hint and causes, with secrets masked", async () => {
  expect(await failure('add refused --token se"same --json')).toEqual({
    kind: "denied",
    message: "no [redacted]",
    hint: "not [redacted]",
    causes: ["bad key [redacted]"],
    exitCode: 4,
  });
  const bug = { kind: "unexpected", message: "oops\nagain", hint: null, causes: [], exitCode: 1 };
  expect(await failure("add bug --json")).toEqual(bug);
  expect((await failure("add bug --json", { env: { TAGLINE_DEBUG: "1" } })).stack).toContain("json.test.ts");
});

test("a later plugin still replaces the error", async () => {
  class Login extends Plugin {
    onError = () => new CommandError("log in", { kind: "login" });
  }
  expect((await failure("add refused --json", {}, [Login])).kind).toBe("login");
});

test("a variable chooses the format, and a flag wins over it", async () => {
  expect((await failure("ad", { env: { TOOL_FORMAT: "json" } })).kind).toBe("unknown-command");
  expect((await run("add x --format yaml", { env: { TOOL_JSON: "1" } })).stdout).toContain("title: x\n");
});

test("nothing prompts", async () => {
  expect((await run("add", { answers: { title: "x" } })).exitCode).toBe(0);
  expect((await failure("add --json", { answers: { title: "x" } })).kind).toBe("missing-argument");
});

test.each(["add --help --json", "help add --json"])("%s gives the command's manifest", async (line) => {
  expect(JSON.parse((await run(line)).stdout)).toMatchObject({
    manifestVersion: 1,
    path: ["add"],
    command: { name: "add", effect: "write", slots: [{ field: "title" }] },
  });
});

test.each([{ TOOL_FORMAT: "json" }, { TOOL_JSON: "1" }])("%j leaves help as text", async (env) => {
  for (const line of ["add --help", "help add"]) expect((await run(line, { env })).stdout).toContain("\nUsage: ");
  expect((await run("add --help --format json", { env })).stdout).toMatch(/^{"manifestVersion"/);
});

test("--version is JSON when the flag is typed", async () => {
  const settings = { version: "1.2.3", envPrefix: "TOOL", plugins: [formats()] };
  const version = async (args, env = {}) => (await invoke(Tool, ["--version", ...args], { settings, env })).stdout;
  expect(JSON.parse(await version(["--json"]))).toEqual({ name: "tool", version: "1.2.3" });
  expect(await version([], { TOOL_FORMAT: "json" })).toBe("tool 1.2.3\n");
});
