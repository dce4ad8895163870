// The pager, with less on a real terminal.
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Command } from "tagline";
import { formats, show, startPager } from "tagline/output";
import { invoke } from "tagline/testing";
import { CLEAN_ENV, describeWith, project } from "#support/processes";
import { terminal, until } from "#support/terminal";

describe("under invoke", () => {
  class List extends Command {
    async execute() {
      await startPager(this.ctx);
      await show(this.ctx, [{ id: 1 }]);
      console.log("more");
    }
  }
  const run = (env, argv: string[] = [], options = { terminal: { columns: 80 } }) =>
    invoke(List, argv, {
      ...options,
      env: { ...CLEAN_ENV, ...env },
      settings: { name: "my-tool", plugins: [formats()] },
    });
  const PLAIN = "ID\n 1\nmore\n";

  test.each([
    [{ PAGER: "tr a-z A-Z" }, "ID\n 1\nMORE\n"],
    [{ MY_TOOL_PAGER: "sed 's/^/>/' | head -2", PAGER: "false" }, ">ID\n> 1\n"],
    [{ MY_TOOL_PAGER: "", PAGER: "false" }, PLAIN],
    [{ PAGER: "cat >/dev/null; echo $LESS" }, "FRX\n"],
    [{ PAGER: "cat >/dev/null; echo $LESS", LESS: "S" }, "S\n"],
    [{ PATH: "/nowhere" }, PLAIN],
  ])("%j prints %j", async (env, stdout) => {
    expect(await run(env)).toMatchObject({ exitCode: 0, stdout, stderr: "" });
  });

  test.each(["no-such-pager", "no-such-pager 'x'", "false"])("%s loses nothing, and is named", async (PAGER) => {
    const stderr = expect.stringContaining(`the pager "${PAGER}" failed; set PAGER`);
    expect(await run({ PAGER })).toMatchObject({ exitCode: 0, stdout: PLAIN, stderr });
  });

  test("a pipe is not paged, and under --json only data is", async () => {
    const env = { PAGER: "tr a-z A-Z" };
    expect((await run(env, [], {})).stdout).toBe("1\nmore\n");
    expect(await run(env, ["--json"])).toMatchObject({ stdout: '[{"ID":1}]\n', stderr: "more\n" });
  });
});

describeWith("tmux", "less")("on a terminal", () => {
  const cwd = project({
    "tool.js": `
      import { writeFileSync } from "node:fs";
      import { setTimeout as sleep } from "node:timers/promises";
      import { Command, CommandError, option, run, subcommand } from "tagline";
      import { progress, show, startPager } from "tagline/output";
      function* rows(count) {
        for (let id = 0; id < count; id++) yield { name: "row" + id };
      }
      const page = (ctx, count = 100) => show(ctx, rows(count));
      const SCENES = {
        async short(ctx) {
          progress(ctx, { label: "Fetching" });
          await page(ctx, 1);
          await ctx.spawn("echo", ["child"]);
        },
        long: page,
        endless: (ctx) => page(ctx, Infinity),
        loop() {
          for (let id = 0; ; id++) console.log(("row" + id).padEnd(50));
        },
        working: (ctx) => page(ctx).then(() => sleep(60_000)),
        async exit(ctx) {
          for (let id = 0; id < 50_000; id++) console.log("row" + id);
          process.exit(3);
        },
        async fail(ctx) {
          await page(ctx);
          console.error("a log line");
          throw new CommandError("broken");
        },
        ask: (ctx) => page(ctx).then(() => ctx.run(["question"])),
      };
      const [scene, hook] = process.argv.splice(2);
      class Question extends Command {
        answer = option({ required: true, prompt: "Go on?" });
        execute() {
          console.log("went on");
        }
      }
      class Tool extends Command {
        question = subcommand(Question);
        async execute() {
          writeFileSync("pid", String(process.pid));
          await startPager(this.ctx);
          await SCENES[scene](this.ctx);
        }
      }
      class Tidy extends Tool {
        cleanup() {
          console.log("bye");
          writeFileSync(scene + ".cleaned", "");
        }
      }
      await run(hook ? Tidy : Tool);`,
  });
  let shell: ReturnType<typeof terminal>;
  let count = 0;
  beforeAll(() => {
    shell = terminal(["sh"], { cwd, env: { PS1: "", NO_COLOR: "1" }, columns: 60, rows: 12 });
    shell.type("trap : INT; modes=$(stty -g)\r");
  });

  /** Runs a line. `ended` waits for its end, checks that the terminal is as it was, and returns the exit code. */
  async function start(line, shows: string | RegExp = /row9\n/) {
    const id = ++count;
    const report = `code=$?; echo; [ "$(stty -g)" = "$modes" ] && echo "end${id} $code" || echo "end${id} raw"`;
    shell.type(`clear; echo begin$((${id})); ${line}; ${report}\r`);
    await shell.see(`begin${id}`);
    const own = () => shell.screen().split(`begin${id}\n`)[1] ?? "";
    const see = (pattern) => until(() => new RegExp(pattern).exec(own()), own);
    await see(shows);
    return { own, see, ended: async () => (await see(`end${id} (\\w+)`))[1] };
  }

  test("output that fits is just printed, with a child's and without a spinner", async () => {
    const { own, ended } = await start("node tool.js short", "child");
    expect(await ended()).toBe("0");
    expect(own()).toMatch(/^NAME\nrow0\nchild\n\nend/);
  });

  test.each(["endless", "loop"])("quitting early ends %s output, with no error, after cleanup", async (scene) => {
    const { own, ended } = await start(`node tool.js ${scene} tidy`);
    shell.type("q");
    expect(await ended()).toBe("0");
    expect(own()).not.toMatch(/error|warning/i);
    expect(existsSync(join(cwd, `${scene}.cleaned`))).toBe(true);
  });

  test.each([
    ["long", "0"],
    ["working", "130"],
    ["working tidy", "130"],
  ])("after Ctrl-C in %s, the pager stays until it is quit, and the exit code is %s", async (scene, code) => {
    const { own, ended } = await start(`node tool.js ${scene}`);
    // less may drop a key that comes right after Ctrl-C.
    for (const [key, row] of [
      ["j", "row11"],
      ["G", "row99"],
    ]) {
      shell.type("\x03");
      await until(() => (shell.type(key), own().includes(row)));
    }
    shell.type("q");
    expect(await ended()).toBe(code);
  });

  test("process.exit waits for the pager, which gets all the output", async () => {
    const { see, ended } = await start("node tool.js exit");
    shell.type("G");
    await see("row49999");
    shell.type("q");
    expect(await ended()).toBe("3");
  });

  test("stderr and errors wait until the pager is quit", async () => {
    const { own, see, ended } = await start("node tool.js fail", /row9\n:$/);
    expect(own()).not.toContain("log line");
    shell.type("q");
    expect(await ended()).toBe("1");
    await see("a log line\nerror: broken");
  });

  test("so does a question", async () => {
    const { see, ended } = await start("node tool.js ask", /row9\n:$/);
    shell.type("q");
    await see("Go on");
    shell.type("y\r");
    await see("went on");
    expect(await ended()).toBe("0");
  });

  test.each(["long", "endless tidy"])("SIGTERM in %s ends the pager too", async (scene) => {
    const { ended } = await start(`node tool.js ${scene}`);
    process.kill(Number(readFileSync(join(cwd, "pid"), "utf8")));
    expect(await ended()).toBe("143");
  });

  test("a missing pager is named, and the output is printed", async () => {
    const { own, ended } = await start("PAGER=no-such-pager node tool.js long", "row99");
    expect(await ended()).toBe("0");
    expect(own()).toMatch(/^warning: the pager "no-such-pager" failed.*\nNAME\nrow0\n/);
  });

  // This is last, since the other tests count on the first size.
  test("a resize leaves the pager at work, also in a pipeline", async () => {
    const { see, ended } = await start("PAGER='cat | less' node tool.js long");
    shell.resize(40, 20);
    await see("row17");
    shell.type("q");
    expect(await ended()).toBe("0");
  });
});
