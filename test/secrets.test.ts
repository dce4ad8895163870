// A random secret goes through every source and every failure, and no part of it may come out anywhere.
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { Command, CommandError, Define, Group, Option, Plugin, Positional, Subcommand, UsageError } from "tagline";
import { LogOptions } from "tagline/log";
import { mcp } from "tagline/mcp";
import { formats } from "tagline/output";
import { argFiles, userAliases } from "tagline/plugins";
import { invoke } from "tagline/testing";

const cwd = mkdtempSync(join(tmpdir(), "tagline-"));
afterAll(() => rmSync(cwd, { recursive: true }));

function file(name, text) {
  writeFileSync(join(cwd, name), text);
  return name;
}

/** Capitals and digits, which no message has eight of in a row. */
const chunk = (length) =>
  fc.string({ unit: fc.constantFrom(..."BCDFGHJKQVWXZ23456789"), minLength: length, maxLength: length });
const joined = (count, length, between) =>
  fc.array(chunk(length), { minLength: count, maxLength: count }).map((parts) => parts.join(between));

const SHAPES = {
  short: chunk(8),
  long: chunk(300),
  large: joined(700, 60, "\n"),
  "with marks": joined(3, 9, `" \\\t%&'é`),
  "in a URL": chunk(12).map((password) => `postgres://app:${password}@db.example.org/main`),
};

/** How a command lets its secret slip. */
const SLIPS = {
  "an error and its hint": (secret) => {
    throw new CommandError(`refused ${secret}`, { hint: `check ${JSON.stringify(secret)}` });
  },
  "a cause": (secret) => {
    throw new UsageError("refused", { cause: new Error(`GET /?t=${encodeURIComponent(secret)}`) });
  },
  "a bug's stack": (secret) => {
    throw new TypeError(`bad ${secret}`);
  },
  "a cut copy": (secret) => {
    throw new CommandError(`bad ${URL.canParse(secret) ? new URL(secret).password : secret.slice(0, 40)}`);
  },
  "an indented copy": (secret) => {
    throw new CommandError(secret.replace(/^/gm, "> "));
  },
  "a log": (secret, command) => {
    command.ctx.parent(command.constructor.Root).log.logger.error("using {secret}", { secret, in: [{ secret }] });
  },
};

function program(slip, stored) {
  @Define({ effect: "read" })
  class Use extends Command {
    static Root;
    @Option({ type: "url" }) hook?: URL;
    @Option({ type: "string", secret: true, fromFile: true, env: "TOKEN", prompt: true }) token?: string;
    @Option({ type: "integer" }) count?: number;
    @Positional({ type: "string", secret: true }) password?: string;
    execute() {
      return slip(this.password ?? this.token, this);
    }
  }
  class Outer extends Command {
    execute() {
      return this.ctx.run(["use", `--token=${stored.inner}`]);
    }
  }
  class Tool extends Command {
    @Group(LogOptions) log!: LogOptions;
    @Subcommand(Use) use?: Use;
    @Subcommand(Outer) outer?: Outer;
  }
  Use.Root = Tool;
  class Keychain extends Plugin {
    lookup({ field }) {
      return field === "token" && stored.keychain ? { text: stored.keychain, origin: "the keychain" } : undefined;
    }
  }
  const plugins = [formats(), argFiles(), userAliases(), mcp(), Keychain];
  return { Tool, settings: { name: "tool", config: true, plugins } };
}

const quoteWord = (text) => `'${text.replaceAll("'", `'\\''`)}'`;
const config = (data) => ["--config", file("tool.json", JSON.stringify(data))];

/** Each returns the arguments and the options of a run that has the secret. */
const SOURCES = {
  "a flag": (secret) => ({ argv: ["use", "--token", secret] }),
  "an argument": (secret) => ({ argv: ["use", secret] }),
  "a variable": (secret) => ({ argv: ["use"], env: { TOKEN: secret } }),
  "a variable's file": (secret) => ({ argv: ["use"], env: { TOKEN_FILE: file("token", secret) } }),
  "a value file": (secret) => ({ argv: ["use", "--token", `@${file("token", secret)}`] }),
  stdin: (secret) => ({ argv: ["use", "--token", "@-"], stdin: secret }),
  "a config file": (secret) => ({ argv: [...config({ use: { token: secret } }), "use"] }),
  "a lookup": (secret) => ({ argv: ["use"], stored: { keychain: secret } }),
  "a prompt": (secret) => ({ argv: ["use"], answers: { token: secret } }),
  "an inner line": (secret) => ({ argv: ["outer"], stored: { inner: secret } }),
  "an argument file": (secret) => ({ argv: ["use", `@${file("args", `--token ${quoteWord(secret)}`)}`] }),
  "an alias": (secret) => ({ argv: [...config({ alias: { go: `use --token ${quoteWord(secret)}` } }), "go"] }),
};

async function outputOf(slip, { argv, stored = {}, ...options }) {
  const { Tool, settings } = program(slip, stored);
  const { stdout, stderr } = await invoke(Tool, argv, { cwd, settings, ...options });
  return stdout + stderr;
}

/** The runs of eight of a secret's random characters that a text has. */
function leaks(secret, text) {
  const runs = text.match(/[B-Z2-9]{8,}/g) ?? [];
  return runs.filter((run) => [...run].some((_, at) => at + 8 <= run.length && secret.includes(run.slice(at, at + 8))));
}

const secrets = Object.values(SHAPES).flatMap((shape) => fc.sample(shape, { seed: 22, numRuns: 1 }));

/** Each test takes the next two shapes, so that every shape meets every source and every failure. ALL_SHAPES=1 takes all. */
let turn = 0;
function nextSecrets() {
  return process.env.ALL_SHAPES ? secrets : [turn++, turn++].map((index) => secrets[index % secrets.length]);
}

test("the search finds a leak", async () => {
  const [secret] = secrets;
  const output = await outputOf((value) => console.log(value), SOURCES["a flag"](secret));
  expect(leaks(secret, output)).toEqual([secret]);
});

describe.each(Object.entries(SOURCES))("a secret from %s", (name, source) => {
  test.each(Object.entries(SLIPS))("is masked in %s", async (_, slip) => {
    for (const secret of nextSecrets()) {
      const run = source(secret);
      // JSON output forbids prompts.
      for (const flags of name === "a prompt" ? [[]] : [[], ["--json", "--log-format=json"]]) {
        const output = await outputOf(slip, { ...run, argv: [...flags, ...run.argv] });
        expect(output).toContain("[redacted]");
        expect(leaks(secret, output)).toEqual([]);
      }
    }
  });

  test("is not in help, the shown config or a usage error", async () => {
    for (const secret of nextSecrets()) {
      const run = source(secret);
      const lines = ["--help", "--show-config", "--count=x", "--bogus", "--token"].map((flag) => [...run.argv, flag]);
      const rootHelp = [...run.argv.slice(0, run.argv[0] === "--config" ? 2 : 0), "--help"];
      for (const argv of [...lines, rootHelp]) {
        const output = await outputOf(() => 0, { ...run, argv });
        expect(output).not.toBe("");
        expect(leaks(secret, output)).toEqual([]);
      }
    }
  });
});

test.each(["a flag", "a variable", "a config file", "a lookup"] as const)(
  "a secret from %s is masked inside another option's bad value",
  async (name) => {
    for (const secret of nextSecrets()) {
      const run = SOURCES[name](secret);
      const output = await outputOf(() => 0, { ...run, argv: [...run.argv, `--hook=${"/".repeat(170)}${secret}`] });
      expect(output).toMatch(/^error: invalid value .*\[redacted\]/);
      expect(leaks(secret, output)).toEqual([]);
    }
  },
);

test.each(Object.entries(SLIPS))("an MCP reply masks a secret in %s", async (_, slip) => {
  const call = { jsonrpc: "2.0", id: 1, method: "tools/call", params: { name: "use", arguments: {} } };
  for (const secret of nextSecrets()) {
    const output = await outputOf(slip, { argv: ["mcp"], env: { TOKEN: secret }, stdin: `${JSON.stringify(call)}\n` });
    expect(output).toContain("[redacted]");
    expect(leaks(secret, output)).toEqual([]);
  }
});

test.each(["—token=", "token=", "--token "])("a secret after the mistyped %j is masked", async (start) => {
  class Tool extends Command {
    @Option({ type: "string", secret: true }) token?: string;
    execute() {}
  }
  const { stderr } = await invoke(Tool, [`${start}BCDFGHJK`]);
  expect(stderr).toMatch(/^error: .*token.\[redacted\]/);
});

test("a type that repeats a part of a secret has its reason withheld", async () => {
  const type = { name: "key", parse: (text) => JSON.parse(text) };
  class Tool extends Command {
    @Option({ type, secret: true }) key?: unknown;
  }
  const { stderr } = await invoke(Tool, ["--key", "BCDFGHJKQVWXZ23456789BCDF"]);
  expect(stderr).toMatch(/^error: invalid value for --key: not a valid key\n/);
});

test("a secret that starts with @ is not shown as the name of a missing file", async () => {
  const output = await outputOf(() => 0, { argv: ["use", "--token", "@BCDFGHJK"] });
  expect(output).toMatch(/^error: cannot read the file after @ for --token: no such file\nhint: .*@@/);
});
