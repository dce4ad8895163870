import { text } from "node:stream/consumers";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { Command, CommandError, Option, service, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

test("many runs at once each have their own world", async () => {
  class Tool extends Command {
    async execute() {
      const { stdin, env, cwd, stdout } = this.ctx;
      await sleep(10 - Number(env.N));
      stdout.write(await text(stdin));
      console.log(cwd);
      console.error(env.N);
    }
  }
  const { log } = console;
  const numbers = [..."0123456789"];
  const results = await Promise.all(
    numbers.map((N) => invoke(Tool, [], { stdin: `in${N}`, env: { N }, cwd: `/${N}` })),
  );
  expect(results).toEqual(
    numbers.map((N) => ({ exitCode: 0, stdout: `in${N}/${N}\n`, stderr: `${N}\n`, error: undefined })),
  );
  expect(console.log).toBe(log);
});

test("stdout takes more after a pipeline, as the process's does", async () => {
  class Tool extends Command {
    async execute() {
      await pipeline(this.ctx.stdin, this.ctx.stdout);
      await pipeline(["é"], this.ctx.stdout);
      this.ctx.stdout.write("!");
    }
  }
  expect(await invoke(Tool, [], { stdin: new Uint8Array([97]) })).toMatchObject({ exitCode: 0, stdout: "aé!" });
});

test("answers go through the same checks as typed values", async () => {
  class Tool extends Command {
    @Option({ prompt: true, required: true, type: "uint8" }) age!: number;
    execute() {
      console.log(this.age, this.ctx.source("age"));
    }
  }
  expect((await invoke(Tool, [], { answers: { age: "7" } })).stdout).toBe("7 prompt\n");
  expect((await invoke(Tool, [], { answers: { age: "x" } })).error.kind).toBe("invalid-value");
  expect((await invoke(Tool)).error.kind).toBe("missing-option");
});

test("a service is made once per run, unless the settings or the run give it", async () => {
  let made = 0;
  const counter = service("counter", () => ++made);
  const database = service("db");
  class Tool extends Command {
    execute(args) {
      console.log(this.ctx.get(counter), this.ctx.get(args.length ? database : counter));
    }
  }
  const settings = { services: [counter.use(8)] };
  expect([(await invoke(Tool)).stdout, (await invoke(Tool)).stdout]).toEqual(["1 1\n", "2 2\n"]);
  expect((await invoke(Tool, [], { settings })).stdout).toBe("8 8\n");
  expect((await invoke(Tool, [], { settings, services: [counter.use(9)] })).stdout).toBe("9 9\n");
  expect((await invoke(Tool, ["db"])).stderr).toContain('the service "db" has no value');
});

test("a prompt function decides from the other fields", async () => {
  class Tool extends Command {
    @Option() user = "";
    @Option({ prompt: (tool) => tool.user !== "" }) password = "";
    execute() {
      console.log(this.ctx.source("password"));
    }
  }
  const answers = { password: "x" };
  expect((await invoke(Tool, [], { answers })).stdout).toBe("default\n");
  expect((await invoke(Tool, ["--user=a"], { answers })).stdout).toBe("prompt\n");
});

test("reparse reads the sources again and keeps answers, and report goes on", async () => {
  const env = { N: "1" };
  class Tool extends Command {
    @Option({ env: "N" }) n = 0;
    @Option({ prompt: true }) word = "";
    async execute() {
      env.N = "255";
      const { n, word } = await this.ctx.reparse(this);
      await this.ctx.report(new CommandError(word));
      this.ctx.stdout.write(new Uint8Array([this.n, n]));
    }
  }
  const { exitCode, stdoutBytes, stderr } = await invoke(Tool, [], { env, answers: { word: "kept" } });
  expect([exitCode, [...stdoutBytes], stderr]).toEqual([0, [1, 255], "error: kept\n"]);
});

test("an answer must be for a field of some command, and lazy commands load only to find out", async () => {
  class Login extends Command {
    @Option({ prompt: true }) token = "";
    execute() {}
  }
  const load = jest.fn(async () => Login);
  class Tool extends Command {
    @Option({ prompt: true }) force = false;
    @Subcommand(load) login;
    execute() {}
  }
  expect((await invoke(Tool, ["--force"], { answers: { force: true, yes: true } })).exitCode).toBe(0);
  expect(load).not.toHaveBeenCalled();
  expect((await invoke(Tool, [], { answers: { token: "x" } })).exitCode).toBe(0);
  await expect(invoke(Tool, [], { answers: { forse: true } })).rejects.toThrow(/"forse".*did you mean.*force/);
});

describe("terminal", () => {
  class Tool extends Command {
    @Option({ prompt: true, description: "A description that is too long for a narrow terminal" }) word = "";
    execute() {
      const { stdin, stdout, stderr } = this.ctx;
      if (stdout.isTTY) stdout.cursorTo(0);
      console.log(stdin.isTTY, stdout.columns, stderr.columns, stdout.hasColors?.());
    }
  }
  const terminal = { columns: 40 };

  test("the streams are a terminal's, and a question with no answer does not wait", async () => {
    expect((await invoke(Tool, [], { terminal })).stdout).toBe("\x1b[1Gtrue 40 40 true\n");
    expect((await invoke(Tool, [], { terminal, stdin: "", env: { NO_COLOR: "1" } })).stdout).toContain(
      "undefined 40 40 false",
    );
    expect((await invoke(Tool)).stdout).toBe("undefined undefined undefined undefined\n");
  });

  test("help has its width and its colours", async () => {
    const plain = await invoke(Tool, ["--help"], { terminal, env: { NO_COLOR: "1" } });
    expect(plain.stdout.split("\n").filter((line) => line.length > 40 || line.includes("\x1b"))).toEqual([]);
    expect((await invoke(Tool, ["--help"], { terminal })).stdout).toContain("\x1b[1mUsage:");
  });

  test("a width that no terminal has is refused", async () => {
    await expect(invoke(Tool, [], { terminal: { columns: 0 } })).rejects.toThrow("terminal.columns");
  });
});
