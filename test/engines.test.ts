// What a user does with a program, done with the executable that has Bun inside.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { CLEAN_ENV, describeWith, exec, project, ROOT, scratch, succeed } from "#support/processes";
import { terminal } from "#support/terminal";

const FILES = {
  "tool.js": `
    import { readFileSync } from "node:fs";
    import { Command, option, subcommand } from "tagline";
    import { Late } from "./late.js";
    class Show extends Command {
      port = option({ type: "uint16", default: 80, env: "PORT" });
      host = option({ complete: () => ["alpha.example"] });
      execute() { console.log(this.port); }
    }
    class Upper extends Command {
      async execute() { for await (const chunk of this.ctx.stdin) this.ctx.stdout.write(String(chunk).toUpperCase()); }
    }
    class Count extends Command {
      last = option({ default: Infinity, type: "number" });
      async execute() {
        for (let n = 1; n <= this.last; n++) {
          this.ctx.stdout.write(n + "\\n");
          if (n % 1000 === 0) await new Promise(setImmediate);
        }
      }
    }
    class Wait extends Command {
      async execute() {
        const timer = setInterval(() => {}, 1000);
        const stopped = new Promise((done) => this.ctx.signal.addEventListener("abort", done));
        console.log("waiting");
        await stopped;
        clearInterval(timer);
        console.log("stopped");
      }
    }
    class Login extends Command {
      user = option({ required: true, prompt: "Who are you?" });
      execute() { console.log("hello " + this.user); }
    }
    class Banner extends Command {
      execute() { console.log(readFileSync(new URL("./banner.txt", import.meta.url), "utf8")); }
    }
    export class Tool extends Command {
      show = subcommand(Show); upper = subcommand(Upper); count = subcommand(Count); wait = subcommand(Wait);
      login = subcommand(Login); banner = subcommand(Banner); late = subcommand(Late);
    }`,
  "late.js": `
    import { Command, define } from "tagline";
    console.log("loaded");
    export class Late extends Command { static tags = define({ description: "Comes late" }); execute() {} }`,
  "banner.txt": "welcome",
  "main.js":
    'import { run } from "tagline"; import { Tool } from "./tool.js"; await run(Tool, { name: "tool", config: true });',
};

const build = (cwd, flags, env = CLEAN_ENV) =>
  exec(process.execPath, [join(ROOT, "dist/tagline.cjs"), "build", "main.js", ...flags], { cwd, env });

describeWith("bun", "tmux").each([
  ["bytecode", []],
  ["machine code", ["--aot"]],
])("as %s", (_, flags) => {
  const folder = scratch();
  const tool = join(folder, "tool");
  const env = { ...CLEAN_ENV, PATH: `${folder}:${CLEAN_ENV.PATH}`, HOME: scratch() };
  const sh = (script, cwd = folder) => exec("bash", ["-c", script], { cwd, env });
  beforeAll(() => {
    expect(build(project(FILES), ["--standalone", "--engine=bun", "--out", folder, ...flags])).toMatchObject({
      status: 0,
      stderr: "",
    });
  }, 240_000);

  test("it needs no Node, and loads a command when it is chosen", () => {
    const run = (...args) => succeed(tool, args, { env: {} });
    expect(run("--help")).toMatch(/^Usage: tool .*late +Comes late/s);
    expect([run("show", "--port=1"), run("late")]).toEqual(["1\n", "loaded\n"]);
    expect(exec(tool, ["shwo"])).toMatchObject({ status: 2, stderr: expect.stringContaining("did you mean show?") });
  });

  test("pipes: it reads one, fills a slow one, and ends quietly when one is closed", () => {
    expect(sh("echo abc | tool upper").stdout).toBe("ABC\n");
    expect(sh("tool count --last 50000 | (sleep 0.2; tail -n 1)").stdout).toBe("50000\n");
    expect(sh("tool count | head -n 1")).toMatchObject({ stdout: "1\n", stderr: "" });
  });

  test.each(["SIGINT", "SIGTERM"])("%s lets the command stop, and then ends the process", async (signal) => {
    const child = spawn(tool, ["wait"], { env });
    await once(child.stdout, "data");
    const rest = child.stdout.toArray();
    child.kill(signal as NodeJS.Signals);
    expect(await once(child, "exit")).toEqual([null, signal]);
    expect((await rest).join("")).toBe("stopped\n");
  });

  test("it reads config files, but not .env or bunfig.toml", () => {
    const cwd = scratch({
      "a.toml": "[show]\nport = 81",
      "b.yaml": "show:\n  port: 82",
      ".env": "PORT=1",
      "bunfig.toml": 'preload = ["./preload.js"]',
      "preload.js": 'console.log("preloaded");',
    });
    expect(sh("tool show; tool show --config a.toml; tool show --config b.yaml", cwd).stdout).toBe("80\n81\n82\n");
  });

  test("it brings its assets", () => expect(sh("tool banner")).toMatchObject({ stdout: "welcome\n", stderr: "" }));

  test("on a terminal it prompts, and answers a TAB", async () => {
    const shell = terminal(["bash", "--norc"], { cwd: folder, env: { ...env, PS1: "$ " } });
    shell.type("tool login\r");
    await shell.see("Who are you?");
    shell.type("Ada\r");
    await shell.see(/hello Ada\n\$$/);
    shell.type("source completions/tool.bash\rtool sh\t--host al\t");
    expect(await shell.see("alpha.example")).toContain("tool show --host alpha.example");
    shell.close();
  });
});

test.each([
  [["--engine=bun"], 2, "--engine also needs --standalone"],
  [["--standalone", "--aot"], 2, "--aot also needs"],
  [["--standalone", "--engine=bun"], 1, "npm install --save-dev bun"],
])("with no Bun, %j is refused", (flags, status, text) => {
  expect(build(project(FILES), flags, { ...CLEAN_ENV, PATH: "" })).toMatchObject({
    status,
    stderr: expect.stringContaining(text),
  });
});

describeWith("bun")("a library that declares no side effects", () => {
  test("loses the modules that are not used", () => {
    const cwd = project({
      "node_modules/kit/package.json": '{ "type": "module", "main": "index.js", "sideEffects": false }',
      "node_modules/kit/index.js": 'export { used } from "./used.js"; export { unused } from "./unused.js";',
      "node_modules/kit/used.js": 'console.log("used"); export const used = 1;',
      "node_modules/kit/unused.js": 'console.log("unused"); export const unused = 2;',
      "main.js": `
        import { used } from "kit";
        import { Command, run } from "tagline";
        await run(class Tool extends Command { execute() { console.log(used); } });`,
    });
    expect(build(cwd, ["--standalone", "--engine=bun"])).toMatchObject({ status: 0 });
    expect(succeed(join(cwd, "dist/tool"), [])).toBe("used\n1\n");
  });
});
