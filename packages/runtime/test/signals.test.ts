import { describeWith } from "#support/processes";
import { terminal } from "#support/terminal";
import { start, toolWith } from "./child.js";

const CLEANUP = `async cleanup() { await sleep(20); say("cleanup"); }`;
const WAITS = `async execute() { const { signal } = this.ctx; say("ready"); await sleep(60_000, 0, { signal }); }`;
const IGNORES = `async execute() { this.ctx.signal.onabort = () => say("aborted"); say("ready"); await sleep(60_000); }`;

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

test("so does the end of the grace period", async () => {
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
});
