// The examples' TypeScript, run as it is by Bun and Deno against the built package.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { COMMANDS, EXAMPLES, examplesProject } from "#support/examples";
import { CLEAN_ENV, describeWith, exec, scratch } from "#support/processes";
import { until } from "#support/terminal";

const DENO_ALLOWS = ["read", "write", "env", "sys", "net=127.0.0.1"].map((what) => `--allow-${what}`);

// Neither runtime may install a package, look for an update or send a crash report.
const RUNTIMES = {
  bun: ["--no-install"],
  deno: ["run", "--cached-only", "--no-remote", "--node-modules-dir=manual", "--sloppy-imports", ...DENO_ALLOWS],
};
const OFFLINE = { DENO_NO_UPDATE_CHECK: "1", DO_NOT_TRACK: "1", BUN_ENABLE_CRASH_REPORTING: "0" };

const LOGGER = `
  import { Command, Group, run } from "tagline";
  import { LogOptions } from "tagline/log";
  class Tool extends Command {
    @Group(LogOptions) log!: LogOptions;
    execute() { this.log.logger.info("sent {count}", { count: 2 }); }
  }
  await run(Tool);`;

describeWith("bun", "deno").each(Object.keys(RUNTIMES))("%s", (runtime) => {
  const folder = examplesProject({
    "tsconfig.json": '{ "compilerOptions": { "experimentalDecorators": true } }',
    "logger/main.ts": LOGGER,
  });
  const env = { ...CLEAN_ENV, ...OFFLINE, HOME: scratch() };
  const argsOf = (name, line, by = runtime) => [...RUNTIMES[by], join(name, "main.ts"), ...line.split(" ")];
  const run = (name, line, more = {}) => exec(runtime, argsOf(name, line), { cwd: folder, env, ...more });
  const prints = (text) => ({ status: 0, stdout: expect.stringContaining(text), stderr: "" });

  /** How an example's help starts, and its error for `--hlep`. */
  function textsOf(name) {
    return name === "german"
      ? { usage: "Aufruf: brief ", error: /^Fehler: .*--hlep.*\n.*meinten Sie --help\?/ }
      : { usage: `Usage: ${name} `, error: /^error: unknown option "--hlep"\nhint: did you mean --help\?/ };
  }

  describe.each(EXAMPLES)("%s", (name) => {
    test("runs a command", () => expect(run(name, COMMANDS[name][0])).toMatchObject(prints(COMMANDS[name][1])));

    test("shows help", () => expect(run(name, "--help")).toMatchObject(prints(textsOf(name).usage)));

    test("reports a usage error", () => {
      expect(run(name, "--hlep")).toMatchObject({
        status: 2,
        stdout: "",
        stderr: expect.stringMatching(textsOf(name).error),
      });
    });
  });

  test("coreutils reads stdin", () => {
    expect(run("coreutils", "base32", { input: "hi" })).toMatchObject(prints("NBUQ====\n"));
  });

  test("a log record is written", () => {
    const { stderr } = run("logger", "--log-format json");
    expect(JSON.parse(stderr)).toMatchObject({ level: "INFO", properties: { count: 2 } });
  });

  test("records, with a config file and lazy commands, and http talk to a server", async () => {
    const files = scratch({
      "index.md": "Text",
      "config.toml": 'user = "grace"\n[serve]\nport = 0\ndata = "data.jsonl"\n',
    });
    const line = `--config ${files}/config.toml serve --log-format json`;
    // Always under Bun: the server's lock is an abstract Unix socket, which Deno refuses if it may only use loopback.
    const server = spawn("bun", argsOf("records", line, "bun"), { cwd: folder, env });
    const closed = once(server, "close");
    let log = "";
    server.stderr.on("data", (chunk) => (log += chunk));
    try {
      await until(
        () => log.includes("\n"),
        () => log,
      );
      expect(log).toMatch(/^\{.*listening on/);
      const { url } = JSON.parse(log.split("\n")[0]!).properties;
      const records = (words) => run("records", `--config ${files}/config.toml --server ${url} ${words}`);
      const token = records(`new Docs ${files}/index.md`).stdout.trim();
      expect(records(`file cat ${token} index.md`)).toMatchObject(prints("Text"));
      expect(run("http", `${url}/records`)).toMatchObject(prints('"grace"'));
      server.kill("SIGTERM");
      expect(await closed).toEqual([0, null]);
    } finally {
      server.kill("SIGKILL");
    }
  });
});
