import { readFileSync } from "node:fs";
import { join } from "node:path";
import { exec, describeWith, project } from "#support/processes";
import { terminal } from "#support/terminal";

const cwd = project({
  "tool.js": `
    import { writeFileSync } from "node:fs";
    import { Command, Option, generate, run } from "tagline";
    const FIELDS = {
      port: { type: "uint16", required: true },
      token: { type: "string", secret: true, prompt: "API token" },
      env: { choices: ["dev", "prod"] },
      sure: { type: "boolean" },
      ids: { type: ["uint8"], required: "2" },
      tags: { type: ["string"], choices: ["a", "b"] },
    };
    class Tool extends Command {
      async execute() {
        console.log(JSON.stringify(this), this.ctx.source(process.env.ASK.split(",")[0]));
        if (process.env.READ === "loop") for await (const chunk of process.stdin) return void console.log("read " + chunk);
        if (process.env.READ === "listener") {
          console.log("read " + (await new Promise((resolve) => process.stdin.once("data", resolve))));
          process.stdin.pause();
        }
        if (process.env.WAIT) await new Promise((resolve) => setTimeout(resolve, 100_000));
      }
    }
    for (const name of process.env.ASK.split(",")) Option({ prompt: true, ...FIELDS[name] })(Tool.prototype, name);
    if (process.env.TAP) {
      const write = process.stderr.write.bind(process.stderr);
      process.stderr.write = (text) => (writeFileSync(process.env.TAP, text, { flag: "a" }), write(text));
    }
    writeFileSync("pid", String(process.pid));
    if (process.env.EMBED) {
      const stop = new AbortController();
      process.once("SIGUSR2", () => stop.abort());
      process.exitCode = await generate(Tool).run([], { signal: stop.signal });
    } else await run(Tool, { gracePeriod: 100_000 });`,
});

function start(env) {
  const script =
    'trap : INT; before=$(stty -g); eval "${RUN:-node tool.js}"; echo "exit $?"; [ "$before" = "$(stty -g)" ] && echo restored; read rest; echo "shell got [$rest]"; read _';
  return terminal(["sh", "-c", script], { cwd, env });
}

test("without a terminal, a missing value is the usual error", () => {
  const { status, stderr } = exec("node", ["tool.js"], {
    cwd,
    input: "80\n",
    env: { PATH: process.env.PATH, ASK: "port" },
  });
  expect([status, stderr.split("\n")[0]]).toEqual([2, "error: missing option --port"]);
});

describeWith("tmux")("on a terminal", () => {
  test("each kind of field has its prompt, and an invalid answer is asked again", async () => {
    const tty = start({ ASK: "port,token,env,sure,ids,tags" });
    for (const [shown, keys] of [
      ["◆  port", "\r"],
      [/a value is needed\s+◆ {2}port/, "70000\r"],
      [/from 0 to 65535\s+◆ {2}port/, "80\r"],
      ["◆  API token", "s3cret\r"],
      ["◆  env", "\x1b[B\r"],
      ["◆  sure", "y\r"],
      ["value 1", "1\r"],
      ["value 2", "x\r"],
      [/invalid value "x".*\s+◆/, "2\r"],
      ["value 3, empty to finish", "\r"],
      ["◆  tags", " \r"],
    ]) {
      await tty.see(shown);
      tty.type(keys);
    }
    const screen = await tty.see("restored");
    expect(screen).toContain(
      '{"ids":[1,2],"tags":["a"],"port":80,"token":"s3cret","env":"prod","sure":true} prompt\nexit 0',
    );
    expect(screen.split("s3cret")).toHaveLength(2);
  });

  test.each([
    ["Ctrl-C", "port", "8\x03", /exit 130/],
    ["Ctrl-D", "port", "\x04", /error: missing option --port[^]*exit 2/],
    ["Enter at an optional question", "token", "\r", /\{\} default\nexit 0/],
  ])("%s", async (_name, ASK, keys, outcome) => {
    const tty = start({ ASK });
    await tty.see("◆");
    tty.type(keys);
    expect(await tty.see("restored")).toMatch(outcome);
  });

  test.each([
    ["yes waits for Enter", "sure,token", ["y", "es\r", "t\r"], '{"sure":true,"token":"t"}'],
    ["no waits for Enter", "sure", ["n", "o\r"], '{"sure":false}'],
    ["Enter alone is no", "sure", ["\r"], '{"sure":false}'],
    ["a paste goes in at the cursor", "token", ["abc", "\x1b[D", "XY😀", "\r"], '{"token":"abXY😀c"}'],
    ["pasted lines answer in turn", "token,port", ["tok123\n7\n"], '{"token":"tok123","port":7}'],
    ["CRLF is one Enter", "token,port", ["tok123\r\n7\r\n"], '{"token":"tok123","port":7}'],
    ["spare lines are reported", "token", [`a\n${"hidden\n".repeat(2000)}hidden`], "ignored 2001 more lines"],
    ["a refusal drops what follows", "port,token", ["x\n1\n", "2\rt\r"], /1 more line [^]*"port":2,"token":"t"/],
  ])("%s, and the shell gets nothing", async (_name, ASK, pieces, outcome) => {
    const tty = start({ ASK });
    await tty.see("◆");
    for (const piece of pieces) {
      tty.type(piece);
      if (piece.startsWith("x")) await tty.see("ignored");
    }
    await tty.see("restored");
    tty.type("\r");
    const screen = await tty.see("shell got []");
    expect(screen).toMatch(outcome);
    expect(screen).not.toContain("hidden");
  });

  test.each(["loop", "listener"])("afterwards, a %s reads stdin as if there had been no prompt", async (READ) => {
    const tty = start({ ASK: "token", READ });
    await tty.see("◆");
    tty.type("t\r");
    await tty.see('{"token":"t"}');
    tty.type("more\r");
    expect(await tty.see("restored")).toContain("read more\n\nexit 0");
  });

  test("a terminal of 0 columns is taken to have 80", async () => {
    const tty = start({ ASK: "token,env", RUN: "stty cols 0 rows 0; node tool.js" });
    await tty.see("◆  API token");
    tty.type("t\r");
    await tty.see(/● dev\s+○ prod/);
    tty.type("\r");
    await tty.see('{"token":"t","env":"dev"}');
  });

  test("a dumb terminal gets plain lines, which can be edited", async () => {
    const tty = start({ ASK: "token,env,tags", TERM: "dumb", TAP: "dumb.txt" });
    await tty.see("API token:");
    tty.type("no\x15abx\x7f\x1b[Dc\rsome word\x17\x17devv\b\rb\r\r");
    expect(await tty.see("restored")).toMatch(
      /^API token:\nenv \[dev, prod\]: dev\n[^]*\["b"\],"token":"abc","env":"dev"/,
    );
    expect(readFileSync(join(cwd, "dumb.txt"), "utf8")).not.toContain("\x1b");
  });

  test.each([
    ["8\x03", "exit 130"],
    ["\x04", "exit 2"],
  ])("on a dumb terminal, %j ends in %s", async (keys, outcome) => {
    const tty = start({ ASK: "port", TERM: "dumb" });
    await tty.see("port:");
    tty.type(keys);
    expect(await tty.see("restored")).toContain(outcome);
  });

  test("Ctrl-Z suspends, and fg goes on with the answer", async () => {
    const tty = terminal(["bash", "--norc"], { cwd, env: { ASK: "port", PS1: "sh$ " } });
    tty.type("node tool.js\r");
    await tty.see("◆");
    tty.type("8\x1a");
    await tty.see(/Stopped.*\nsh\$$/);
    tty.type("fg\r");
    await tty.see(/fg\nnode tool.js/);
    tty.type("0\r");
    await tty.see('{"port":80}');
  });

  test.each([
    ["SIGTERM", {}, "exit 143"],
    ["SIGUSR2", { EMBED: "1" }, "exit 130"],
  ])("a stop by %s gives the terminal back", async (signal, env, outcome) => {
    const tty = start({ ASK: "port", ...env });
    await tty.see("◆");
    process.kill(Number(readFileSync(join(cwd, "pid"), "utf8")), signal);
    expect(await tty.see("restored")).toContain(outcome);
  });

  test("Ctrl-C still stops the command at once after a prompt", async () => {
    const tty = start({ ASK: "port", WAIT: "1" });
    await tty.see("◆");
    tty.type("80\r");
    await tty.see('{"port":80}');
    tty.type("\x03");
    expect(await tty.see("restored")).toContain("exit 130");
  });
});
