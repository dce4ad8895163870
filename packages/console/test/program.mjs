// The program that terminal.test.ts types into.
import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { text } from "node:stream/consumers";
import { setTimeout as sleep } from "node:timers/promises";
import { Command, Option, Positional, run, Subcommand } from "tagline";
import { runConsole, switchMenu } from "tagline/console";

class Tool extends Command {}
Option({ type: "string" })(Tool.prototype, "host");

function add(name, hooks, fields = {}) {
  class Child extends Command {}
  Object.assign(Child.prototype, hooks);
  for (const [field, decorate] of Object.entries(fields)) decorate(Child.prototype, field);
  Subcommand(Child, { description: `The ${name} command` })(Tool.prototype, name);
}
const show = (value) => console.log(`=${JSON.stringify(value)}`);
const cleanup = () => show("cleaned");
const hang = () => (show("waiting"), sleep(600_000, undefined, { ref: false }));

add(
  "echo",
  {
    execute() {
      show(this.words);
    },
  },
  { words: Positional({ type: ["string"], complete: "file" }) },
);
add("where", {
  execute() {
    show(this.ctx.parent(Tool).host);
  },
});
add("whisper", {
  execute() {
    this.ctx.stdout.write("no newline");
  },
});
add("wait", {
  cleanup,
  async execute() {
    const aborted = once(this.ctx.signal, "abort");
    show("waiting");
    await aborted;
    show("aborted");
  },
});
add("hang", { cleanup, execute: hang });
add("stubborn", {
  cleanup,
  execute() {
    this.ctx.signal.onabort = () => show("no");
    return hang();
  },
});
add("slurp", {
  async execute() {
    show("reading");
    show(await text(process.stdin));
  },
});
add("child", {
  execute: () => void spawnSync("sh", ["-c", 'echo ready; read x; echo "got $x"'], { stdio: "inherit" }),
});
add("pid", { execute: () => show(process.pid) });
add("other", {
  execute() {
    switchMenu(this.ctx, "other");
  },
});
add(
  "login",
  {
    execute() {
      show([this.user, this.password]);
    },
  },
  {
    password: Option({ type: "string", short: "p", secret: true, prompt: "Password" }),
    user: Positional({ type: "string", required: true }),
    code: Positional({ type: "string", secret: true }),
  },
);

process.on("SIGUSR2", () => {
  process.stdout.write("news ");
  process.stdout.write("flash\n");
  console.error("more news");
});

const menus = {
  main: { root: Tool, expansions: { $: async () => ({ USER: "ada", USES: "many things" }) } },
  other: { root: Tool, prompt: ({ exitCode }) => `other ${exitCode}> ` },
};
add("console", { execute: async () => void (await runConsole({ name: "tool", menus })) });

await (process.argv.length > 2 ? run(Tool, { name: "tool" }) : runConsole({ name: "tool", menus }));
