import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { Command, generate, Option, Subcommand } from "tagline";
import { enterDefaultCommands, scanArguments } from "@tagline/core";
import { scratch } from "#support/processes";
import { declare } from "../../core/test/declare.js";
import { FILES, samples } from "./programs.js";
import { flag, tab } from "./tab.js";

describe("commands", () => {
  const spec = {
    commands: { scan: { tags: { aliases: ["sc", "look"], description: "Scan" } }, secret: { tags: { hidden: true } } },
  };

  test.each([
    ["", "scan help completion"],
    ["s", "scan"],
    ["l", "look"],
    ["-- s", ""],
    ["scan ", ""],
    ["help s", "scan"],
    ["completion z", "zsh"],
    ["completion --install --", "--help --name"],
    ["--completion=f", "--completion=fish"],
  ])("%j", async (line, values) => expect(await tab(spec, line)).toBe(values));

  test("a candidate has its description", async () => {
    expect(await generate(declare(spec)).complete(["sca"])).toEqual([{ value: "scan", description: "Scan" }]);
  });

  test("a default command lends its options and slots", async () => {
    const serve = {
      tags: { default: true },
      options: { port: { choices: [80] } },
      slots: { site: { choices: ["shop"] } },
    };
    expect(await tab({ commands: { serve } }, "s")).toBe("serve shop");
    expect(await tab({ commands: { serve } }, "--p")).toBe("--port");
    expect(await tab({ commands: { serve } }, "--port=")).toBe("--port=80");
  });

  test.each([false, true])("a lazy command loads only once it is named (default: %s)", async (isDefault) => {
    const loader = jest.fn(async () => ({ default: declare({ options: { deep: flag() } }) }));
    class Root extends Command {
      @Subcommand(loader, { default: isDefault }) report;
    }
    expect([await tab(Root, "r"), await tab(Root, "report"), await tab(Root, "--d")]).toEqual(["report", "report", ""]);
    expect(loader).not.toHaveBeenCalled();
    expect(await tab(Root, "report --d")).toBe("--deep");
  });
});

describe("options", () => {
  const options = {
    once: flag({ short: "o", negatable: true }),
    often: { type: "counter" },
    opaque: flag({ hidden: true }),
    pair: { type: ["string"], required: "0-2", separator: ",", choices: ["a", "b"], short: "p" },
    xa: flag({ xor: "x", env: "XA" }),
    xb: flag({ xor: "x" }),
    color: { choices: ["always", "-never"], optionalValue: "always" },
    sign: { choices: ["-5", "-x"] },
  };

  test.each([
    ["--o", "--once --often"],
    ["--often -o --o", "--often"],
    ["--once --no", ""],
    ["--pair a --p", "--pair"],
    ["--pair a,b --p", ""],
    ["--xa --x", ""],
    ["--xa=false --x", "--xb"],
    ["--x", "--xa --xb"],
    ["--pair ", "a b"],
    ["--pair=a,", "--pair=a,a --pair=a,b"],
    ["-p", "-pa -pb"],
    ["-op=b", "-op=b"],
    ["-op ", "a b"],
    ["-o", "-o"],
    ["--color ", ""],
    ["--color=", "--color=always --color=-never"],
    ["--sign ", "-5"],
    ["--once=t", "--once=true"],
    ["--no-once=", ""],
    ["--unknown --of", "--often"],
    ["-- --o", ""],
  ])("%j", async (line, values) => expect(await tab({ options }, line, { env: { XA: "1" } })).toBe(values));

  test.each([
    ["go", "-of", "-often"],
    ["go", "-pair=b", "-pair=b"],
    ["windows", "/of", "/often"],
    ["windows", "/pair:b", "/pair:b"],
  ])("%s style: %j", async (optionStyle, line, values) => {
    expect(await tab({ options }, line, { optionStyle })).toBe(values);
  });

  test.each([
    [{}, "--set ", "size="],
    [{ complete: ["mode"] }, "--set ", "mode="],
    [{ choices: ["big"] }, "--set size:", "size:big"],
    [{ secret: true }, "--set ", ""],
    [{ defaultMask: "-" }, "--set ", ""],
  ])("a map with %j: %j", async (tags, line, values) => {
    const set = { type: { map: "string" }, initial: new Map([["size", "big"]]), ...tags };
    expect(await tab({ options: { set } }, line)).toBe(values);
  });
});

describe("slots", () => {
  const of = (name, tags = {}) => ({ type: "string", complete: [name], ...tags });
  const files = of("file", { type: ["string"], required: "1-2" });
  const method = { choices: ["GET"], skipInvalid: true };
  const copy = { from: of("from", { required: true }), to: of("to", { when: (self) => !self.here }) };

  test.each([
    [{ files, config: of("config") }, "a ", "file"],
    [{ files, config: of("config") }, "a b ", "config"],
    [{ files, config: of("config") }, "a b c ", ""],
    [{ files, config: of("config", { required: true }) }, "", "file"],
    [{ files, config: of("config", { required: true }) }, "a ", "file config"],
    [{ method, url: of("url", { required: true }), items: of("item", { type: ["string"] }) }, "", "GET url"],
    [{ method, url: of("url", { required: true }), items: of("item", { type: ["string"] }) }, "x ", "item"],
    [{ method, url: of("url", { required: true }), items: of("item", { type: ["string"] }) }, "GET ", "url"],
    [copy, "a ", "to"],
    [copy, "--here a ", ""],
    [{ only: of("hidden", { hidden: true }) }, "", ""],
    [{ only: of("-x") }, "", ""],
    [{ only: of("-x") }, "-- ", "-x"],
  ])("%#: %2$j", async (slots, line, values) => {
    expect(await tab({ slots, options: { here: flag() } }, line)).toBe(values);
  });
});

describe("paths", () => {
  const cwd = scratch({ ...FILES, "new\nline": "" });
  symlinkSync("dir", join(cwd, "link"));

  test.each([
    ["file", "re", "read.md rest.js"],
    ["file", ".", ".hidden"],
    ["file", "..", "../"],
    ["file", "n", ""],
    ["file", "~/link/", "~/link/é.txt"],
    ["file", "absent/", ""],
    ["directory", "", "dir/ link/"],
    [{ extensions: ["md"] }, "", "dir/ link/ read.md"],
  ])("%j: %j", async (complete, word, values) => {
    expect(await tab({ slots: { path: { type: "string", complete } } }, word, { cwd, env: { HOME: cwd } })).toBe(
      values,
    );
  });
});

describe("functions", () => {
  test("one sees the word, the line and the environment, past any mistake", async () => {
    const complete = jest.fn(async () => new Set(["web", { value: "worker" }, "db"]));
    const spec = {
      options: { region: { type: "string", env: "REGION" }, port: { type: "uint16" }, user: { type: "string" } },
      slots: { stage: { type: "string" }, service: { type: "string", required: true, complete } },
    };
    expect(await tab(spec, "--port x --user me live w", { env: { REGION: "eu" }, cwd: "/" })).toBe("web worker");
    expect(complete.mock.calls[0][0]).toMatchObject({
      word: "w",
      cwd: "/",
      env: { REGION: "eu" },
      command: { region: "eu", user: "me", stage: "live" },
    });
  });

  test.each([
    ["throws", () => JSON.parse("")],
    ["gives no list", () => "text"],
    ["gives a result with no list", () => ({ candidates: "text" })],
    ["never answers", () => new Promise(() => {})],
    [
      "never ends",
      function* () {
        for (;;) yield "more";
      },
    ],
  ])("one that %s costs only its own candidates", async (_, complete) => {
    const slots = { first: { type: "string", complete }, second: { choices: ["sound"], required: true } };
    expect(await tab({ slots }, "", { env: { TAGLINE_COMPLETION_TIMEOUT: "50ms" } })).toBe("sound");
  });

  test.each([
    [{ candidates: new Set(["ready"]), files: true }, "ready read.md rest.js"],
    [{ files: { extensions: ["md"] } }, "read.md"],
    [{ hint: "Anything" }, ""],
  ])("the result %p", async (result, values) => {
    const slots = { first: { type: "string", complete: () => result } };
    expect(await tab({ slots }, "re", { cwd: scratch(FILES) })).toBe(values);
  });

  test("the signal aborts at the deadline", async () => {
    let signal;
    const complete = (request) => new Promise(() => (signal = request.signal));
    await tab({ slots: { first: { type: "string", complete } } }, "", { env: { TAGLINE_COMPLETION_TIMEOUT: "20ms" } });
    expect(signal.aborted).toBe(true);
  });

  test("no hook or callback runs", async () => {
    const called = jest.fn();
    class Root extends Command {
      @Option({ type: "string", complete: () => ["x"], prompt: true, required: true }) name;
      @Option() ping() {
        called();
      }
      validate = called;
      preRun = called;
      execute = called;
      cleanup = called;
    }
    expect(await tab(Root, "--ping --name ")).toBe("x");
    expect(called).not.toHaveBeenCalled();
  });
});

test("the parser never takes an accepted candidate for unknown", async () => {
  const io = { cwd: scratch(FILES), env: { HOME: scratch(FILES) } };
  let accepted = 0;
  for (const { spec, grammar, offers, argvs } of await samples(7, 40, 60)) {
    const unknown = async (argv) => {
      const scan = await scanArguments(grammar, argv);
      await enterDefaultCommands(grammar, scan);
      // Only the option at the very end lacks its value with no hint to attach the next word.
      return scan.problem?.kind === "missing-value" && !scan.problem.hints.length ? undefined : scan.problem?.messages;
    };
    for (const argv of argvs) {
      const before = argv.slice(0, -1);
      if (await unknown(before)) continue;
      for (const { value } of await offers(argv, io)) {
        const line = [...before, value];
        const context = { line, spec: JSON.stringify(spec) };
        expect({ ...context, error: await unknown(line) }).toEqual(context);
        accepted++;
      }
    }
  }
  expect(accepted).toBeGreaterThan(1000);
});
