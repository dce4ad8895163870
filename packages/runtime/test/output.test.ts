import { exec } from "#support/processes";
import { toolWith } from "./child.js";

const CLEANUP = `cleanup() { console.log("late"); say("cleanup"); }`;

/** Runs a tool in a pipeline or with a redirection. Its exit status is the last line of stderr. */
function shell(members, rest, args = "") {
  return exec("bash", ["--norc", "-c", `timeout -s KILL 30 node tool.js ${args} ${rest}; echo \${PIPESTATUS[0]} >&2`], {
    cwd: toolWith(members),
  });
}

describe.each([`this.ctx.stdout.write(line + "\\n")`, "console.log(line)"])("through %s", (print) => {
  test.each([
    ["return 3", 3],
    ["throw new CommandError('no')", 1],
    ["process.exit(4)", 4],
    ["await sleep(20); process.exit(4)", 4],
    ["setTimeout(() => { throw 1; }); await sleep(60_000)", 1],
    ["Promise.reject(1)", 1],
    ["this.ctx.signal; process.kill(process.pid); await sleep(50)", 143],
  ])("megabytes reach a slow reader before %s", (end, status) => {
    const members = `async execute() { for (let i = 0; i < 3000; i++) { const line = String(i).padEnd(999, "."); ${print}; } ${end}; }`;
    const { stdout, stderr } = shell(members, "| (sleep 0.4; cat)");
    const want = Array.from({ length: 3000 }, (_, i) => `${String(i).padEnd(999, ".")}\n`).join("");
    expect([stdout.length, stdout === want, stderr.trimEnd().split("\n").at(-1)]).toEqual([
      want.length,
      true,
      `${status}`,
    ]);
  });

  test.each([
    ["a loop that never awaits", `for (;;) ${print};`, "| head -1"],
    ["that loop, when the pipe has filled first", `for (;;) ${print};`, "| (sleep 0.3; head -1)"],
    ["a loop that awaits", `for (;;) { ${print}; await sleep(1); }`, "| head -1"],
    ["a timer", `setInterval(() => ${print}, 1); await sleep(60_000);`, "| head -1"],
  ])("head ends %s quietly, after cleanup", (_, body, reader) => {
    const members = `async execute() { const line = "y"; ${body} } ${CLEANUP}`;
    expect(shell(members, reader)).toMatchObject({ stdout: "y\n", stderr: "cleanup\n141\n" });
  });

  test("a full disk is an error", () => {
    expect(shell(`execute() { const line = "y"; ${print}; } ${CLEANUP}`, "> /dev/full").stderr).toMatch(
      /^cleanup\nerror: cannot write to stdout\n {2}caused by: ENOSPC.*\n1\n$/,
    );
  });
});

test("head ends a pipeline of streams", () => {
  const members = `async execute() {
    const { pipeline } = await import("node:stream/promises");
    await pipeline((await import("node:fs")).createReadStream("/dev/zero"), this.ctx.stdout);
  } ${CLEANUP}`;
  expect(shell(members, "| head -c 1").stderr).toBe("cleanup\n141\n");
});

test("a reader that leaves after the command has returned", () => {
  expect(shell(`execute() { console.log("y\\n".repeat(1e6)); }`, "| (sleep 0.3; head -1)").stderr).toBe("141\n");
});

test("stdout is guarded even if it was used before run", () => {
  expect(shell(`static { console.log("y"); } execute() { for (;;) console.log("y"); }`, "| head -1").stderr).toBe(
    "141\n",
  );
});

test("help to a full disk is an error", () => {
  expect(shell("", "> /dev/full", "--help").stderr).toMatch(/ENOSPC.*\n1\n$/);
});

test("a broken pipe elsewhere is an ordinary error", () => {
  const members = `async execute() {
    const child = (await import("node:child_process")).spawn("sh", ["-c", "exec <&-; echo closed; sleep 1"]);
    await once(child.stdout, "data");
    child.stdin.write("x");
    await once(child.stdin, "finish");
  }`;
  expect(shell(members, "").stderr).toMatch(/^error: Error: write EPIPE\n[^]*\n1\n$/);
});

test("a run leaves console.log alone, and makes no stream until one is used", () => {
  const members = `static log = console.log;
    execute() { say([console.log === Tool.log, process.moduleLoadList.includes("NativeModule stream")]); }`;
  expect(exec("node", ["tool.js"], { cwd: toolWith(members) }).stderr).toBe("true,false\n");
});
