import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { getLogger } from "@logtape/logtape";
import fc from "fast-check";
import { Command, Group, Option } from "tagline";
import { LogOptions } from "tagline/log";
import { invoke } from "tagline/testing";
import { describeWith, exec, project, scratch } from "#support/processes";
import { terminal } from "#support/terminal";

function logging(work) {
  class Tool extends Command {
    @Group(LogOptions) log!: LogOptions;
    @Option({ secret: true }) token?: string;
    @Option({ secret: true, type: "uint32" }) pin?: number;
    @Option({ secret: true, type: "hex" }) key?: Uint8Array;
    @Option({ secret: true, type: { map: "string" } }) keys!: Map<string, string>;
    async execute() {
      await work(this.log.logger, this);
    }
  }
  return Tool;
}

const lines = (text) =>
  text
    .replace(/^\d{4}-\S+Z /gm, "")
    .split("\n")
    .slice(0, -1);
const logged = async (work, argv = [], options = {}) => lines((await invoke(logging(work), argv, options)).stderr);

const chatter = (logger) => {
  logger.debug("top");
  logger.warn("careful");
  logger.getChild("db").debug("query");
  logger.getChild(["db", "pool"]).debug("borrow");
};

test("a record has a level, a subsystem and attributes, and goes to stderr", async () => {
  const { stdout, stderr } = await invoke(
    logging((logger) => logger.getChild("db").with({ id: 7 }).info("opened {host}", { host: "a", note: "two words" })),
  );
  expect([stdout, lines(stderr)]).toEqual(["", ['INFO  db: opened a id=7 note="two words"']]);
});

test.each([
  ["info", ["WARN  careful"]],
  ["off", []],
  ["error,db=debug", ["DEBUG db: query", "DEBUG db.pool: borrow"]],
  ["DEBUG, db=warn, db.pool=trace", ["DEBUG top", "WARN  careful", "DEBUG db.pool: borrow"]],
])("--log-level %s", async (level, want) => {
  expect(await logged(chatter, ["--log-level", level])).toEqual(want);
});

test.each([
  ["text", 'INFO  {"rows":1}'],
  ["json", expect.stringMatching(/"message":"\{\\"rows\\":1\}".*"properties":\{"rows":1\}/)],
])("a record of fields alone shows only those, as %s", async (format, line) => {
  expect(await logged((logger) => logger.info({ rows: 1 }), ["--log-format", format])).toEqual([line]);
});

test("an unknown level is a usage error", async () => {
  const { exitCode, stderr } = await invoke(logging(chatter), ["--log-level", "db=loud"]);
  expect([exitCode, stderr]).toEqual([2, expect.stringContaining("expected one of trace, debug")]);
});

test("the variables take envPrefix when there is one", async () => {
  const env = { LOG_LEVEL: "off", APP_LOG_LEVEL: "error,db.pool=debug" };
  expect(await logged(chatter, [], { env })).toEqual([]);
  expect(await logged(chatter, [], { env, settings: { envPrefix: "APP" } })).toEqual(["DEBUG db.pool: borrow"]);
});

test("JSON records hold what JSON.stringify refuses", async () => {
  const loop = { big: 5n, map: new Map([["a", 1]]) };
  loop.self = loop;
  const [line] = await logged(
    (logger) => logger.error("failed", { loop, error: new Error("boom") }),
    ["--log-format=json"],
  );
  expect(JSON.parse(line)).toMatchObject({
    level: "ERROR",
    message: "failed",
    properties: { loop: { big: "5", map: { a: 1 }, self: "[circular]" }, error: { message: "boom" } },
  });
});

test.each(["text", "json"])("a %s record is one line with no control character, whatever it holds", (format) => {
  const text = fc.string({ unit: fc.constantFrom(...'a \n\r\u2028\u0085\x1b\x07"={}\\') });
  const property = fc.asyncProperty(text, text, text, async (a, b, c) => {
    const work = (logger) => logger.getChild(a).info(b, { [c]: a, deep: [{ [b]: c }] });
    const { stderr } = await invoke(logging(work), ["--log-format", format]);
    expect(stderr).toMatch(/^[ -~]+\n$/);
  });
  return fc.assert(property, { seed: 1, numRuns: 100 });
});

test.each(["text", "json"])("secrets are redacted from %s records", async (format) => {
  const token = 'p{w}d"/\n9';
  const work = (logger, command) => {
    logger.info(`token is ${command.token}`);
    logger.info("got {token}", { token: command.token, url: `http://h/?t=${encodeURIComponent(token)}` });
    void logger.info`tagged ${command.pin}`;
    logger.info("all", { command, dump: JSON.stringify(token), error: new Error(`bad ${command.keys.get("a")}`) });
  };
  const argv = ["--log-format", format, "--token", token, "--pin=86753091", "--key=c0ffee", "--keys=a=swordfish"];
  const records = await logged(work, argv);
  expect(records.map((line) => line.includes("[redacted]"))).toEqual([true, true, true, true]);
  expect(records.join()).not.toMatch(/p\{w|p%7B|d\\"|86753091|c0ffee|swordfish/);
});

test("redaction keeps placeholders, and knows forms and numbers", async () => {
  const work = (logger, { token, pin }) => {
    logger.info(`${token} has {n} files`, { n: 7 });
    logger.info(`${new URLSearchParams({ token })}`, { pin: `${pin}`, copy: pin + 0 });
  };
  expect(await logged(work, ["--token=p w!", "--pin=1234"])).toEqual([
    "INFO  [redacted] has 7 files",
    "INFO  token=[redacted] pin=[redacted] copy=[redacted]",
  ]);
});

test("overlapping runs keep their records apart, a library's too", async () => {
  const work = (name) => async (logger) => {
    await sleep(5);
    logger.debug(name);
    getLogger("library").info(name);
  };
  expect(await Promise.all([logged(work("a"), ["--log-level=debug"]), logged(work("b"))])).toEqual([
    ["DEBUG a", "INFO  library: a"],
    ["INFO  library: b"],
  ]);
});

test("--log-file appends, and one that cannot be opened stops the run", async () => {
  const cwd = scratch({ "app.log": "before\n" });
  expect(await logged(chatter, ["--log-file=app.log"], { cwd })).toEqual([]);
  expect(lines(readFileSync(join(cwd, "app.log"), "utf8"))).toEqual(["before", "WARN  careful"]);
  const { exitCode, error } = await invoke(logging(chatter), ["--log-file=no/app.log"], { cwd });
  expect([exitCode, error.kind]).toEqual([1, "log-file"]);
});

test("records go to stderr when the file fails", async () => {
  expect(await logged(chatter, ["--log-file=/dev/full"])).toEqual([expect.stringContaining("ENOSPC"), "WARN  careful"]);
});

test("reload changes the level", async () => {
  const work = async (logger, command) => {
    logger.debug("before");
    command.log.reload((await command.ctx.program.parse(["--log-level=debug"])).root.log);
    logger.debug("after");
  };
  expect(await logged(work)).toEqual(["DEBUG after"]);
});

const cwd = project({
  "tool.js": `
    import { Command, Group, run } from "tagline";
    import { LogOptions } from "tagline/log";
    class Tool extends Command {
      execute([count, end]) {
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
