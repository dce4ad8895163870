import { Command, CommandError, Option, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

function failWith(error, env = {}) {
  class Tool extends Command {
    execute() {
      throw error;
    }
  }
  return invoke(Tool, [], { env });
}

test("a usage error says what, where from and how", async () => {
  class Serve extends Command {
    @Option({ type: "uint16" }) port = 80;
  }
  class Tool extends Command {
    @Subcommand(Serve) serve;
  }
  expect(await invoke(Tool, ["serve"], { env: { TOOL_PORT: "70000" }, settings: { envPrefix: "TOOL" } })).toMatchObject(
    {
      exitCode: 2,
      stdout: "",
      stderr: `error: invalid value "70000" for --port (from TOOL_PORT): expected an integer from 0 to 65535

Usage: tool serve [OPTIONS]
Try 'tool serve --help'.
`,
    },
  );
});

const failure = new CommandError("cannot sync", {
  hint: "log in",
  cause: new Error("refused\x1b[0m", { cause: "expired" }),
});

test("a CommandError shows each cause and its hint", async () => {
  expect((await failWith(failure)).stderr).toBe(
    "error: cannot sync\n  caused by: refused\n  caused by: expired\nhint: log in\n",
  );
});

test("TAGLINE_DEBUG adds stacks", async () => {
  expect((await failWith(failure, { TAGLINE_DEBUG: "1" })).stderr).toMatch(
    /cannot sync\n +at [^]*caused by: Error: refused.*\n +at /,
  );
});

test.each([
  [new TypeError("oops"), /^error: TypeError: oops\n +at /],
  [undefined, /^error: undefined\n$/],
  [Object.assign(Object.create(null), { a: 1 }), /a: 1/],
])("anything else that is thrown is a bug: %#", async (error, report) => {
  expect(await failWith(error)).toMatchObject({ exitCode: 1, stderr: expect.stringMatching(report) });
});

test.each([CommandError, Error])("a secret is masked in a thrown %p, its causes and its hint", async (Class) => {
  class Tool extends Command {
    @Option({ secret: true }) token = "";
    execute() {
      throw new Class(`bad ${this.token}`, { hint: this.token, cause: new Error(encodeURIComponent(this.token)) });
    }
  }
  const { stderr } = await invoke(Tool, ["--token", "hunter 2"]);
  expect([stderr.includes("bad [redacted]"), stderr.includes("hunter")]).toEqual([true, false]);
});
