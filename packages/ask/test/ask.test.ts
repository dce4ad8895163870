import { Command, Group, Option, option, Plugin, Positional, Subcommand } from "tagline";
import { ask, safeguards } from "tagline/ask";
import { formats } from "tagline/output";
import { invoke } from "tagline/testing";

class Database {
  @Option({ type: "string" }) host;
}

/** Runs a command that asks for one field, and returns the answer or the error. */
async function asking(field, options = {}, argv = [], world = {}) {
  let outcome;
  class Tool extends Command {
    @Option({ type: "string", env: "REPO" }) repo;
    @Option({ type: "uint16", validate: (port) => port !== 13 || "unlucky" }) port;
    @Option({ type: "string", secret: true }) token;
    @Option({ type: ["string"] }) labels = [];
    @Option({ type: "url" }) server;
    @Option() title = "";
    @Option() draft = false;
    @Option({ type: "string", fromFile: true }) body;
    @Group(Database, { namespace: "db" }) db;
    @Positional({ type: "integer" }) number;
    branch = option({ default: "main" });
    plain = 1;

    async execute() {
      const value = await ask(this, field, options);
      const held = field.split(".").reduce((holder, key) => holder[key], this);
      expect(held).toBe(value);
      if (field === "token") throw new Error(`${value} was refused`);
      expect(await ask(this, field, { choices: () => Promise.reject(new Error("asked twice")) })).toBe(value);
      outcome = { value, source: this.ctx.source(field) };
    }
  }
  const settings = { name: "tool", plugins: [safeguards(), formats()], ...world.settings };
  const { error, stderr, exitCode } = await invoke(Tool, argv, { ...world, settings });
  return error ? { kind: error.kind, message: error.message, hint: error.hint, stderr, exitCode } : outcome;
}

test("a value from a flag or a variable is returned, and the choices are not fetched", async () => {
  const choices = jest.fn();
  const answers = { repo: "unused" };
  expect(await asking("repo", { choices }, ["--repo=a"], { answers })).toEqual({ value: "a", source: "argv" });
  expect(await asking("repo", { choices }, [], { env: { REPO: "b" } })).toEqual({ value: "b", source: "env" });
  expect(await asking("title", { choices }, ["--title="])).toEqual({ value: "", source: "argv" });
  expect(await asking("repo", { choices })).toMatchObject({ kind: "missing-option" });
  expect(choices).not.toHaveBeenCalled();
});

test.each([
  ["port", "80", 80],
  ["labels", ["a", "b"], ["a", "b"]],
  ["labels", [], []],
  ["draft", true, true],
  ["number", "7", 7],
  ["db.host", "h", "h"],
  ["branch", "dev", "dev"],
  ["body", "@ada, please look", "@ada, please look"],
])("the answer for %s is converted, and sets the field", async (field, answer, value) => {
  expect(await asking(field, {}, [], { answers: { [field]: answer } })).toEqual({ value, source: "prompt" });
});

test("an answer is checked as the flag's value is", async () => {
  for (const port of ["70000", "13"]) {
    const { kind, message } = await asking("port", {}, [`--port=${port}`]);
    expect(await asking("port", {}, [], { answers: { port } })).toMatchObject({ kind, message, exitCode: 2 });
  }
});

test("an answer must be one of the choices, which may be values, texts or described", async () => {
  const choices = async () => [80, "443", { value: 8080, description: "Testing" }];
  for (const port of [80, 443, 8080]) {
    expect(await asking("port", { choices }, [], { answers: { port: `${port}` } })).toMatchObject({ value: port });
  }
  expect(await asking("port", { choices }, [], { answers: { port: "81" } })).toMatchObject({ kind: "invalid-choice" });
  const server = new URL("http://localhost/a");
  const { value } = await asking("server", { choices: [server] }, [], { answers: { server: server.href } });
  expect(value.href).toBe(server.href);
  expect(await asking("repo", { choices: [] }, [], { answers: { repo: "a" } })).toMatchObject({
    kind: "missing-option",
    hint: "there is nothing to choose from",
  });
});

test("with nobody to ask, the default is returned, or the error names the flag", async () => {
  expect(await asking("branch")).toEqual({ value: "main", source: "default" });
  expect(await asking("draft")).toEqual({ value: false, source: "default" });
  expect(await asking("title")).toMatchObject({ kind: "missing-option", message: "missing option --title" });
  expect(await asking("labels")).toMatchObject({ kind: "missing-option" });
  expect(await asking("db.host")).toMatchObject({ message: "missing option --db.host" });
  expect(await asking("number")).toMatchObject({ kind: "missing-argument", message: "missing argument <NUMBER>" });
  expect((await asking("repo")).stderr).toMatch(/--repo\n.*REPO\n\nUsage: tool/);
});

test("an empty answer accepts the default", async () => {
  expect(await asking("branch", {}, [], { answers: { branch: "" } })).toEqual({ value: "main", source: "default" });
});

test.each(["--no-input", "--json"])("%s asks nothing", async (flag) => {
  expect(await asking("repo", {}, [flag], { answers: { repo: "a" } })).toMatchObject({ kind: "missing-option" });
});

test("an answer to a secret is masked in errors", async () => {
  const { stderr } = await asking("token", {}, [], { answers: { token: "hunter2hunter2" } });
  expect(stderr).toContain("was refused");
  expect(stderr).not.toContain("hunter2");
});

test.each([
  ["plain", {}, /Tool\.plain: .*not an option/],
  ["token", { choices: ["a"] }, /Tool\.token: .*show the secret/],
  ["repo", { choices: ["a"], editor: true }, /Tool\.repo: .*not both/],
])("misuse of %s is a definition error, even when the flag is given", async (field, options, message) => {
  const outcome = await asking(field, options, ["--repo=a"]);
  expect(outcome).toMatchObject({ kind: "definition", message: expect.stringMatching(message) });
});

test("only a command or a plugin can be asked about", async () => {
  await expect(ask({} as never, "name" as never)).rejects.toThrow("the first argument of ask is a command or a plugin");
});

test("a parent's field and a plugin's can be asked for, also under ctx.run", async () => {
  class Account extends Plugin {
    @Option({ type: "string" }) user;
  }
  class Inner extends Command {
    @Option({ type: "string" }) title;
    async execute() {
      const repo = await ask(this.ctx.parent(Tool), "repo");
      console.log(repo, await ask(this.ctx.plugin(Account), "user"), await ask(this, "title"));
    }
  }
  class Outer extends Command {
    async execute() {
      await this.ctx.run(["inner", "--repo=given"]);
      await this.ctx.run(["inner", "--title=given"]);
    }
  }
  class Tool extends Command {
    @Option({ type: "string" }) repo;
    @Subcommand(Inner) inner;
    @Subcommand(Outer) outer;
  }
  const world = { answers: { repo: "r", user: "u", title: "t" }, settings: { plugins: [Account] } };
  expect((await invoke(Tool, ["outer"], world)).stdout).toBe("given u t\nr u given\n");
});

test("reparse keeps an answer", async () => {
  class Tool extends Command {
    @Option({ type: "uint16" }) port;
    async execute() {
      await ask(this, "port");
      console.log((await this.ctx.reparse(this)).port);
    }
  }
  expect((await invoke(Tool, [], { answers: { port: "80" } })).stdout).toBe("80\n");
});
