import { join } from "node:path";
import { PassThrough, Readable } from "node:stream";
import { Command, generate, Option, Plugin, Positional, Subcommand } from "tagline";
import { runConsole } from "tagline/console";
import { invoke } from "tagline/testing";
import { scratch } from "#support/processes";
import { readHistory } from "../src/history-file.js";

class Where extends Command {
  execute = () => void this.ctx.stdout.write(`in ${this.ctx.plugin(Regions).region}\n`);
}
class Regions extends Plugin {
  @Option() region = "eu";
  @Subcommand(Where) where?: Where;
  rewrite = ([first, ...rest]) => ({ w: ["where"], in: ["login", "--token"] })[first]?.concat(rest) ?? [first, ...rest];
  async around(next) {
    const exitCode = await next();
    this.ctx.stdout.write(`after ${this.ctx.path}\n`);
    return exitCode;
  }
}
class Login extends Command {
  @Option({ type: "string", secret: true }) token?: string;
  @Positional({ type: ["string"] }) names!: string[];
  @Positional({ type: ["string"], secret: true, afterDashes: true }) keys!: string[];
  execute() {}
}
class Shell extends Command {
  execute = () => runConsole({ menus: { main: { root: Tool } } }, this.ctx);
}
class Tool extends Command {
  @Subcommand(Login) login?: Login;
  @Subcommand(Shell) console?: Shell;
}
const settings = { name: "tool", plugins: [Regions] };

test("each line has the plugins' commands and hooks, and their options from the outer line", async () => {
  const { stdout } = await invoke(Tool, ["--region", "us", "console"], { settings, stdin: "w\nwhere --region ap\nw" });
  expect(stdout).toBe(`${["us", "ap", "us"].map((region) => `in ${region}\nafter where\n`).join("")}after console\n`);
});

test("history holds no secret that follows -- or that a plugin's rewriting gives to a field", async () => {
  const lines = ["login a b", "login a -- s3cret", "in s3cret", "w", "bogus s3cret"];
  const stdin = Object.assign(Readable.from([`${lines.join("\n")}\n`], { objectMode: false }), { isTTY: true });
  const [home, sink] = [scratch(), new PassThrough().resume()];
  await generate(Tool, settings).run(["console"], { stdin, stdout: sink, stderr: sink, env: { XDG_STATE_HOME: home } });
  expect(readHistory(join(home, "tool/history/main"), 10)).toEqual(["login a b", "w"]);
});

test("help gives a topic where the root wants words of its own", async () => {
  class Echo extends Command {
    @Positional({ type: "string", required: true }) word!: string;
    execute() {}
  }
  const stdout = new PassThrough();
  const topics = { keys: { description: "The keys", text: "Press TAB." } };
  await runConsole(
    { topics, menus: { main: { root: Echo } } },
    { stdin: Readable.from(["help keys"]), stdout, env: {} },
  );
  expect(String(stdout.read())).toContain("Press TAB.");
});
