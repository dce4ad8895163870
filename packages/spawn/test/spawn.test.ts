import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync } from "node:fs";
import { join } from "node:path";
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
        const exitCode = await this.ctx.spawn(process.execPath, ["-e", code]);
        console.log("child gave " + exitCode);
        return exitCode;
      }
      cleanup() { console.log("cleanup"); }
    }
    await run(Tool);`,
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

describeWith("tmux")("on a terminal", () => {
  test("the child has the terminal, and hears one Ctrl-C once", async () => {
    const code = `let n = 0; process.on("SIGINT", () => n++ || setTimeout(() => process.exit(n), 300)); console.log("tty", process.stdout.isTTY); ${WAIT}`;
    const screen = terminal(["sh", "-c", 'trap : INT; node tool.js "$0"; sleep 30', code], { cwd });
    await screen.see("tty true\nready");
    screen.type("\x03");
    expect(await screen.see("cleanup")).toContain("child gave 1");
  });
});
