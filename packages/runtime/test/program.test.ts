import { Writable } from "node:stream";
import { collect, Command, Define, generate, Option, Positional, Subcommand } from "tagline";
import { invoke } from "tagline/testing";

@Define({ description: "Scan a host" })
class Scan extends Command {
  @Option({ deprecated: "use --fast" }) quick = false;
  execute() {
    this.ctx.stdout.write("scanned\n");
  }
}
class MyTool extends Command {
  @Option({ required: true }) token!: string;
  @Subcommand(Scan, { aliases: ["s"] }) scan?: Scan;
  @Subcommand(async () => Scan, { deprecated: true }) lazy?: Scan;
}

test("parse gives the instances and the path, and runs no hook", async () => {
  const { root, command, path, args } = await generate(MyTool).parse(["s", "--token=t"], { stdout: null });
  expect([root.scan === command, root.lazy, path, args]).toEqual([true, undefined, ["scan"], []]);
});

test.each(["scan", "lazy"])("the node of %s can be changed, in its own program alone", async (name) => {
  const tree = collect(MyTool);
  const [changed, other] = [generate(tree), generate(tree)];
  changed.find(name).description = "Changed";
  changed.find(name).hooks.execute = () => 7;
  const quiet = { stdout: { write() {} }, stderr: { write() {} } };
  expect([await changed.run([name, "--token=t"], quiet), await other.run([name, "--token=t"], quiet)]).toEqual([7, 0]);
  expect(await changed.help(name)).toMatch(/^Changed\n/);
  expect(await other.help(name)).toMatch(/^Scan a host\n/);
});

test("find refuses a path that is not there", () => {
  expect(() => generate(MyTool).find("scan deep")).toThrow('"scan" has no command "deep"');
});

test("help and the version need no required option, and win over mistakes", async () => {
  const help = await generate(MyTool).help("scan");
  for (const argv of [
    ["help", "s"],
    ["scan", "--nope", "-h"],
    ["--help", "scan"],
  ]) {
    expect(await invoke(MyTool, argv)).toMatchObject({ exitCode: 0, stdout: help, stderr: "" });
  }
  expect(await invoke(MyTool, ["--version"], { settings: { version: "1.2.3" } })).toMatchObject({
    exitCode: 0,
    stdout: "my-tool 1.2.3\n",
  });
  expect((await invoke(MyTool, ["--version"])).error.kind).toBe("unknown-option");
  expect((await invoke(MyTool, ["help", "scna"])).error).toMatchObject({
    kind: "unknown-command",
    hint: "did you mean scan?",
  });
});

test("a program's own -h, --version and help win", async () => {
  class Own extends Command {
    @Option({ short: "h" }) host = "";
    @Option() version = "";
    @Subcommand(Scan) help;
    preRun() {
      console.log(this.host, this.version);
    }
  }
  const settings = { version: "1" };
  expect((await invoke(Own, ["-h", "a", "--version", "b", "help"], { settings })).stdout).toBe("a b\nscanned\n");
  expect((await invoke(Own, ["--help"], { settings })).stdout).toMatch(/^ {6}--help +Show this help$/m);
});

test("what is deprecated still works, with a warning", async () => {
  expect(await invoke(MyTool, ["lazy", "--quick", "--token=t"])).toMatchObject({
    stdout: "scanned\n",
    stderr: "warning: lazy is deprecated\nwarning: --quick is deprecated: use --fast\n",
  });
});

test("a closed stdout of the caller's gives 141", async () => {
  const stdout = new Writable({
    write: (_chunk, _encoding, done) => done(Object.assign(new Error("closed"), { code: "EPIPE" })),
  });
  expect(await generate(MyTool).run(["scan", "--token=t"], { stdout })).toBe(141);
});

test("help comes before a root's required words, and runs nothing", async () => {
  class Remote extends Command {
    @Positional({ required: true }) host!: string;
    @Subcommand(Scan) scan?: Scan;
  }
  expect((await invoke(Remote, ["help", "scan"])).stdout).toContain("Usage: remote <HOST> scan");
});
