// What a tool that is ported from another framework needs to keep its behaviour.
import { Command, Define, generate, Option, Positional, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

@Define({ helpIfEmpty: true })
class Start extends Command {
  @Option({ type: "string", required: true }) name!: string;
  @Option({ optionalValue: true }) log?: string | true;
  @Option() prefix = "";
  @Positional({ type: "string", required: true }) script!: string;

  @Option({ eager: true, type: "boolean" }) examples() {
    this.ctx.stdout.write(`${this.prefix}examples\n`);
  }

  @Option({ eager: true, type: "integer" }) explain(code: number) {
    this.ctx.stdout.write(`code ${code}\n`);
  }

  preRun() {
    this.ctx.stdout.write("preRun ");
  }

  execute() {
    this.ctx.stdout.write(`${JSON.stringify(this.log)}\n`);
  }
}

class Tool extends Command {
  @Subcommand(Start) start?: Start;
}

const run = (line, settings = {}, env = {}) =>
  invoke(Tool, line.split(" ").filter(Boolean), { env, settings: { name: "pm", ...settings } });

describe("an eager callback", () => {
  test("runs in place of the command, whatever is missing, and can read the other fields", async () => {
    expect(await run("start --examples --prefix >")).toMatchObject({ exitCode: 0, stdout: ">examples\n", stderr: "" });
    expect((await run("start --explain 7 --bogus")).stdout).toBe("code 7\n");
  });

  test("has its own value checked", async () => {
    expect(await run("start --explain x")).toMatchObject({ exitCode: 2, error: { kind: "invalid-value" } });
  });

  test("does not run when it is turned off, for a variable, or beside --help", async () => {
    expect((await run("start a --name n --examples=false")).stdout).toBe("preRun undefined\n");
    expect((await run("start a --name n", { envPrefix: "PM" }, { PM_EXAMPLES: "1" })).stdout).toBe(
      "preRun undefined\n",
    );
    expect((await run("start --examples --help")).stdout).toMatch(/^Usage: pm start/);
  });
});

test("helpIfEmpty prints help only if nothing follows the name", async () => {
  expect(await run("start")).toMatchObject({ exitCode: 0, stdout: (await run("start --help")).stdout });
  expect(await run("start a")).toMatchObject({ exitCode: 2, error: { kind: "missing-option" } });
  expect(await invoke(Start, [])).toMatchObject({ exitCode: 0, stdout: expect.stringMatching(/^Usage: start/) });
});

test.each([
  ["--log", "true"],
  ["--log out.txt", '"out.txt"'],
  ["--log=true", '"true"'],
])("optionalValue: true, with %s", async (option, value) => {
  expect((await run(`start a --name n ${option}`)).stdout).toBe(`preRun ${value}\n`);
});

test.each([
  ["true", "true"],
  ["false", "undefined"],
  ["out.txt", '"out.txt"'],
])("optionalValue: true, with the variable at %s", async (text, value) => {
  const options = { env: { PM_START_LOG: text, PM_LOG: text }, settings: { envPrefix: "PM" } };
  expect((await invoke(Tool, ["start", "a", "--name=n"], options)).stdout).toBe(`preRun ${value}\n`);
});

test("a version's format", async () => {
  const builtins = { version: { short: "V", format: (version, name) => `${name} v${version}` } };
  expect((await run("-V", { version: "1.2.3", builtins })).stdout).toBe("pm v1.2.3\n");
});

test("usageExitCode", async () => {
  expect((await run("--bogus", { usageExitCode: 64 })).exitCode).toBe(64);
  expect(() => generate(Tool, { usageExitCode: 256 })).toThrow('"usageExitCode" is an integer from 0 to 255');
});

test("a mistake in the settings of a built-in option is reported before any line needs the option", () => {
  class Tool extends Command {}
  expect(() => generate(Tool, { builtins: { help: { short: "hh" } } })).toThrow("settings.help");
  expect(() => generate(Tool, { config: { short: "cc" } })).toThrow("settings.config");
});
