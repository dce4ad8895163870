import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith } from "#support/processes";
import { terminal } from "#support/terminal";
import { start, toolWith } from "./child.js";

const CLEANUP = `async cleanup() { await sleep(20); say("cleanup"); }`;
const WAITS = `async execute() { const { signal } = this.ctx; say("ready"); await sleep(60_000, 0, { signal }); }`;
const IGNORES = `async execute() { this.ctx.signal.onabort = () => say("aborted"); say("ready"); await sleep(60_000); }`;

/** Longer than the time in which the same signal counts as a repeat. */
const A_MOMENT = 600;

async function signalled(members, signal, settings = {}) {
  const tool = start(members, settings);
  await tool.signalAfter("ready", signal);
  return tool.end();
}

test.each(["SIGINT", "SIGTERM", "SIGHUP"])("%s aborts, cleans up and kills", async (signal) => {
  expect(await signalled(WAITS + CLEANUP, signal)).toEqual({ end: signal, stderr: "ready\ncleanup\n" });
});

test("a command that never reads ctx.signal is not waited for", async () => {
  const members = `async execute() { say("ready"); await sleep(60_000); } ${CLEANUP}`;
  expect(await signalled(members, "SIGTERM")).toEqual({ end: "SIGTERM", stderr: "ready\ncleanup\n" });
});

test("a busy loop stays interruptible", async () => {
  expect((await signalled(`execute() { say("ready"); for (;;); }`, "SIGINT")).end).toBe("SIGINT");
});

test("a plugin's around finishes after a signal, unless it says that it has nothing to finish", async () => {
  const plugin = `around(next) { return next().finally(() => say("released")); }`;
  const sleeps = `async execute() { say("ready"); await sleep(60_000); }`;
  expect(await signalled(sleeps, "SIGINT", { plugin })).toEqual({ end: "SIGINT", stderr: "ready\nreleased\n" });
  const spins = `execute() { say("ready"); for (;;); }`;
  expect((await signalled(spins, "SIGINT", { plugin: `${plugin} cleansUp = false;` })).end).toBe("SIGINT");
});

test("an around that is outside next() finishes too", async () => {
  const plugin = `async around(next) { try { say("ready"); await sleep(300); return await next(); } finally { say("released"); } }`;
  const members = `execute() { say("ran"); }`;
  expect(await signalled(members, "SIGINT", { plugin })).toEqual({ end: "SIGINT", stderr: "ready\nreleased\n" });
});

test("an around that gives up has cleanup run, even for a command that has stalled", async () => {
  const plugin = `async around(next) { next(); await sleep(20); throw new CommandError("timed out"); }`;
  const members = `execute() { this.ctx.signal; return new Promise(() => {}); } ${CLEANUP}`;
  expect(await start(members, { plugin }).end()).toEqual({ end: 1, stderr: "cleanup\nerror: timed out\n" });
});

test.each(["", "{ signal: this.ctx.signal }"])(
  "a signal in an error hook shows only the first error (%s)",
  async (options) => {
    const plugin = `async onError() { const slow = sleep(60_000, 0, ${options}); say("ready"); await slow; }`;
    expect(await signalled(`execute() { throw new CommandError("no"); } cleanup() {}`, "SIGINT", { plugin })).toEqual({
      end: "SIGINT",
      stderr: "ready\nerror: no\n",
    });
  },
);

test("a signal that comes during the last busy step is not lost", async () => {
  const tool = start(`execute() { process.kill(process.pid, "SIGINT"); } cleanup() {}`);
  expect((await tool.end()).end).toBe("SIGINT");
});

test("a command may wait for nothing but the signal", async () => {
  const members = `async execute() { setTimeout(say, 50, "ready"); await once(this.ctx.signal, "abort"); say("woken"); }`;
  expect(await signalled(members, "SIGINT")).toEqual({ end: "SIGINT", stderr: "ready\nwoken\n" });
});

test("a reader that has stalled does not keep a signal from ending it", async () => {
  const members = `async execute() { console.log("x".repeat(5e6)); say("ready"); await sleep(60_000); } ${CLEANUP}`;
  expect(await signalled(members, "SIGTERM", { gracePeriod: 1000 })).toEqual({
    end: "SIGTERM",
    stderr: "ready\ncleanup\n",
  });
});

test("a second signal ends it at once", async () => {
  const tool = start(IGNORES + CLEANUP);
  await tool.signalAfter("ready", "SIGINT");
  await tool.signalAfter("aborted", "SIGTERM");
  expect(await tool.end()).toEqual({ end: "SIGTERM", stderr: "ready\naborted\n" });
});

describe("one key press is one stop", () => {
  test.each([
    ["at once", `this.ctx.signal.onabort = () => process.kill(process.pid, "SIGINT")`, "await sleep(100)"],
    ["while cleanup is busy", "", `process.kill(process.pid, "SIGINT"); block(400); await sleep(20)`],
  ])("a signal that is repeated %s does not cut cleanup short", async (_, setup, work) => {
    const members = `preRun() { ${setup} } ${WAITS} async cleanup() { ${work}; say("cleanup"); }`;
    expect(await signalled(members, "SIGINT")).toEqual({ end: "SIGINT", stderr: "ready\ncleanup\n" });
  });

  test("nor a clean exit", async () => {
    const members = `preRun() { this.ctx.exitCleanlyOn("SIGINT"); } ${WAITS}
      cleanup() { setTimeout(() => { process.kill(process.pid, "SIGINT"); setTimeout(say, 20, "finished"); }, 10); }`;
    expect(await signalled(members, "SIGINT")).toEqual({ end: 0, stderr: "ready\nfinished\n" });
  });

  test("a later press ends it at once", async () => {
    const tool = start(IGNORES + CLEANUP);
    await tool.signalAfter("ready", "SIGINT");
    await tool.signalAfter("aborted", "SIGINT", A_MOMENT);
    expect(await tool.end()).toEqual({ end: "SIGINT", stderr: "ready\naborted\n" });
  });
});

describe("beside work that is done in beforeExit", () => {
  const slowHash = `pbkdf2("", "", 20_000, 8, "sha1", done)`;
  // The other thread ends while this one sleeps, so the work is over within one turn of the event loop.
  const quickHash = `{ pbkdf2("", "", 1, 8, "sha1", done); Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 50); }`;
  test.each(["setTimeout(done, 10)", "setImmediate(done)", slowHash, quickHash])(
    "a command may wait for one batch after another, sent by %s",
    async (send) => {
      const members = `async execute() {
        const { pbkdf2 } = await import("node:crypto");
        const queue = [];
        process.on("beforeExit", async () => { await 0; for (const done of queue.splice(0)) ${send}; });
        for (const batch of [1, 2, 3]) await new Promise((done) => queue.push(done));
        say("sent");
      }`;
      expect(await start(members).end()).toEqual({ end: 0, stderr: "sent\n" });
    },
  );

  test("a command that this work does not help is still called stalled", async () => {
    const members = `execute() {
      process.on("beforeExit", () => {}).once("beforeExit", () => sleep(10));
      return new Promise(() => {});
    } ${CLEANUP}`;
    expect(await start(members).end()).toEqual({ end: 1, stderr: expect.stringMatching(/^cleanup\n.*never finished/) });
  });
});

test("the end of the grace period ends it too", async () => {
  expect(await signalled(IGNORES + CLEANUP, "SIGINT", { gracePeriod: 50 })).toEqual({
    end: "SIGINT",
    stderr: "ready\naborted\nerror: still running 50 ms after SIGINT\n",
  });
});

test("a failure while stopping is still reported", async () => {
  const members = `${WAITS} cleanup() { throw new CommandError("lock left behind"); }`;
  expect(await signalled(members, "SIGTERM")).toEqual({ end: "SIGTERM", stderr: "ready\nerror: lock left behind\n" });
});

test("a server claims SIGHUP and ends cleanly on SIGTERM", async () => {
  const tool = start(`
    preRun() { this.ctx.onSignal("SIGHUP", () => say("reloaded")); this.ctx.exitCleanlyOn("SIGTERM"); }
    ${WAITS} ${CLEANUP}`);
  await tool.signalAfter("ready", "SIGHUP");
  await tool.signalAfter("reloaded", "SIGTERM");
  expect(await tool.end()).toEqual({ end: 0, stderr: "ready\nreloaded\ncleanup\n" });
});

test("a claim can be given up", async () => {
  expect((await signalled(`preRun() { this.ctx.onSignal("SIGHUP", () => {})(); } ${WAITS}`, "SIGHUP")).end).toBe(
    "SIGHUP",
  );
});

test("Ctrl-Break stops a run as the others do, and gives Windows an exit code", async () => {
  const breaks = `preRun() {
    Object.defineProperty(process, "platform", { value: "win32" });
    setTimeout(() => process.emit("SIGBREAK"), 20);
  }`;
  expect(await start(breaks + WAITS + CLEANUP).end()).toEqual({ end: 149, stderr: "ready\ncleanup\n" });
});

describe("beside other listeners", () => {
  const HOOKS = `
    (await import("signal-exit-3")).default((_, signal) => say("v3 " + signal));
    (await import("signal-exit")).onExit((_, signal) => void say("v4 " + signal));`;
  const sleeper = (setup) => `async execute() { ${setup}; say("ready"); await sleep(60_000); } ${CLEANUP}`;

  test("signal-exit's hooks run after cleanup, and then the signal kills", async () => {
    expect(await signalled(sleeper(HOOKS), "SIGTERM")).toEqual({
      end: "SIGTERM",
      stderr: "ready\ncleanup\nv3 SIGTERM\nv4 SIGTERM\n",
    });
  });

  test("a hook that returns true ends the process itself", async () => {
    const hook = `(await import("signal-exit")).onExit(() => Boolean(setTimeout(process.exit, 20, 7)))`;
    expect(await signalled(sleeper(hook), "SIGTERM")).toEqual({ end: 7, stderr: "ready\ncleanup\n" });
  });

  test.each(["on", "once"])("the program's process.%s listener gets to finish", async (method) => {
    const saves = `process.${method}("SIGINT", () => sleep(500).then(() => (say("saved"), process.exit(0))))`;
    const { end, stderr } = await signalled(sleeper(saves), "SIGINT");
    expect([end, stderr.split("\n").sort()]).toEqual([0, ["", "cleanup", "ready", "saved"]]);
  });

  test.each([
    ["", "SIGINT"],
    ["process.exitCode = 3", 3],
  ])("once its work has run out, `%s` ends in %s", async (last, end) => {
    const members = `async execute() {
      const work = setInterval(() => {}, 1000);
      process.on("SIGINT", () => sleep(100).then(() => { clearInterval(work); ${last} }));
      say("ready");
      await new Promise(() => {});
    } ${CLEANUP}`;
    expect(await signalled(members, "SIGINT")).toEqual({ end, stderr: "ready\ncleanup\n" });
  });

  test("the grace period holds; the listener hears the signal once, and the hooks still run", async () => {
    const members = sleeper(`${HOOKS} process.on("SIGINT", () => say("heard"))`).replace("await sleep(20);", "");
    expect(await signalled(members, "SIGINT", { gracePeriod: 300 })).toEqual({
      end: "SIGINT",
      stderr: "ready\nheard\ncleanup\nerror: still running 300 ms after SIGINT\nv3 SIGINT\nv4 SIGINT\n",
    });
  });

  test("so does a second signal", async () => {
    const tool = start(sleeper(`${HOOKS} process.on("SIGINT", () => say("heard"))`));
    await tool.signalAfter("ready", "SIGINT");
    await tool.signalAfter("cleanup", "SIGINT", A_MOMENT);
    expect(await tool.end()).toEqual({ end: "SIGINT", stderr: "ready\nheard\ncleanup\nheard\nv3 SIGINT\nv4 SIGINT\n" });
  });

  test("a listener that raises the signal again after cleanup ends the wait", async () => {
    const raises = `process.once("SIGINT", () => sleep(100).then(() => process.kill(process.pid, "SIGINT")))`;
    const members = sleeper(raises).replace("await sleep(20);", "");
    expect(await signalled(members, "SIGINT")).toEqual({ end: "SIGINT", stderr: "ready\ncleanup\n" });
  });

  test("a listener that raises the signal again does not cut cleanup short", async () => {
    const raises = `process.once("SIGINT", () => (say("tidied"), process.kill(process.pid, "SIGINT")))`;
    expect(await signalled(sleeper(raises), "SIGINT")).toEqual({ end: "SIGINT", stderr: "ready\ntidied\ncleanup\n" });
  });
});

describeWith("tmux")("on a terminal", () => {
  test("Ctrl-C stops a calling shell loop too", async () => {
    const shell = terminal(["bash", "--norc"], { cwd: toolWith(WAITS + CLEANUP) });
    shell.type("bash -c 'for i in 1 2; do node tool.js; done'\r");
    await shell.see("ready");
    shell.type("\x03");
    await shell.see("cleanup");
    shell.type("echo status $?\r");
    expect((await shell.see("status 130")).match(/ready/g)).toHaveLength(1);
  });

  test("under npm run, which passes Ctrl-C on, cleanup finishes", async () => {
    const cwd = toolWith(`${WAITS} async cleanup() { await sleep(400); say("cleanup"); }`);
    writeFileSync(join(cwd, "package.json"), '{ "type": "module", "scripts": { "start": "exec node tool.js" } }');
    const env = { HOME: cwd, npm_config_update_notifier: "false" };
    const shell = terminal(["sh", "-c", "trap : INT; npm start; echo ended; sleep 60"], { cwd, env });
    await shell.see("ready");
    shell.type("\x03");
    expect(await shell.see("ended")).toContain("cleanup");
  });
});
