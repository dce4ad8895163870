import { Command, Define, Option, Plugin, Subcommand } from "tagline";
import { confirm, safeguards } from "tagline/ask";
import { runConsole } from "tagline/console";
import { invoke } from "tagline/testing";

class Step extends Command {
  preRun() {
    console.log("preRun");
  }
  execute() {
    console.log(this.constructor.name);
  }
  cleanup() {
    console.log("cleanup");
  }
}
@Define({ effect: "read" })
class List extends Step {}
@Define({ effect: "write" })
class Create extends Step {
  @Option({ type: "boolean" }) touch() {
    console.log("callback");
  }
}
@Define({ effect: "destroy" })
class Purge extends Step {}
class Untagged extends Step {}
@Define({ effect: "destroy", confirm: false })
class Delete extends Command {
  async execute() {
    await confirm(this.ctx, 'Delete "a\x1b[2J"?');
    console.log("Delete");
  }
}
@Define({ effect: "read", raw: true })
class Nest extends Command {
  async execute(argv) {
    await this.ctx.run(argv);
  }
}
@Define({ effect: "read" })
class Twice extends Command {
  async execute() {
    await this.ctx.run(["purge", "--yes"]);
    await this.ctx.run(["purge"]);
  }
}
@Define({ effect: "read" })
class Shell extends Command {
  execute() {
    return runConsole({ menus: { main: { root: Tool } } }, this.ctx);
  }
}
class Tool extends Command {
  @Subcommand(List) list;
  @Subcommand(Create) create;
  @Subcommand(Purge) purge;
  @Subcommand(Untagged) untagged;
  @Subcommand(Delete) delete;
  @Subcommand(Nest) nest;
  @Subcommand(Twice) twice;
  @Subcommand(Shell) shell;
}

class External extends Plugin {
  fallback(name) {
    console.log(name);
    return 0;
  }
  lookup(option) {
    return option.field === "yes" ? { text: "true", origin: "a store" } : undefined;
  }
}

function run(line, world = {}) {
  const settings = { name: "tool", envPrefix: "TOOL", plugins: [External, safeguards()], ...world.settings };
  return invoke(Tool, line.split(" "), { ...world, settings });
}

describe("confirming", () => {
  test("a command that destroys is confirmed between preRun and execute", async () => {
    const done = { exitCode: 0, stdout: "preRun\nPurge\ncleanup\n" };
    expect(await run("purge -y")).toMatchObject(done);
    expect(await run("purge", { answers: { yes: true } })).toMatchObject(done);
    expect(await run("purge", { answers: { yes: false } })).toMatchObject({
      exitCode: 1,
      stdout: "preRun\ncleanup\n",
      error: { name: "CommandError", kind: "declined" },
    });
    expect(await run("create")).toMatchObject({ exitCode: 0 });
  });

  test("with nobody to ask, the error names --yes", async () => {
    for (const result of [await run("purge"), await run("purge --no-input", { answers: { yes: true } })]) {
      expect(result).toMatchObject({ exitCode: 2, stdout: "preRun\ncleanup\n", error: { kind: "missing-option" } });
      expect(result.stderr).toMatch(/^error: missing option --yes.*'tool purge'[^]*Usage: tool purge/);
    }
  });

  test("confirm: false leaves the question to the command, whose text stays text", async () => {
    const { stderr } = await run("delete");
    expect(stderr).toContain('Delete "a\\u001b[2J"?');
    expect((await run("delete --yes")).stdout).toBe("Delete\n");
  });

  test("no variable and no plugin's look-up sets --yes", async () => {
    expect((await run("purge", { env: { TOOL_YES: "1" } })).error.kind).toBe("missing-option");
  });

  test("ctx.run confirms too, and its own --yes ends with its line", async () => {
    expect((await run("nest purge")).error.kind).toBe("missing-option");
    expect((await run("--yes nest purge")).stdout).toContain("Purge");
    const { stdout, error } = await run("twice");
    expect([stdout.match(/Purge/g), error.kind]).toEqual([["Purge"], "missing-option"]);
  });

  test("a console script does not take its next line for the answer", async () => {
    const { stdout, stderr } = await run("shell", { stdin: "purge\nyes\n" });
    expect(stdout).not.toContain("Purge");
    expect(stderr).toContain("missing option --yes");
  });
});

describe("a command's own yes", () => {
  function own(tags, argv, world = {}) {
    class Own extends Command {
      async execute() {
        await confirm(this.ctx, "Sure?");
      }
    }
    if (tags) Option({ type: "boolean", ...tags })(Own.prototype, "yes");
    return invoke(Own, argv, { ...world, settings: { envPrefix: "TOOL" } }).then(({ error }) => error?.message);
  }

  test("it confirms from the command line, or from a variable that its tag names", async () => {
    expect(await own({}, ["--yes"])).toBeUndefined();
    expect(await own({ env: "SURE" }, [], { env: { SURE: "1" } })).toBeUndefined();
    expect(await own({}, [], { env: { TOOL_YES: "1" } })).toBe("missing option --yes, to confirm: Sure?");
    expect(await own({ long: "force" }, [])).toBe("missing option --force, to confirm: Sure?");
  });

  test("without one, the error names no flag", async () => {
    expect(await own(undefined, [])).toBe("cannot ask for confirmation: Sure?");
    expect(await own(undefined, [], { answers: { yes: true } })).toBeUndefined();
  });
});

describe("--read-only", () => {
  test.each(["create --touch", "purge --yes", "untagged", "external", "nest create", "nest --read-only=false create"])(
    "refuses %s before any of its code runs",
    async (line) => {
      expect(await run(`--read-only ${line}`)).toMatchObject({ exitCode: 1, stdout: "", error: { kind: "read-only" } });
    },
  );

  test.each(["list", "nest list", "create --help", "help create", "completion bash"])("allows %s", async (line) => {
    expect(await run(`--read-only ${line}`)).toMatchObject({ exitCode: 0, stderr: "" });
  });

  test("it can come from a variable", async () => {
    const { error } = await run("create", { env: { TOOL_READ_ONLY: "1" } });
    expect(error).toMatchObject({ kind: "read-only", message: expect.stringContaining("(from TOOL_READ_ONLY)") });
  });

  test("it holds on each line of a console", async () => {
    const { stdout, stderr } = await run("--read-only shell", { stdin: "create\nlist\n" });
    expect(stdout).toBe("preRun\nList\ncleanup\n");
    expect(stderr).toContain("--read-only refuses");
  });
});

test("the plugin's text can be translated", async () => {
  const messages = {
    "description.yes": "Ohne Frage bestätigen",
    "prompt.destroy": ({ command }) => `${command} ausführen?`,
    "missing-option.confirm": ({ name, question }) => `${name} fehlt: ${question}`,
    "read-only": ({ command }) => `${command} ist gesperrt`,
    declined: "abgebrochen",
  };
  const settings = { messages };
  expect((await run("--help", { settings })).stdout).toContain("Ohne Frage bestätigen");
  expect((await run("purge", { settings })).error.message).toBe("--yes fehlt: tool purge ausführen?");
  expect((await run("purge --read-only", { settings })).error.message).toBe("tool purge ist gesperrt");
  expect((await run("purge", { settings, answers: { yes: false } })).error.message).toBe("abgebrochen");
});
