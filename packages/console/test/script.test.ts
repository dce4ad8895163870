import { once } from "node:events";
import { createInterface } from "node:readline";
import { PassThrough, Readable } from "node:stream";
import { text } from "node:stream/consumers";
import { Command, CommandError, Option, Positional, service, Subcommand } from "tagline";
import { runConsole, switchMenu } from "tagline/console";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";

const print = (command, value) => void command.ctx.stdout.write(`${JSON.stringify(value)}\n`);
const greeting = service("greeting", () => "made");

class Echo extends Command {
  @Option() loud = false;
  @Positional() words!: string[];
  execute = () => print(this, this.loud ? { loud: this.words } : this.words);
}
class Fail extends Command {
  execute() {
    throw new CommandError("it broke", { exitCode: 3 });
  }
}
class Ask extends Command {
  async execute() {
    const reader = createInterface({ input: this.ctx.stdin });
    const [line] = await once(reader, "line");
    reader.close();
    print(this, line);
  }
}
class Slurp extends Command {
  execute = async () => print(this, await text(this.ctx.stdin));
}
class Use extends Command {
  @Positional() menu = "";
  @Positional() target = "";
  execute = () => switchMenu(this.ctx, this.menu, { id: this.target });
}
class Touch extends Command {
  @Positional({ required: true }) id!: string;
  @Positional() files!: string[];
  execute = () => print(this, [this.id, this.files]);
}
class Where extends Command {
  execute = () => print(this, [this.ctx.parent(Base).host, this.ctx.get(greeting)]);
}
class Base extends Command {
  @Option() host = "localhost";
  @Subcommand(Echo) echo?: Echo;
  @Subcommand(Where) where?: Where;
  @Subcommand(Use) use?: Use;
}
class Other extends Base {
  @Subcommand(async () => Touch) touch?: Command;
}
class Shell extends Command {
  execute = () => runConsole({ menus: { main: { root: Tool }, other: { root: Other } } }, this.ctx);
}
class Tool extends Base {
  @Subcommand(Fail) fail?: Fail;
  @Subcommand(Ask) ask?: Ask;
  @Subcommand(Slurp) slurp?: Slurp;
  @Subcommand(Shell) console?: Shell;
}

async function script(input, main = {}, settings = {}) {
  const [stdout, stderr] = [new PassThrough(), new PassThrough()];
  const stdin = Readable.from([input].flat(), { objectMode: false });
  const menus = { main: { root: Tool, ...main }, other: { root: Other } };
  const exitCode = await runConsole({ name: "tool", menus, ...settings }, { stdin, stdout, stderr, env: {} });
  return { exitCode, stdout: await text(stdout.end()), stderr: await text(stderr.end()) };
}
const lines = (...values) => values.map((value) => `${JSON.stringify(value)}\n`).join("");

describe("lines", () => {
  test("are split, continued and commented, and share no value", async () => {
    const input = `echo --loud 'a\nb' c\\\nd # note\n\n# only a note\necho "|" ; * $HOME`;
    const stdout = lines({ loud: ["a\nb", "cd"] }, ["|", ";", "*", "$HOME"]);
    expect(await script(input)).toEqual({ exitCode: 0, stdout, stderr: "" });
  });

  const SCRIPT = "echo é😀\nask\nAda\necho b\\\nc '\n'\nfail\n";
  test.each([
    ["a BOM and CRLF", Buffer.from(`\uFEFF${SCRIPT.replaceAll("\n", "\r\n")}\x1a`)],
    ["CR", Buffer.from(SCRIPT.replaceAll("\n", "\r"))],
    ["UTF-16LE", Buffer.from(`\uFEFF${SCRIPT}`, "utf16le")],
    ["UTF-16BE with no BOM", Buffer.from(SCRIPT, "utf16le").swap16()],
  ])("may be saved with %s, and arrive in any pieces", async (_, bytes) => {
    for (const pieces of [bytes, [...bytes].map((byte) => Buffer.of(byte))]) {
      const { stdout, stderr } = await script(pieces);
      expect(stdout).toBe(lines(["é😀"], "Ada", ["bc", "\n"]));
      expect(stderr).toContain("line 7 failed");
    }
  });

  test.each([
    ["line 1: this is not UTF-8 or UTF-16 text: it is UTF-32", Buffer.from("e\0\0\0\n\0\0\0"), ""],
    ["line 2: this is not UTF-8", Buffer.from("echo a # café\necho café\necho b", "latin1"), lines(["a"])],
    ["line 1: this is not UTF-8", Buffer.from("echo ab", "utf16le").subarray(0, -1), ""],
  ])("in another encoding are refused: %s", async (message, bytes, stdout) => {
    expect(await script(bytes)).toEqual({ exitCode: 1, stdout, stderr: expect.stringContaining(message) });
  });

  test.each(["echo '", "echo $B", "where", "exit x"])("fail with the usageExitCode: %s", async (line) => {
    const main = { expansions: { $: () => ({}) }, hide: () => ["where"] };
    expect((await script(line, main, { usageExitCode: 64 })).exitCode).toBe(64);
  });

  test("keep their values, with a warning for a Windows path or pasted punctuation", async () => {
    const { stdout, stderr } = await script("echo 'C:\\a' b\\ c\necho C:\\data\necho —loud\necho “a b”");
    expect(stdout).toBe(lines(["C:\\a", "b c"], ["C:data"], ["—loud"], ["“a", "b”"]));
    expect(stderr).toMatch(/^warning: line 2: a backslash is dropped.*\n.*long dash.*\n.*curly quotes.*\n$/);
  });

  test("are reported in the program's language", async () => {
    const messages = {
      "console.line-failed": ({ line }) => `Zeile ${line}`,
      "file.unclosed": () => "offen",
      "description.exit": "Beenden",
    };
    const { stdout, stderr } = await script("help\necho '", {}, { messages });
    expect([stdout, stderr]).toEqual([expect.stringMatching(/exit +Beenden/), "error: offen\ntool: Zeile 2\n"]);
  });

  test("go on after a failure, whose code is the script's", async () => {
    const { exitCode, stdout, stderr } = await script("echo 'a\n'\nfail\n\necho --lod\necho b\nexit\necho c\n");
    expect([exitCode, stdout]).toEqual([3, lines(["a\n"], ["b"])]);
    expect(stderr).toMatch(/^error: it broke\ntool: line 3 failed with exit code 3\nerror: unknown option/);
    expect(stderr).toMatch(/Usage: echo .*\nTry 'echo --help'.\ntool: line 5 failed with exit code 2\n$/);
  });

  test("stop at a failure under stopOnError", async () => {
    expect(await script("fail\necho a\n", {}, { stopOnError: true })).toMatchObject({ exitCode: 3, stdout: "" });
  });

  test("fail if the input ends inside a quote", async () => {
    const result = await script("echo a\necho 'b\necho c\n");
    expect(result).toMatchObject({ exitCode: 2, stdout: lines(["a"]) });
    expect(result.stderr).toBe("error: a ' is never closed\ntool: line 2 failed with exit code 2\n");
  });

  test("are the input of a command that reads stdin, as far as it reads", async () => {
    const { stdout } = await script("ask\nAda\necho a\nslurp\nb\nc");
    expect(stdout).toBe(lines("Ada", ["a"], "b\nc"));
  });

  test("end at exit, with its code", async () => {
    expect(await script("exit 7\necho a")).toEqual({ exitCode: 7, stdout: "", stderr: "" });
  });
});

describe("expansion", () => {
  const values = { A: "x 'y' $B", B: "b", EMPTY: "", N: 5, GONE: undefined };
  const expansions = { $: async () => values, "@": () => new Map([["a.b", "dotted"]]) };

  test.each([
    ['$A "$A"', ["x 'y' $B", "x 'y' $B"]],
    ["/$B/x ${B}x $B'x' $B$N", ["/b/x", "bx", "bx", "b5"]],
    [`'$B' \\$B "\\$B" "\\@x" \\@x`, ["$B", "$B", "$B", "@x", "@x"]],
    ["$EMPTY $ 5$ $/ @{a.b} %B", ["", "$", "5$", "$/", "dotted", "%B"]],
    ["a # $MISSING", ["a"]],
  ])("%s", async (typed, words) => {
    expect(await script(`echo ${typed}`, { expansions })).toEqual({ exitCode: 0, stdout: lines(words), stderr: "" });
  });

  test.each([
    ["$EMPTI", 'unknown name "$EMPTI"\nhint: did you mean $EMPTY?'],
    ["$GONE", 'unknown name "$GONE"'],
    ["$constructor", 'unknown name "$constructor"'],
    ["${B", "a ${ is never closed"],
  ])("%s is an error", async (typed, message) => {
    const result = await script(`echo ${typed}`, { expansions });
    expect(result).toEqual({ exitCode: 2, stdout: "", stderr: expect.stringContaining(message) });
  });

  test("asks once for each line that uses it, and only in its menu", async () => {
    let N = 0;
    const { stdout } = await script("echo $N $N\necho a\necho $N\nuse other\necho $N", {
      expansions: { $: () => ({ N: ++N }) },
    });
    expect(stdout).toBe(lines(["1", "1"], ["a"], ["2"], ["$N"]));
  });
});

describe("menus", () => {
  test("have help and exit, and no completion command", async () => {
    const { stdout } = await script("help");
    expect(stdout).toMatch(
      /^Usage: \[OPTIONS\] <COMMAND>\n[^]* help +Show a command's help\n +exit +Leave the console\n/,
    );
    expect(stdout).not.toContain("completion");
  });

  test("give their values to slots, which then take no word", async () => {
    const { stdout } = await script("use other abc\ntouch x y\nhelp touch");
    expect(stdout).toContain(`${lines(["abc", ["x", "y"]])}Usage: touch [OPTIONS] [FILES]...\n`);
  });

  test("refuse a name that is no menu", async () => {
    expect((await script("use othr")).stderr).toContain('there is no menu "othr"; did you mean other?');
    expect((await invoke(Tool, ["use", "other"])).error?.kind).toBe("no-console");
  });

  test("hide and show commands as state changes", async () => {
    const hide = ({ exitCode }) => (exitCode === 3 ? ["echo"] : []);
    const { stdout, stderr } = await script("fail\nhelp\nfail\necho a\necho b\nhelp", { hide });
    expect(stderr).toContain('"echo" is not available now');
    expect(stdout.split(lines(["b"])).map((help) => /^ +echo/m.test(help))).toEqual([false, true]);
  });

  test("may be one command, which still has help and exit", async () => {
    const { exitCode, stdout } = await script("a b\nhelp\nexit 4\nc", { root: Echo });
    expect([exitCode, stdout]).toEqual([4, expect.stringMatching(/^\["a","b"\]\nUsage: \[OPTIONS\] \[WORDS\]/)]);
  });

  test.each([
    [{ menus: {} }, "at least one menu"],
    [{ menus: { a: { root: Tool, promt: "" } } }, "did you mean prompt?"],
    [{ menus: { a: { root: Tool, expansions: { "#": () => ({}) } } } }, '"#" cannot be a prefix'],
    [{ menus: { a: { root: Tool } }, history: { size: 0 } }, '"size" is a number of lines'],
  ])("are checked: %#", async (settings, message) => {
    await expect(runConsole(settings, {})).rejects.toThrow(message);
  });
});

describe("the console's own errors", () => {
  const broken = () => {
    throw new CommandError("refused outer-token and line-token");
  };
  class Start extends Command {
    execute = () =>
      runConsole({ menus: { main: { root: Vault, expansions: { $: () => ({}), "%": broken } } } }, this.ctx);
  }
  class Vault extends Command {
    @Option({ secret: true }) token = "";
    @Subcommand(Echo) echo?: Echo;
    @Subcommand(Start) console?: Start;
  }

  test.each([
    ["--token line-token echo %x", "refused [redacted] and [redacted]"],
    ["--token pa$sword echo", "unknown name\n"],
    ["--token line-token echo $typo", 'unknown name "$typo"'],
  ])("show no secret: %s", async (stdin, message) => {
    expect((await invoke(Vault, ["--token", "outer-token", "console"], { stdin })).stderr).toContain(
      `error: ${message}`,
    );
  });
});

describe("inside a run", () => {
  test("its values and services hold in every menu, below the line and above the environment", async () => {
    const { stdout } = await invoke(Tool, ["--host", "h", "console"], {
      stdin: "where\nwhere --host x\nwhere\nuse other\nwhere",
      env: { TOOL_HOST: "env" },
      settings: { envPrefix: "TOOL" },
      services: [greeting.use("given")],
    });
    expect(stdout).toBe(lines(...["h", "x", "h", "h"].map((host) => [host, "given"])));
  });

  test("its config file holds, even where a menu lacks some of the keys", async () => {
    const cwd = scratch({ "my.toml": 'host = "file"\n[echo]\nloud = true\n[console]\n' });
    const result = await invoke(Tool, ["--config", "my.toml", "console"], {
      stdin: "where\nuse other\necho a\nexit",
      cwd,
      settings: { config: true },
    });
    expect(result).toMatchObject({ stdout: lines(["file", "made"], { loud: ["a"] }), stderr: "" });
  });

  test("its root's word is not typed again, and its callbacks are called", async () => {
    class Start extends Command {
      execute = () => runConsole({ menus: { main: { root: Remote } } }, this.ctx);
    }
    class Remote extends Command {
      @Positional({ required: true }) host!: string;
      @Option({ type: "string" }) plugin(name: string) {
        print(this, [name, this.host]);
      }
      @Subcommand(Echo) echo?: Echo;
      @Subcommand(Start) console?: Start;
    }
    const { stdout } = await invoke(Remote, ["h", "--plugin", "p", "console"], { stdin: "echo a" });
    expect(stdout).toBe(lines(["p", "h"], ["p", "h"], ["a"]));
  });

  test.each(["a root", "a parent", "mounted anew"])("a starter that is %s starts no second console", async (kind) => {
    class Start extends Command {
      @Option() loud = false;
      execute = () => runConsole({ menus: { main: { root } } }, this.ctx);
    }
    class Parent extends Start {
      @Subcommand(Echo) echo?: Echo;
    }
    const mount = (target) => {
      class Top extends Command {}
      Subcommand(target)(Top.prototype, "console");
      return Top;
    };
    const [Outer, root, line] = {
      "a root": [Parent, Parent, "--loud"],
      "a parent": [mount(Parent), mount(Parent), "console"],
      "mounted anew": [mount(async () => Start), mount(async () => Start), "console"],
    }[kind];
    const { stderr } = await invoke(Outer, [line], { stdin: line });
    expect(stderr).toMatch(/^error: this console is already running\n.*line 1 failed/);
  });

  test("the command that started it is not offered", async () => {
    const { stdout, stderr } = await invoke(Tool, ["console"], { stdin: "help\nconsole" });
    expect(stdout).not.toMatch(/^ +console/m);
    expect(stderr).toContain('"console" is not available now');
  });
});
