import { exec, project } from "#support/processes";
import { toolWith } from "./child.js";

const CLEANUP = `async cleanup() { await sleep(5); say("cleanup"); }`;
const outcome = (members) => exec("node", ["tool.js"], { cwd: toolWith(members) });

test.each([
  ["an uncaught exception", `setTimeout(() => { throw new Error("boom"); });`],
  ["an unhandled rejection", `Promise.reject(new Error("boom"));`],
  [
    "an uncaught exception while the signal is watched",
    `this.ctx.signal; setInterval(() => { throw new Error("boom"); }, 1000);`,
  ],
])("%s runs cleanup and exits 1", (_, crash) => {
  const { status, stderr } = outcome(`async execute() { ${crash} await sleep(60_000); } ${CLEANUP}`);
  expect([status, stderr]).toEqual([1, expect.stringMatching(/^cleanup\nerror: Error: boom\n +at .*tool\.js/)]);
});

test("a program's own crash handler is left to do its job", () => {
  const members = `async execute() { process.on("uncaughtException", () => say("mine")); setTimeout(() => { throw 1; }); await sleep(50); }`;
  expect(outcome(members)).toMatchObject({ status: 0, stderr: "mine\n" });
});

test("a promise that can never settle is a failure, in cleanup too", () => {
  const never = "error: the command never finished: it awaits a promise that nothing can settle\n";
  expect(outcome(`execute() { return new Promise(() => {}); } ${CLEANUP}`)).toMatchObject({
    status: 1,
    stderr: `cleanup\n${never}`,
  });
  expect(outcome(`execute() { return new Promise(() => {}); } cleanup() { return this.execute(); }`)).toMatchObject({
    status: 1,
    stderr: never + never,
  });
});

test("an open handle outlives success but not failure", () => {
  expect(outcome(`execute() { setTimeout(say, 1300, "later"); }`)).toMatchObject({ status: 0, stderr: "later\n" });
  expect(
    outcome(`execute() { setInterval(() => {}, 10); throw new CommandError("no", { exitCode: 5 }); }`).status,
  ).toBe(5);
});

test("a mistake in the root is reported with no stack", () => {
  expect(outcome("execute = 1;")).toMatchObject({
    status: 1,
    stderr: expect.stringMatching(/^error: DefinitionError: Tool.execute: .*\n$/),
  });
});

test("program.run leaves no listener behind, and a quiet run loads nothing more", () => {
  const cwd = project({
    "tool.cjs": `
      const { Command, generate, run } = require("tagline");
      class Quiet extends Command { execute() {} }
      class Tool extends Command { execute() { this.ctx.signal; this.ctx.stdout.write("x"); } cleanup() {} }
      (async () => {
        await run(Quiet, { version: "1" });
        const files = Object.keys(require.cache).map((path) => path.replace(/.*\\//, ""));
        const streams = process.moduleLoadList.includes("NativeModule net");
        const stdout = new (require("stream").PassThrough)();
        const { signal } = new AbortController();
        const count = () => [process, stdout].flatMap((each) => each.eventNames().map((name) => each.listenerCount(name))).join();
        const before = count();
        await generate(Tool).run([], { stdout, signal });
        console.log(JSON.stringify([files, streams, count() === before, require("events").getEventListeners(signal, "abort")]));
      })();`,
  });
  expect(JSON.parse(exec("node", ["tool.cjs"], { cwd }).stdout)).toEqual([
    ["tool.cjs", "index.entry.cjs"],
    false,
    true,
    [],
  ]);
});

test("a program runs in a directory that has been removed", () => {
  const cwd = project({
    "tool.js": `
      import { Command, Option, run } from "tagline";
      class Tool extends Command { n = 0; execute() { return this.n; } }
      Option()(Tool.prototype, "n");
      await run(Tool);`,
  });
  expect(exec("sh", ["-c", 'mkdir gone; cd gone; rmdir ../gone; node "$0/tool.js" --n 7', cwd], { cwd }).status).toBe(
    7,
  );
});
