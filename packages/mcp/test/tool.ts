// The program that the tests serve. It is compiled, and runs on the built package.
import { appendFileSync } from "node:fs";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { Command, CommandError, Define, Option, Plugin, Positional, run, Subcommand, UsageError } from "tagline";
import { mcp } from "tagline/mcp";
import { formats, progress, show } from "tagline/output";
import { argFiles, userAliases } from "tagline/plugins";

@Define({ description: "\x1b[1mFile\x1b[22m an issue", effect: "write" })
class Create extends Command {
  @Positional({ type: "string", required: true, prompt: true, description: "What is wrong" }) title!: string;
  @Option({ type: "string", fromFile: true }) body?: string;
  @Option({ type: "boolean" }) force = false;
  @Option({ type: "uint8", min: 1 }) priority = 3;
  @Option({ type: ["string"], choices: ["bug", "docs"] }) label = ["bug"];
  @Option({ type: { map: "number" } }) weight = new Map([["a", 1.5]]);
  @Option({ type: "duration", max: "1h" }) wait = 5000;
  @Option({ type: "uint64" }) id?: bigint;
  @Option({ type: "string", pattern: /^v\d$/ }) release?: string;
  @Option({ type: "string", hidden: true, aliases: ["zone"] }) shard?: string;
  runs = 0;

  validate() {
    if (this.title === "empty") throw new UsageError("say more", { hint: "use a sentence" });
  }

  execute() {
    const { user, token, level } = this.ctx.parent(Tool);
    return show(this.ctx, { ...this, runs: ++this.runs, user, level, hasToken: Boolean(token) });
  }
}

class Issue extends Command {
  @Subcommand(Create) create?: Create;
}

async function* count() {
  for (let id = 0; ; id++) yield { id };
}

@Define({ effect: "read" })
class Act extends Command {
  @Positional({ type: "string", required: true }) how!: string;
  @Positional() text = "";

  async execute() {
    const { ctx, text } = this;
    switch (this.how) {
      case "list":
        return show(ctx, [1, 2]);
      case "talk":
        for (const say of [console.log, console.error, (line) => process.stdout.write(`${line}\n`)]) {
          say(text);
          await sleep(20);
        }
        await pipeline(Readable.from([`${text}\n`]), ctx.stdout);
        setTimeout(() => console.log(`late ${text}`), 300);
        return ctx.spawn("sh", ["-c", 'cat; echo "$0"', text]);
      case "fail":
        throw new CommandError(`bad key ${ctx.parent(Tool).token}`, { kind: "denied", hint: "log in", exitCode: 4 });
      case "code":
        return 3;
      case "wait":
        appendFileSync(text, "waiting\n");
        return sleep(60_000, undefined, { signal: ctx.signal });
      case "linger":
        setInterval(() => undefined, 60_000);
        await sleep(300);
        return show(ctx, { finished: !ctx.signal.aborted });
      case "progress":
        progress(ctx, { label: "Working", total: 2 }).advance();
        return sleep(300);
      case "rows":
        return show(ctx, count());
      case "large":
        console.log("é".repeat(3000));
        return show(ctx, { text: "x".repeat(3000) });
    }
  }

  cleanup() {
    if (this.how === "wait") appendFileSync(this.text, `aborted ${this.ctx.signal.aborted}\n`);
  }
}

@Define({ effect: "read", output: { type: "array", items: { type: "integer" } } })
class Ids extends Command {
  @Option({ type: "boolean" }) fail = false;

  execute() {
    if (this.fail) throw new CommandError("no ids");
    console.error("from the cache");
    return show(this.ctx, [1, 2]);
  }
}

class Idle extends Command {
  execute() {}
}

class Tool extends Command {
  @Option() user = "anonymous";
  @Option() level = 0;
  @Option() zone = "";
  @Option({ type: "string", secret: true }) token?: string;
  @Subcommand(Issue) issue?: Issue;
  @Subcommand(Act) act?: Act;
  @Subcommand(async () => Idle, { effect: "destroy" }) purge?: Idle;
  @Subcommand(Ids) ids?: Ids;
  @Subcommand(Idle) plain?: Idle;
  @Subcommand(Idle, { effect: "read", hidden: true }) debug?: Idle;

  preRun() {
    if (this.ctx.path[0] === "mcp") console.log("starting");
  }
}

class Trace extends Plugin {
  @Option() trace = false;

  around(next) {
    if (this.trace) this.ctx.stderr.write(`traced ${this.ctx.path.join(" ")}\n`);
    return next();
  }
}

const plugins = [mcp({ maxOutput: 1001 }), formats(), Trace, argFiles(), userAliases()];
void run(Tool, { name: "tool", version: "1.2.3", envPrefix: "TOOL", config: true, plugins });
