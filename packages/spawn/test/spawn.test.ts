import { spawn } from "node:child_process";
import { once } from "node:events";
import { chmodSync, existsSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { Command } from "tagline";
import { invoke } from "tagline/testing";
import { CLEAN_ENV, describeWith, exec, project, scratch } from "#support/processes";
import { terminal, until } from "#support/terminal";

function spawning(args, options = {}) {
  class Tool extends Command {
    execute() {
      return this.ctx.spawn(...args);
    }
  }
  return invoke(Tool, [], { env: CLEAN_ENV, ...options });
}

test("under invoke, a child has the run's streams, environment and folder, and no shell", async () => {
  const cwd = scratch({ "inner/file": "" });
  const script = 'cat; echo "$A $PWD $1"; echo err >&2; exit 4';
  expect(
    await spawning(["sh", ["-c", script, "sh", "$A;*"]], { cwd, stdin: "in ", env: { ...CLEAN_ENV, A: "a" } }),
  ).toEqual({
    exitCode: 4,
    stdout: `in a ${cwd} $A;*\n`,
    stderr: "err\n",
  });
  expect(
    (await spawning(["sh", ["-c", 'echo "$B"; ls'], { cwd: "inner", env: { ...CLEAN_ENV, B: "b" } }], { cwd })).stdout,
  ).toBe("b\nfile\n");
});

test("a child that cannot start, or is killed, gives a shell's exit code", async () => {
  expect(await spawning(["no-such-program"])).toMatchObject({
    exitCode: 127,
    error: { kind: "spawn", message: 'cannot run "no-such-program": no such program' },
  });
  expect((await spawning([join(scratch({ file: "" }), "file")])).exitCode).toBe(126);
  expect((await spawning(["sh", [], { cwd: "/no/such" }])).error.message).toContain('there is no folder "/no/such"');
  expect((await spawning(["sh", ["-c", "kill -KILL $$"]])).exitCode).toBe(137);
});

test.each([
  ["#!/bin/sh\r\necho\r\n", 127, /interpreter "\/bin\/sh\\r" in its #! line does not exist\n[^]*hint: .*CRLF/],
  ["#! /no/python -u\n", 127, /interpreter "\/no\/python" in its #! line does not exist/],
  ["#!/etc/passwd\n", 126, /interpreter "\/etc\/passwd" in its #! line cannot be run/],
])("a script that starts with %j is not called missing", async (script, exitCode, message) => {
  const cwd = scratch({ "bin/job": script });
  chmodSync(join(cwd, "bin/job"), 0o755);
  for (const file of ["job", "bin/job"]) {
    const result = await spawning([file], { cwd, env: { PATH: join(cwd, "bin") } });
    expect(result).toMatchObject({ exitCode, stderr: expect.stringMatching(message) });
  }
});

test("it returns when the child ends, with all its output, though a service keeps the pipes open", async () => {
  const cwd = scratch();
  const service = "(until [ -e stop ]; do sleep 0.05; done; touch stopped) &";
  const { stdout } = await spawning(["sh", ["-c", `${service} head -c 3000000 /dev/zero`]], { cwd });
  writeFileSync(join(cwd, "stop"), "");
  expect(stdout).toHaveLength(3_000_000);
  await until(() => existsSync(join(cwd, "stopped")));
});

test("aborting the run ends the child", async () => {
  const cwd = scratch();
  const controller = new AbortController();
  const script = "trap 'touch ended; exit' TERM; touch began; while :; do sleep 0.05; done";
  const result = spawning(["sh", ["-c", script]], { cwd, signal: controller.signal });
  await until(() => existsSync(join(cwd, "began")));
  controller.abort();
  expect((await result).exitCode).toBe(130);
  await until(() => existsSync(join(cwd, "ended")));
});

const cwd = project({
  "tool.js": `
    import { Command, run } from "tagline";
    class Tool extends Command {
      async execute([code, size = 0]) {
        this.ctx.stdout.write("x".repeat(size));
        const exitCode = await this.ctx.spawn(process.env.WRAPPER || "env", [process.execPath, "-e", code]);
        console.log("child gave " + exitCode);
        return exitCode;
      }
      cleanup() { console.log("cleanup"); }
    }
    await run(Tool);`,
  "json.js": `
    import { Command, run } from "tagline";
    import { formats, show } from "tagline/output";
    class Tool extends Command {
      async execute() {
        await this.ctx.spawn("sh", ["-c", "sleep 100 & echo $!"]);
        await show(this.ctx, { started: true });
      }
    }
    await run(Tool, { plugins: [formats()] });`,
  "paused.js": `
    import { once } from "node:events";
    import { Command, run } from "tagline";
    class Tool extends Command {
      async execute() {
        await this.ctx.spawn("true");
        console.error("ready");
        console.log("x".repeat(5e6));
        await once(this.ctx.signal, "abort");
      }
      cleanup() { console.error("cleanup"); }
    }
    await run(Tool, { gracePeriod: 300 });`,
});
const WAIT = 'console.log("ready"); setInterval(() => {}, 1000);';

async function signalled(code, signal) {
  const child = spawn("node", ["tool.js", code], { cwd, env: CLEAN_ENV });
  let stdout = "";
  child.stdout.on("data", (chunk) => (stdout += chunk));
  const closed = once(child, "close");
  await until(() => stdout.includes("ready"));
  child.kill(signal);
  const [status, death] = await closed;
  return [death ?? status, stdout];
}

test("what the run printed comes before what the child prints", () => {
  const { stdout } = exec("sh", ["-c", `node tool.js 'console.log("child")' 500000 | { sleep 0.3; cat; }`], { cwd });
  expect(stdout.replace(/^x{500000}/, "")).toBe("child\nchild gave 0\ncleanup\n");
});

test.each(["SIGINT", "SIGTERM", "SIGHUP"])(
  "%s reaches the child, and the run then dies as the child did",
  async (signal) => {
    expect(await signalled(WAIT, signal)).toEqual([signal, "ready\ncleanup\n"]);
  },
);

test("a child that handles a signal decides the exit code", async () => {
  const code = `process.on("SIGTERM", () => process.exit(5)); ${WAIT}`;
  expect(await signalled(code, "SIGTERM")).toEqual([5, "ready\nchild gave 5\ncleanup\n"]);
});

test("under --json, the child prints to stderr, and a service that it starts is not waited for", () => {
  const { stdout } = exec("sh", ["-c", 'node json.js --json 2>pid; kill "$(cat pid)" && echo was running'], { cwd });
  expect(stdout.replace(/\s/g, "")).toBe('{"started":true}wasrunning');
});

test("after a child has run, a reader that has paused does not keep a signal from being handled", async () => {
  const child = spawn("node", ["paused.js"], { cwd, env: CLEAN_ENV, timeout: 20_000, killSignal: "SIGKILL" });
  let stderr = "";
  child.stderr.on("data", (chunk) => (stderr += chunk));
  child.stderr.once("data", () => child.kill("SIGTERM"));
  const [[, signal]] = await Promise.all([once(child, "exit"), once(child.stderr, "end")]);
  child.stdout.destroy();
  expect([signal, stderr]).toEqual(["SIGTERM", "ready\ncleanup\n"]);
});

test.each([
  ["the process group", ["group"], ""],
  ["the process alone", ["process"], ""],
  ["the group, and again by a launcher", ["group", "process"], ""],
  ["a group that the child has left", ["group"], "setsid"],
])("a SIGINT sent to %s reaches the child once", async (_, targets, wrapper) => {
  const count = `let n = 0; process.on("SIGINT", () => n++ || setTimeout(() => process.exit(n), 400)); ${WAIT}`;
  const tool = spawn("node", ["tool.js", count], { cwd, env: { ...CLEAN_ENV, WRAPPER: wrapper }, detached: true });
  await once(tool.stdout, "data");
  // The child takes the signal while the tool is paused, so that two cannot merge into one.
  tool.kill("SIGSTOP");
  for (const target of targets) {
    process.kill(target === "group" ? -tool.pid : tool.pid, "SIGINT");
    await sleep(50);
    tool.kill("SIGCONT");
    await sleep(20);
  }
  expect(await once(tool, "exit")).toEqual([1, null]);
});

describeWith("tmux")("on a terminal", () => {
  test("the child has the terminal, and hears one Ctrl-C once", async () => {
    const code = `let n = 0; process.on("SIGINT", () => n++ || setTimeout(() => process.exit(n), 300)); console.log("tty", process.stdout.isTTY); ${WAIT}`;
    const screen = terminal(["sh", "-c", 'trap : INT; node tool.js "$0"; sleep 30', code], { cwd });
    await screen.see("tty true\nready");
    screen.type("\x03");
    expect(await screen.see("cleanup")).toContain("child gave 1");
  });
});
