import { setTimeout as sleep } from "node:timers/promises";
import { runInNewContext } from "node:vm";
import { getLogger } from "@logtape/logtape";
import fc from "fast-check";
import { invoke } from "tagline/testing";
import { chatter, lines, logged, logging } from "./tool.js";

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

test.each([
  ['failed: {"error":"quota"}', {}, 'failed: {"error":"quota"}'],
  ['{"a":{"b":{"c":[{}]}}} from {host}', { host: "db" }, '{"a":{"b":{"c":[{}]}}} from db'],
  ["GET /users/{id} {constructor}", {}, "GET /users/{id} {constructor}"],
  ["GET /users/{{id}}", { id: 7 }, "GET /users/{id} id=7"],
  ["{{{id}}} on { host }", { id: 7, host: "db" }, "{7} on db"],
  ["{id} is not set", { id: undefined }, "undefined is not set"],
  ["{url.host} {ids[0]}", { url: new URL("http://h/"), ids: [1] }, "h 1 url=http://h/ ids=[1]"],
  ["{ * }", { id: 7 }, '{"id":7}'],
])("the message %s with %j reads %s", async (template, properties, line) => {
  expect(await logged((logger) => logger.info(template, properties))).toEqual([`INFO  ${line}`]);
});

test("any JSON in a message arrives whole", async () => {
  const texts = fc.sample(fc.json({ stringUnit: "grapheme-ascii" }), { seed: 1, numRuns: 300 });
  const objects = texts.map((text) => `got {"reply":${text}}`);
  const records = await logged((logger) => objects.forEach((text) => logger.info(text)), ["--log-format=json"]);
  expect(records.map((line) => JSON.parse(line).message)).toEqual(objects);
});

class Refusal extends Error {
  get code() {
    return "E_NO";
  }
}

test.each([
  ["a DOMException", new DOMException("late", "TimeoutError"), { name: "TimeoutError", message: "late" }],
  ["an AggregateError", new AggregateError([new Error("a"), "b"], "late"), { errors: [{ message: "a" }, "b"] }],
  ["an error of another realm", runInNewContext("new RangeError('late')"), { name: "RangeError" }],
  ["an error with a getter", new Refusal("late", { cause: /x/ }), { code: "E_NO", cause: "/x/" }],
  ["an error with toJSON", Object.assign(new Error("late"), { toJSON: () => ({ status: 504 }) }), { status: 504 }],
])("%s arrives whole, at every level", async (_, error, fields) => {
  const work = (logger) => {
    for (const level of ["info", "error"]) {
      logger[level](error);
      logger.getChild("db")[level]("late", error);
      logger[level]("{error.message}", { error });
    }
  };
  const records = (await logged(work, ["--log-format=json"])).map((line) => JSON.parse(line));
  expect(records).toMatchObject(
    Array(6).fill({ message: "late", properties: { error: { message: "late", ...fields } } }),
  );
});

test("a thrown value that is not an error is logged, and a getter that throws costs one value", async () => {
  const work = (logger) => {
    logger.error(404);
    logger.error("failed", "refused");
    logger.error("state", {
      job: {
        id: 1,
        get size() {
          throw new Error("gone");
        },
      },
    });
  };
  expect(await logged(work)).toEqual([
    "ERROR 404",
    "ERROR failed value=refused",
    'ERROR state job={"id":1,"size":"[unreadable]"}',
  ]);
});

test("isEnabledFor is true for just the records that are written, for a library's logger too", () => {
  const LEVELS = ["trace", "debug", "info", "warning", "error", "fatal"];
  const CATEGORIES = [["http"], ["db"], ["db", "pool"], ["db.pool"], ["db.pool", "idle"]];
  const setting = fc.tuple(fc.constantFrom("", "db=", "db.pool=", "db.pool.idle="), fc.constantFrom(...LEVELS, "off"));
  const property = fc.asyncProperty(fc.array(setting, { minLength: 1, maxLength: 4 }), async (settings) => {
    const promised = [];
    const work = (own) => {
      const loggers = [
        own,
        ...CATEGORIES.flatMap((category) => [own.getChild(category).with({}), getLogger(category)]),
      ];
      for (const [index, logger] of loggers.entries()) {
        for (const level of LEVELS) {
          if (logger.isEnabledFor(level)) promised.push(`${index}-${level}`);
          logger[level](`${index}-${level}`);
        }
      }
    };
    const written = await logged(work, ["--log-level", settings.map((each) => each.join("")).join()]);
    expect(written.map((line) => line.split(" ").at(-1))).toEqual(promised);
  });
  return fc.assert(property, { seed: 1, numRuns: 40 });
});

test("isEnabledFor follows the logger's own run, while another logs more", async () => {
  const answers = [];
  const work = async (logger) => {
    await sleep(5);
    answers.push(logger.getChild("db").isEnabledFor("debug"));
  };
  await Promise.all([logged(work, ["--log-level=debug"]), logged(work, ["--log-level=off"])]);
  expect(answers.sort()).toEqual([false, true]);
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
