import { declare, parse, refusal } from "./declare.js";

const options = { tty: { type: "boolean", short: "t" } };
const command = { type: ["string"], afterDashes: true };
const exec = { options, slots: { pod: { type: "string", required: true }, command: { ...command, required: true } } };

test("the slot takes all after the first --, and the others only what is before it", async () => {
  expect(await parse(declare(exec), "web -t -- ls -t -- --help")).toEqual({
    tty: true,
    pod: "web",
    command: ["ls", "-t", "--", "--help"],
  });
  const Log = declare({ slots: { revisions: { type: ["string"] }, paths: command } });
  expect(await parse(Log, "a b -- c")).toEqual({ revisions: ["a", "b"], paths: ["c"] });
  expect(await parse(Log, "-- c")).toEqual({ revisions: [], paths: ["c"] });
  expect(await parse(Log, "a b")).toEqual({ revisions: ["a", "b"], paths: [] });
});

test.each([
  ["web ls", 'extra-argument: unexpected argument "ls" (put -- before <COMMAND>)'],
  ["web --", "missing-argument: missing argument <COMMAND> after --"],
  ["-- web ls", "missing-argument: missing argument <POD>"],
])("%s is refused", async (line, error) => {
  expect(await refusal(declare(exec), line)).toBe(error);
});

test("it works in a default command, and after stopAtPositional", async () => {
  const Tool = declare({ commands: { run: { slots: { command }, tags: { default: true } }, ls: {} } });
  expect(await parse(Tool, "-- ls")).toMatchObject({ run: { command: ["ls"] } });
  const Stop = declare({
    options,
    define: { stopAtPositional: true },
    slots: { words: { type: ["string"] }, command },
  });
  expect(await parse(Stop, "a -t -- b")).toEqual({ words: ["a", "-t"], command: ["b"] });
});

test("it belongs on the last slot", async () => {
  expect(await refusal(declare({ slots: { command, pod: { type: "string" } } }), "")).toContain("move this field");
});
