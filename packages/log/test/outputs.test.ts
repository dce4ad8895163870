import { readFileSync } from "node:fs";
import { join } from "node:path";
import { invoke } from "tagline/testing";
import { describeWith, exec, project, scratch } from "#support/processes";
import { terminal } from "#support/terminal";
import { chatter, lines, logged, logging } from "./tool.js";

test("--log-file appends, and one that cannot be opened stops the run", async () => {
  const cwd = scratch({ "app.log": "before\n" });
  expect(await logged(chatter, ["--log-file=app.log"], { cwd })).toEqual([]);
  expect(lines(readFileSync(join(cwd, "app.log"), "utf8"))).toEqual(["before", "WARN  careful"]);
  const { exitCode, error } = await invoke(logging(chatter), ["--log-file=no/app.log"], { cwd });
  expect([exitCode, error.kind]).toEqual([1, "log-file"]);
});

const cwd = project({
  "tool.js": `
    import { Command, Group, run } from "tagline";
    import { LogOptions } from "tagline/log";
    class Tool extends Command {
      execute([count, end]) {
        this.log.logger.warn("starting");
        // Creating stdout makes the pipe that it shares with stderr non-blocking.
        process.stdout;
        for (let i = 0; i < count; i++) this.log.logger.warn("record {i}", { i });
        eval(end);
      }
    }
    Group(LogOptions)(Tool.prototype, "log");
    await run(Tool);`,
});

test.each([
  "process.exit(3)",
  "throw 1",
  "process.kill(process.pid, 'SIGTERM')",
  "process.kill(process.pid, 'SIGKILL')",
])("every record reaches a slow reader after %s", (end) => {
  const { stdout } = exec("sh", ["-c", 'node tool.js 5000 "$0" 2>&1 | (sleep 0.5; grep -c "WARN  record")', end], {
    cwd,
  });
  expect(stdout).toBe("5000\n");
});

describeWith("tmux")("on a terminal", () => {
  test("records are coloured", async () => {
    const screen = await terminal(["sh", "-c", 'script -qc "node tool.js 1" typescript; echo ended; cat'], { cwd }).see(
      "ended",
    );
    expect(screen).toContain("WARN  record 0");
    expect(readFileSync(join(cwd, "typescript"), "utf8")).toContain("\x1b[33mWARN");
  });
});
