// The examples as they were released stand for the programs that users have written since.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { bin, CLEAN_ENV, exec, project, scratch, succeed } from "#support/processes";
import { released } from "#support/released";
import { until } from "#support/terminal";

const source = released();
const NAMES = readdirSync(join(source, "examples"));
const { compilerOptions } = JSON.parse(readFileSync(join(source, "tsconfig.base.json"), "utf8"));
const cwd = project(
  {
    // Without `paths`, the name tagline leads to today's built package.
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, paths: undefined } }),
    "index.md": "Text",
    "config.toml": 'user = "grace"\n[serve]\nport = 0\ndata = "data.jsonl"\n',
  },
  ["@noble/hashes", "@scure/base"],
);
const env = { ...CLEAN_ENV, HOME: scratch() };
const argsOf = (line) => line.replace(" ", "/main.js ").split(" ");
const run = (line, input = "") => exec("node", argsOf(line), { cwd, env, input });
const prints = (text) => ({ status: 0, stdout: expect.stringContaining(text), stderr: "" });

beforeAll(() => {
  for (const name of NAMES) cpSync(join(source, "examples", name, "src"), join(cwd, name), { recursive: true });
  succeed(bin("tsc"), [], { cwd });
}, 180_000);

test.each([
  ["greet -l fr Ada", "Bonjour, Ada!\n"],
  ["coreutils seq -s, -1 0.5 0", "-1.0,-0.5,0.0\n"],
  ["coreutils cat -nE index.md", "     1\tText"],
  ["http --offline :3000/users name=Ada admin:=true", '{"name":"Ada","admin":true}'],
  ["chain decode Dcur2mcGjmENx4DhNqDctW5wJCVyT3Qeqkx", "hash160  f5916158e3e2c4551c1796708db8367207ed13bb\n"],
  ["records --config config.toml --show-config", 'user = "grace"'],
])("%s", (line, output) => expect(run(line)).toMatchObject(prints(output)));

test("every command is still well defined, and its examples parse", () => {
  const script = `
    import { check } from "tagline/testing";
    for (const name of ["chain", "coreutils", "http", "records"]) {
      const exported = await import("./" + name + "/" + name + ".js");
      console.log(name, await check(exported[name[0].toUpperCase() + name.slice(1)], exported.settings));
    }`;
  expect(succeed("node", ["--input-type=module", "-e", script], { cwd, env })).toBe(
    "chain []\ncoreutils []\nhttp []\nrecords []\n",
  );
});

test("records serves, logs, answers its client, its console and http, and stops on a signal", async () => {
  const server = spawn("node", argsOf("records --config config.toml serve --log-format json"), { cwd, env });
  const closed = once(server, "close");
  let log = "";
  server.stderr.on("data", (chunk) => (log += chunk));
  try {
    await until(
      () => log.includes("\n"),
      () => log,
    );
    const { url } = JSON.parse(log.split("\n")[0]!).properties;
    const records = `records --config config.toml --server ${url}`;
    const token = run(`${records} new Docs index.md`).stdout.trim();
    expect(run(`${records} console`, `file cat ${token} index.md\n`)).toMatchObject(prints("Text"));
    expect(run(`http ${url}/records`)).toMatchObject(prints('"grace"'));
    server.kill("SIGTERM");
    expect(await closed).toEqual([0, null]);
  } finally {
    server.kill("SIGKILL");
  }
});
