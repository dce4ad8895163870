import { Command, Positional, Subcommand } from "tagline";
import { declare, parse, refusal } from "./declare.js";

const text = { type: "string" };

test("a default command gets the words and options that its parent has no use for", async () => {
  const Tool = declare({
    options: { v: { type: "boolean", short: "v", local: true } },
    commands: {
      show: { tags: { default: true }, options: { host: { ...text, short: "h" } }, slots: { file: text } },
      push: {},
    },
  });
  expect(await parse(Tool, "a.txt -v")).toEqual({ v: true, show: { file: "a.txt" } });
  expect(await parse(Tool, "-vh x")).toEqual({ v: true, show: { host: "x" } });
  expect(await parse(Tool, "-- push")).toEqual({ show: { file: "push" } });
});

test("a word that the default command cannot take is an unknown command", async () => {
  const Tool = declare({ commands: { status: { tags: { default: true } }, push: {} } });
  expect(await refusal(Tool, "psuh")).toBe('unknown-command: unknown command "psuh" (did you mean push?)');
});

test("hidden commands run but are never suggested", async () => {
  const Tool = declare({ commands: { debug: { tags: { hidden: true } }, list: {} } });
  expect(await parse(Tool, "debug")).toEqual({ debug: {} });
  expect(await refusal(Tool, "debgu")).toBe('unknown-command: unknown command "debgu"');
  expect(await refusal(Tool, "")).toBe("missing-command: missing command (use one of list)");
});

test("words before a subcommand", async () => {
  const Tool = declare({ slots: { host: { ...text, required: true }, port: text }, commands: { start: {} } });
  expect(await parse(Tool, "web 80 start")).toEqual({ host: "web", port: "80", start: {} });
  expect(await refusal(Tool, "")).toContain("missing-argument");
  expect(await refusal(Tool, "web")).toContain("missing-command");
  expect(await refusal(Tool, "web strat")).toContain("did you mean start?");
});

test("once a runnable command's list has begun, a subcommand's name is a word", async () => {
  class Tool extends Command {
    @Positional() files!: string[];
    @Subcommand(declare({})) init;
    execute() {}
  }
  expect(await parse(Tool, "a init")).toEqual({ files: ["a", "init"] });
  expect(await parse(Tool, "init")).toEqual({ files: [], init: {} });
});

test("leftover words need a parameter on execute", async () => {
  class Takes extends Command {
    execute = (_args) => {};
  }
  expect((await parse(Takes, "a b")).args).toEqual(["a", "b"]);
  expect(await refusal(declare({}), "a b")).toBe('extra-argument: unexpected argument "a"');
});

test("a word that a last skipInvalid slot passed up is explained", async () => {
  const Tool = declare({ slots: { ports: { type: ["uint16"], skipInvalid: true } } });
  expect(await refusal(Tool, "80 http")).toMatch(/^extra-argument: .*expected an integer from 0 to 65535/);
});

test("200,000 words, options and flags of one cluster fit the stack", async () => {
  const many = Array.from({ length: 200_000 }, (_, index) => String(index));
  const Tool = declare({
    options: { n: { type: ["uint32"], short: "n", separator: "," }, v: { type: "counter", short: "v" } },
    slots: { ids: { type: ["uint32"], skipInvalid: true }, last: { ...text, required: true } },
  });
  const { ids, last, n, v } = await parse(Tool, [...many, `-n${many.join()}`, `-${"v".repeat(200_000)}`]);
  expect([ids.length, last, n.length, v]).toEqual([199_999, "199999", 200_000, 200_000]);
});
