import { Command, CommandError, generate, Group, Option, Plugin, Positional, Subcommand, UsageError } from "tagline";
import { check, invoke } from "tagline/testing";
import { scratch } from "#support/processes";

let log;
beforeEach(() => (log = []));

class Get extends Command {
  @Option({ type: "uint16", env: "PORT" }) port = 80;
  @Option({ type: ["string"], separator: "," }) tags;
  @Option({ type: "string" }) fail;
  execute() {
    log.push(`get ${this.port} ${this.tags} ${this.ctx.source("port")}`.replace("  ", " "));
    if (this.fail) throw this.fail === "bug" ? new Error("bug") : new CommandError(this.fail, { kind: this.fail });
  }
}
class Tool extends Command {
  @Option({ short: "v" }) verbose = false;
  @Subcommand(Get) get;
  cleanup() {
    log.push("cleanup");
  }
}
const tool = (line, plugins, { settings = {}, ...options } = {}) =>
  invoke(Tool, line.split(" ").filter(Boolean), { ...options, settings: { name: "tool", plugins, ...settings } });

describe("members", () => {
  class Doctor extends Command {
    execute() {
      log.push(`doctor ${this.ctx.parent(Tool).verbose} ${this.ctx.plugin(Extras).level}`);
    }
  }
  class Net {
    @Option({ type: ["string"] }) hosts;
  }
  class Extras extends Plugin {
    @Option({ description: "How much" }) level = 1;
    @Option({ short: "v", type: "boolean" }) vivid;
    @Option({ type: "boolean" }) verbose;
    @Group(Net, { namespace: "net" }) net;
    @Subcommand(Doctor, { description: "Check the setup" }) doctor;
    @Subcommand(Doctor) get;
    around(next) {
      const { level, vivid, verbose, net, ctx } = this;
      log.push({ level, vivid, verbose, hosts: net.hosts, path: ctx.path, from: ctx.source("level") });
      return next();
    }
  }

  test("options work on every command, and the program's own names win", async () => {
    await tool("get --level 3 -v --verbose --net.hosts a", [Extras]);
    expect(log).toEqual([{ level: 3, hosts: ["a"], path: ["get"], from: "argv" }, "get 80 default", "cleanup"]);
  });

  test("subcommands join the root's, and variables and config files reach the options", async () => {
    const cwd = scratch({ "c.toml": "level = 5\nverbose = true\n" });
    await tool("doctor --config c.toml", [Extras], { cwd, settings: { config: true } });
    await tool("doctor", [Extras], { env: { T_LEVEL: "6" }, settings: { envPrefix: "T" } });
    expect(log.filter((line) => /^doctor/.test(line))).toEqual(["doctor true 5", "doctor false 6"]);
  });

  test("they show in help and TAB, and leave the root's instance as it was", async () => {
    const program = generate(Tool, { plugins: [Extras] });
    expect(await program.help()).toMatch(/doctor +Check the setup[^]*--level <LEVEL> +How much/);
    expect(await program.complete(["get", "--le"])).toEqual([{ value: "--level", description: "How much" }]);
    expect(Object.keys((await program.parse(["doctor", "--level=2"])).root).sort()).toEqual(["get", "verbose"]);
  });

  test("each run gets a fresh instance", async () => {
    const program = generate(Tool, { plugins: [Extras] });
    await program.run(["get", "--level=2", "--net.hosts=a"]);
    await program.run(["get"]);
    expect(log.at(-3)).toMatchObject({ level: 1, hosts: [] });
  });

  test("a plugin's command needs none of the root's words", async () => {
    class Greet extends Command {
      @Positional({ type: "string", required: true }) name;
      execute() {
        log.push(`hello ${this.name}`);
      }
    }
    class Ping extends Command {
      execute = () => 7;
    }
    class Pings extends Plugin {
      @Subcommand(Ping) ping;
    }
    const greet = (argv) => invoke(Greet, argv, { settings: { plugins: [Pings] } });
    expect((await greet(["ping"])).exitCode).toBe(7);
    expect((await greet([])).error.kind).toBe("missing-argument");
    await greet(["Ada"]);
    expect(log).toEqual(["hello Ada"]);
  });

  test("two plugins cannot claim one name, and a plugin holds no slot", async () => {
    class Other extends Plugin {
      @Option() level = 0;
    }
    class Slotted extends Plugin {
      @Positional() name = "";
    }
    expect(() => generate(Tool, { plugins: [Extras, Other] })).toThrow(
      /^Other: --level is already a name of the plugin Extras/,
    );
    expect((await check(Tool, { plugins: [Slotted] })).map(String)).toEqual([
      expect.stringContaining("Slotted.name: a plugin cannot hold a slot"),
    ]);
    expect(() => generate(Tool, { plugins: [() => Extras] })).toThrow(
      "settings.plugins[0]: give a class that extends Plugin",
    );
    expect(() => generate(Tool, { plugins: [Extras, Extras] })).not.toThrow();
  });
});

describe("hooks", () => {
  const named = (name) =>
    class extends Plugin {
      rewrite = async (argv) => (log.push(`rewrite ${name}`), argv.map((word) => (word === "g" ? "get" : word)));
      help = (text, path) => `${text.split("\n")[0]} ${name}:${path}`;
      async around(next) {
        log.push(`in ${name} ${this.ctx.command.port}`);
        const exitCode = await next();
        log.push(`out ${name}`);
        return exitCode + 1;
      }
    };

  test("they are asked in order, and the first around is outermost", async () => {
    expect((await tool("g --port 1", [named("a"), named("b")])).exitCode).toBe(2);
    expect(log).toEqual(["rewrite a", "rewrite b", "in a 1", "in b 1", "get 1 argv", "cleanup", "out b", "out a"]);
    for (const line of ["get --help", "help get"]) {
      expect((await tool(line, [named("a"), named("b")])).stdout).toBe("Usage: tool get [OPTIONS] a:get b:get");
    }
  });

  test("rewrite also serves TAB, and can be turned off for a run", async () => {
    const program = generate(Tool, { plugins: [named("a")] });
    expect(await program.complete(["g", "--po"])).toEqual([{ value: "--port" }]);
    await expect(program.parse(["g"], { rewrite: false })).rejects.toMatchObject({ kind: "unknown-command" });
  });

  test("next throws what the command threw, and can be called again", async () => {
    class Retry extends Plugin {
      around = (next) => next().catch((error) => (log.push(error.kind), (this.ctx.command.fail = undefined), next()));
    }
    expect((await tool("get --fail offline", [Retry])).exitCode).toBe(0);
    expect(log).toEqual(["get 80 default", "cleanup", "offline", "get 80 default", "cleanup"]);
  });

  test("lookup is the lowest source, sees its own options, and is checked as config is", async () => {
    class Keychain extends Plugin {
      @Option() stored = "81";
      lookup(option, path) {
        if (option.field === "tags") return { text: `${path},b`, origin: "the keychain" };
        if (option.field === "port") return { text: this.stored, origin: "the keychain" };
      }
    }
    await tool("get --stored 82", [Keychain]);
    await tool("get --tags x", [Keychain], { env: { PORT: "83" } });
    expect(log).toEqual(["get 82 get,b config", "cleanup", "get 83 x env", "cleanup"]);
    expect((await tool("get --stored x", [Keychain])).stderr).toContain(
      'invalid value "x" for --port (from the keychain)',
    );
  });

  test("fallback gets an unknown command's words untouched, and may pass", async () => {
    class Fallback extends Plugin {
      @Option() mark = "";
      fallback = (name, args) => (log.push([this.mark, name, args]), name === "foo" ? 9 : undefined);
      listCommands = () => [{ name: "foo" }, { name: "get", description: "Hidden by the real one" }];
    }
    expect((await tool("--mark a foo --help --mark b -- x", [Fallback])).exitCode).toBe(9);
    expect(log).toEqual([["a", "foo", ["--help", "--mark", "b", "--", "x"]]]);
    expect((await tool("fooo", [Fallback])).error).toMatchObject({
      kind: "unknown-command",
      hint: "did you mean foo?",
    });
    log = [];
    await tool("--help foo", [Fallback]);
    await tool("get foo", [Fallback]);
    expect(log).toEqual([]);
    const { stdout } = await tool("--help", [Fallback]);
    expect([stdout.includes("foo"), stdout.includes("Hidden")]).toEqual([true, false]);
  });

  test("onError can replace an error or report it, with its options set even after a wrong word", async () => {
    class Login extends Plugin {
      onError = (error) => (error.kind === "401" ? new CommandError("log in", { exitCode: 4 }) : undefined);
    }
    class Terse extends Plugin {
      @Option() terse = false;
      onError = (error) => (this.terse ? (this.ctx.stderr.write(`${this.ctx.path}! ${error.message}`), 3) : undefined);
    }
    expect(await tool("get --fail 401", [Login, Terse])).toMatchObject({ exitCode: 4, stderr: "error: log in\n" });
    expect(await tool("get --fail 401 --terse", [Login, Terse])).toMatchObject({ exitCode: 3, stderr: "get! log in" });
    expect(await tool("get --nope --terse", [Terse])).toMatchObject({
      exitCode: 3,
      stderr: 'get! unknown option "--nope"',
    });
    expect((await tool("get --port x --terse", [Terse])).exitCode).toBe(3);
  });

  test("printError gets what is left after every onError, and one that fails hides nothing", async () => {
    class Terse extends Plugin {
      printError(error) {
        if (error.kind === "failed") return this.ctx.stderr.write(`! ${error.message}`);
        throw new Error("oops");
      }
    }
    class Login extends Plugin {
      onError = (error) => (error.kind === "401" ? new CommandError("log in") : undefined);
    }
    expect(await tool("get --fail 401", [Terse, Login])).toMatchObject({ exitCode: 1, stderr: "! log in" });
    expect((await tool("get --fail no", [Terse])).stderr).toMatch(
      /^error: no\nerror: the plugin Terse failed in printError/,
    );
  });

  test("a failing onError never hides the first error", async () => {
    class Broken extends Plugin {
      async onError(error) {
        await this.ctx.report(new CommandError(`saw ${error.message}`));
        throw new Error("oops");
      }
    }
    const { exitCode, stderr, error } = await tool("nope", [Broken]);
    expect([exitCode, error.kind]).toEqual([2, "unknown-command"]);
    expect(stderr).toMatch(
      /^error: saw unknown[^]*error: unknown command "nope"[^]*error: the plugin Broken failed in onError: oops/,
    );
  });

  test.each([
    ["rewrite", "get"],
    ["lookup", "get"],
    ["around", "get"],
    ["fallback", "nope"],
    ["help", "--help"],
  ])("a plugin that throws in %s is named", async (hook, line) => {
    class Buggy extends Plugin {}
    Buggy.prototype[hook] = () => Promise.reject(new Error("oops"));
    const { exitCode, error } = await tool(line, [Buggy]);
    expect([exitCode, error.kind, error.message]).toEqual([1, "plugin", `the plugin Buggy failed in ${hook}: oops`]);
  });

  test("but not for what a command threw, nor for an error that it meant", async () => {
    class Refusing extends Plugin {
      rewrite() {
        throw new UsageError("not today");
      }
    }
    expect((await tool("get --fail bug", [named("a")])).error.message).toBe("bug");
    expect((await tool("get", [Refusing])).error.message).toBe("not today");
  });

  test("mayPrompt keeps questions from being asked", async () => {
    class Ask extends Command {
      @Option({ type: "string", required: true, prompt: true }) name;
      execute() {}
    }
    class Batch extends Plugin {
      @Option() batch = false;
      mayPrompt = () => !this.batch;
    }
    const ask = (argv) => invoke(Ask, argv, { answers: { name: "Ada" }, settings: { plugins: [Batch] } });
    expect([(await ask([])).exitCode, (await ask(["--batch"])).error.kind]).toEqual([0, "missing-option"]);
  });
});

test("a run that inherits from another has its config file and typed root options, on fresh instances", async () => {
  class Serve extends Command {
    execute() {
      const { program, env, cwd, stopped } = this.ctx;
      log.push(stopped, this.ctx.source("--verbose"), this.ctx.source("--level"));
      return program.run(["get"], { env, cwd, inherit: this.ctx });
    }
  }
  class Server extends Plugin {
    @Option() level = 1;
    @Subcommand(Serve) serve;
    around = (next) => (log.push(`${this.ctx.parent(Tool).verbose} ${this.level}`), next());
  }
  await tool("-v serve --config c.toml", [Server], {
    cwd: scratch({ "c.toml": "level = 2\n[get]\nport = 3" }),
    settings: { config: true },
  });
  expect(log).toEqual(["true 2", false, "argv", "config", "true 2", "get 3 config", "cleanup", "cleanup"]);
});

describe("built-in options", () => {
  test("each can be dropped or changed", async () => {
    const settings = {
      version: async () => "2.0",
      builtins: { version: { short: "V" }, completion: false, help: { short: "?" } },
    };
    expect((await tool("-V", [], { settings })).stdout).toBe("tool 2.0\n");
    const { stdout } = await tool("-?", [], { settings });
    expect([stdout.includes("-?, --help"), stdout.includes("completion")]).toEqual([true, false]);
    for (const line of ["--help", "help"]) {
      const { exitCode, stderr } = await tool(line, [], { settings: { builtins: { help: false } } });
      expect([exitCode, stderr.includes("Try")]).toEqual([2, false]);
    }
  });

  test("a version function is called only for --version", async () => {
    const version = jest.fn(() => "1");
    await tool("get", [], { settings: { version } });
    await tool("--help", [], { settings: { version } });
    expect(version).not.toHaveBeenCalled();
  });
});
