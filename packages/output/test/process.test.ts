// Streams and progress bars, in real pipes and terminals.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, exec, project } from "#support/processes";
import { terminal } from "#support/terminal";

const cwd = project({
  "tool.js": `
    import { once } from "node:events";
    import { Command, CommandError, run } from "tagline";
    import { formats, progress, show } from "tagline/output";
    async function* rows(count) {
      for (let id = 0; id < count; id++) yield { id, text: "x".repeat(200) };
    }
    const TEXT = "x".repeat(1000);
    const key = () => once(process.stdin, "data");
    const SCENES = {
      endless: (ctx) => show(ctx, rows(Infinity)),
      many: (ctx) => show(ctx, rows(300_000)),
      large(ctx, how) {
        const items = Array.from({ length: 40_000 }, (_, id) => ({ id, text: TEXT }));
        return show(ctx, how === "nested" ? { data: { items } } : items);
      },
      async unfinished(ctx) {
        ctx.stdout.write("\\n".repeat(50) + "Connecting... ");
        const bars = [progress(ctx, { label: "Downloading the archive", total: 4 }), progress(ctx, { label: "Waiting" })];
        process.stdin.resume();
        await once(ctx.stderr, "resize");
        bars[1].advance(3);
        await once(ctx.stderr, "resize");
        for (const bar of bars) bar.done();
        console.log("ok");
        process.stdin.destroy();
      },
      late(ctx) {
        setTimeout(() => console.log("noise"), 20);
        return show(ctx, { id: 1 });
      },
      async child(ctx) {
        await ctx.spawn("echo", ["noise"]);
        await show(ctx, { id: 1 });
      },
      async quiet(ctx) {
        const bar = progress(ctx, { total: 2 });
        await new Promise((resolve) => setTimeout(resolve, 200));
        bar.advance();
        bar[Symbol.dispose]();
      },
      async share(ctx) {
        const bar = progress(ctx, { label: "Uploading \\x1b[2J and a label that is long", total: 4 });
        const spinner = progress(ctx, { label: "Waiting" });
        bar.advance();
        console.error("a log line");
        ctx.stdout.write("half");
        await new Promise((resolve) => setTimeout(resolve, 200));
        ctx.stdout.write(" and half\\n");
        await show(ctx, [{ id: 1 }]);
        spinner.advance(3);
        await key();
        bar.done();
        spinner.done();
        console.log("end");
        process.stdin.destroy();
      },
      async end(ctx, how) {
        if (how === "watched") ctx.signal.addEventListener("abort", () => process.stdin.emit("data"));
        const bar = progress(ctx, { label: "Working" });
        for (const until = Date.now() + 40_000; how === "busy" && Date.now() < until; ) bar.advance();
        await new Promise((resolve) => setTimeout(resolve, 200));
        bar.advance(7);
        await key();
        process.stdin.destroy();
        if (how === "exit") process.exit(3);
        if (how === "throw") throw new CommandError("broken");
      },
    };
    const [scene, how] = process.env.SCENE.split(" ");
    await run(class Tool extends Command { execute() { return SCENES[scene](this.ctx, how); } }, { plugins: [formats()] });`,
});
const sh = (line) => exec("bash", ["--norc", "-c", line], { cwd });

test.each(["jsonl", "csv", "table"])("%s into head ends quietly", (format) => {
  const { stdout, stderr } = sh(`SCENE=endless node tool.js --format ${format} | head -3 | wc -l; echo $PIPESTATUS`);
  expect([stdout, stderr]).toEqual(["3\n141\n", ""]);
});

test("a stream larger than the heap reaches a reader that starts late", () => {
  const line = "SCENE=many node --max-old-space-size=24 tool.js --json | (sleep 0.5; tail -c 226 | cut -c1-14)";
  expect(sh(line)).toMatchObject({ stdout: ',{"id":299999,\n', stderr: "" });
});

test.each([
  ["array", "json"],
  ["array", "csv"],
  ["array", "table"],
  ["nested", "json"],
  ["nested", "yaml"],
])("a large %s result in %s needs no copy", (how, format) => {
  const { stdout, stderr } = sh(`SCENE="large ${how}" node --max-old-space-size=24 tool.js --format ${format} | wc -c`);
  expect([Number(stdout) > 40_000_000, stderr]).toEqual([true, ""]);
});

test("a child's output stays out of JSON, and only out of that", () => {
  expect(sh("SCENE=child node tool.js --format jsonl")).toMatchObject({ stdout: '{"id":1}\n', stderr: "noise\n" });
  expect(sh("SCENE=child node tool.js --format jsonl >out; cat out").stdout).toBe('{"id":1}\n');
  expect(sh("SCENE=child node tool.js --format csv")).toMatchObject({
    stdout: expect.stringMatching(/^noise\nid/),
    stderr: "",
  });
});

test("so does what is printed after the command has returned", () => {
  expect(sh("SCENE=late node tool.js --json")).toMatchObject({ stdout: '{"id":1}\n', stderr: "noise\n" });
});

test("progress draws nothing in a pipe", () => {
  expect(sh("SCENE=quiet node tool.js")).toMatchObject({ status: 0, stdout: "", stderr: "" });
});

describeWith("tmux", "script")("progress on a terminal", () => {
  const start = (SCENE, log, env = {}) =>
    terminal(["sh", "-c", `script -qefc 'exec node tool.js' ${log}; echo "exit $?"; read wait`], {
      cwd,
      env: { SCENE, ...env },
      columns: 50,
    });
  const cursorMoves = (log) => readFileSync(join(cwd, log), "utf8").match(/\[\?25[lh]/g);

  test("stays below what is printed, fits the width, and leaves nothing", async () => {
    const { see, type } = start("share", "share.log");
    const above = "a log line\nhalf and half\nID\n 1\n";
    expect((await see("Waiting 3")).replace(/[\u2800-\u28ff]/, "*")).toBe(
      `${above}Uploading \\u001b[2J and … [##--------]  25% of 4\n* Waiting 3`,
    );
    type("x\x04");
    expect(await see("exit 0")).toBe(`${above}end\nexit 0`);
  });

  test("wipes only itself, after an unfinished line and a resize", async () => {
    const { see, resize } = terminal(["sh", "-c", 'node tool.js; echo "exit $?"; read wait'], {
      cwd,
      env: { SCENE: "unfinished" },
      columns: 100,
    });
    await see(/Connecting... Downloading.* 0% of 4\n. Waiting/);
    resize(30, 40);
    await see("Waiting 3");
    resize(60, 40);
    expect((await see("exit 0")).trim()).toBe("Connecting... ok\nexit 0");
  });

  test.each([
    ["return", "\r", "exit 0"],
    ["exit", "\r", "exit 3"],
    ["throw", "\r", "exit 1"],
    ["killed", "\x03", "exit 130"],
    ["watched", "\x03", "exit 130"],
  ])("restores the cursor at the end: %s", async (how, keys, ending) => {
    const { see, type } = start(`end ${how}`, `${how}.log`);
    await see("Working 7");
    type(keys);
    await see(ending);
    expect(cursorMoves(`${how}.log`)).toEqual(["[?25l", "[?25h"]);
  });

  test("does not keep Ctrl-C from ending a busy loop", async () => {
    const { see, type } = start("end busy", "busy.log");
    await see(/Working \d+/);
    type("\x03");
    await see("exit 130");
    expect(cursorMoves("busy.log")).toBeNull();
  });

  test("writes no escape under TERM=dumb", async () => {
    await start("quiet", "dumb.log", { TERM: "dumb" }).see("exit 0");
    expect(readFileSync(join(cwd, "dumb.log"), "utf8")).not.toContain("\x1b");
  });
});
