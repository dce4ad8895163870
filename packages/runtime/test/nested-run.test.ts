import { setTimeout as sleep } from "node:timers/promises";
import { Command, CommandError, Option, Plugin, Positional, service, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

let log;
beforeEach(() => (log = []));
const token = service("token", () => ({}));

class Marks extends Plugin {
  @Option() mark = "";
  around = (next) => (log.push("around"), next());
  fallback = (name) => (name === "again" ? this.ctx.run([name]) : name === "alt" ? this.ctx.run(["show"]) : undefined);
}

class Show extends Command {
  @Option({ type: "string" }) fail;
  @Option() wait = false;
  async execute() {
    const { ctx } = this;
    const { host, verbose } = ctx.parent(Tool);
    ctx.stdout.write(`${ctx.path} ${host} ${verbose} ${ctx.plugin(Marks).mark};`);
    log.push(ctx.parent(Tool), ctx.get(token));
    if (this.wait) await new Promise(() => undefined);
    if (this.fail) throw new CommandError(this.fail);
    return 3;
  }
  cleanup = () => void log.push("show cleanup");
}

class Lines extends Command {
  @Positional({ type: ["string"] }) lines;
  @Option() together = false;
  async execute() {
    log.push(this.ctx.parent(Tool), this.ctx.get(token));
    const run = (line) => this.ctx.run(line.split(" "));
    if (this.together) return Math.max(...(await Promise.all(this.lines.map(run))));
    let exitCode;
    for (const line of this.lines) exitCode = await run(line);
    return exitCode;
  }
}

class Loop extends Command {
  execute = () => this.ctx.run(["loop"]);
}

class Tool extends Command {
  @Option({ type: "string", required: true, env: "HOST" }) host;
  @Option() verbose = false;
  @Subcommand(Show) show;
  @Subcommand(Lines) lines;
  @Subcommand(Loop) loop;
  preRun = () => void log.push("preRun");
  cleanup = () => void log.push("cleanup");
}

const tool = (argv, options = {}) =>
  invoke(Tool, argv, { env: { HOST: "env" }, ...options, settings: { name: "tool", plugins: [Marks] } });

test("a line shares the run's streams, services and parents, whose hooks do not run again", async () => {
  expect(await tool(["--host=h", "--mark=m", "lines", "show"])).toMatchObject({
    exitCode: 3,
    stdout: "show h false m;",
  });
  const [, , root, value, ...rest] = log;
  expect(log.slice(0, 2)).toEqual(["around", "preRun"]);
  expect([rest[0] === root, rest[1] === value, ...rest.slice(2)]).toEqual([true, true, "show cleanup", "cleanup"]);
});

test("what a line gives a running parent or a plugin holds for that line alone", async () => {
  const { stdout } = await tool(["--host=h", "lines", "show --verbose --host=x --mark=m", "show"]);
  expect(stdout).toBe("show x true m;show h false ;");
});

test("it throws what the line threw, which is reported once, with that line's usage", async () => {
  expect(await tool(["lines", "show --fail no", "show"])).toMatchObject({
    exitCode: 1,
    stderr: "error: no\n",
    stdout: "show env false ;",
  });
  const { exitCode, stderr } = await tool(["lines", "show --nope"]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("Usage: tool show")]);
});

test("help works in it", async () => {
  expect((await tool(["lines", "show --help"])).stdout).toContain("Usage: tool show");
});

test("from a fallback, where nothing is running yet, every hook runs", async () => {
  expect((await tool(["--mark=m", "alt"])).stdout).toBe("show env false m;");
  expect(log.filter((entry) => typeof entry === "string")).toEqual(["around", "preRun", "show cleanup", "cleanup"]);
});

test.each(["loop", "again"])("nesting without end stops: %s", async (name) => {
  expect((await tool([name])).error).toMatchObject({
    kind: "recursion",
    message: expect.stringContaining("more than 32 deep"),
  });
});

test("many lines at once are not nested", async () => {
  expect((await tool(["lines", "--together", ...Array(50).fill("show")])).exitCode).toBe(3);
});

test("a stop reaches the inner line, and cleanups run from the inside out", async () => {
  const controller = new AbortController();
  const result = tool(["lines", "show --wait", "show"], { signal: controller.signal });
  while (log.length < 6) await sleep(1);
  controller.abort();
  expect(await result).toMatchObject({ exitCode: 130, stderr: "" });
  expect(log.slice(6)).toEqual(["show cleanup", "cleanup"]);
});
