import { Command, Subcommand } from "tagline";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";
import { declare } from "./declare.js";

const text = { type: "string" };
const needed = { ...text, required: true };
const execute = () => {};
const Tool = declare({
  options: { level: { type: "uint8", env: "LEVEL" }, dir: { ...text, local: true } },
  commands: {
    deploy: { options: { app: needed, region: { ...needed, env: "REGION" } }, slots: { image: needed }, execute },
    remote: {
      commands: { prune: { execute, tags: { description: "Drop stale refs" } }, old: { tags: { hidden: true } } },
    },
    serve: { options: { port: { type: "uint16" } }, execute },
    status: { execute },
    login: { options: { pin: { type: "uint8", short: "p" } }, slots: { token: { ...needed, secret: true } }, execute },
    db: { options: { url: { ...needed, local: true } }, commands: { dump: { execute } } },
    set: {
      options: {
        map: { type: { map: "integer" } },
        file: { type: "file" },
        data: { type: "json", fromFile: true },
        match: { type: "regexp" },
        pick: { choices: ["a"] },
      },
      execute,
    },
  },
});

const cwd = scratch();
async function fail(line, env = {}, Root = Tool) {
  const argv = Array.isArray(line) ? line : line.split(" ");
  const { exitCode, stdout, stderr, error } = await invoke(Root, argv, { env, cwd, settings: { name: "tool" } });
  expect({ exitCode, stdout }).toEqual({ exitCode: 2, stdout: "" });
  return `${error!.kind}\n${stderr}`;
}

test("all that is missing is named at once", async () => {
  expect(await fail("deploy")).toContain(
    "missing-option\nerror: missing --app, --region and <IMAGE>\nhint: --region can also come from the variable REGION\n",
  );
});

test.each([
  ["prune", "did you mean 'tool remote prune'?"],
  ["prnue", "did you mean 'tool remote prune'?"],
  ["remote serve", "did you mean 'tool serve'?"],
  ["status --port 1", "--port is an option of 'tool serve'"],
  ["--port 1 serve", "--port is an option of 'tool serve'; put it after serve"],
  ["status --dir a", "--dir is an option of 'tool'; put it before status"],
])("%s is told where the name belongs", async (line, hint) => expect(await fail(line)).toContain(`hint: ${hint}\n`));

test("a hidden command is not given away", async () => expect(await fail("old")).not.toContain("hint"));

test.each(["nope --help", "--help nope", "help nope", "remote nope -h"])("%s is an unknown command", async (line) => {
  expect(await fail(line)).toMatch(/^unknown-command\nerror: unknown command "nope"/);
});

test("a command that only has children lists them", async () => {
  expect(await fail("remote")).toMatch(
    /^missing-command\n.*\n\nUsage: tool remote .*\n\nCommands:\n +prune +Drop stale refs\n\nTry/,
  );
});

test.each([
  ["status --level x", {}, "tool"],
  ["status --level", {}, "tool"],
  ["status", { LEVEL: "x" }, "tool"],
  ["db dump", {}, "tool db"],
])("%s points to the help that has the option", async (line, env, command) => {
  expect(await fail(line, env)).toMatch(new RegExp(`\nUsage: ${command} [^a-z].*\nTry '${command} --help'`));
});

test.each(["-Xhunter2", "--hunter2", "--hunter2=hunter2", "-hunter2", "-phunter2"])(
  "the secret %s is never shown",
  async (token) => {
    const report = await fail(["login", token]);
    expect(report).toContain("put -- first");
    expect(report).not.toMatch(/unter2|-X/);
  },
);

const BAD = "a\nerror: b\x1b[2J";
test.each([
  [[BAD]],
  [[`--${BAD}`]],
  [["status", BAD]],
  [["set", "--pick", BAD]],
  [["set", "--map", `${BAD}=x`]],
  [["set", `--map.${BAD}=x`]],
  [["set", `--map.${BAD}`]],
  [["set", "--file", BAD]],
  [["set", "--data", BAD]],
  [["set", "--data", `@${BAD}`]],
  [["set", "--match", `(${BAD}`]],
  [["set", "--pick", `--${BAD}`]],
])("%j is escaped", async (argv) => {
  const report = await fail(argv);
  expect(report).toContain("a\\nerror");
  expect(report).not.toContain("\x1b");
  expect(report.match(/^error/gm)).toHaveLength(1);
});

describe("looking through lazy commands", () => {
  const Serve = declare({ options: { port: text }, execute });
  function lazy(loaders) {
    class Root extends Command {}
    Subcommand(declare({ execute }))(Root.prototype, "status");
    for (const [name, load] of Object.entries(loaders)) Subcommand(load)(Root.prototype, name);
    return Root;
  }

  test("happens only for an error", async () => {
    const serve = jest.fn(async () => Serve);
    await invoke(lazy({ serve }), ["status"]);
    expect(serve).not.toHaveBeenCalled();
    expect(await fail("status --port", {}, lazy({ serve }))).toContain("an option of 'tool serve'");
  });

  test("one that fails or never loads hides nothing", async () => {
    const Root = lazy({ broken: () => Promise.reject(new Error("no")), stuck: () => new Promise(() => {}) });
    expect(await fail("status --port", {}, Root)).toMatch(/^unknown-option\nerror: unknown option "--port"\n\nUsage/);
  });
});
