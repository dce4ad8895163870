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
      stage: { choices: ["production", "staging-eu", "staging", "us east", "us west"], required: true },
      stages: { type: ["string"], choices: ["production", "staging", "us east", "us west"] },
      repo: { choices: Array.from({ length: 5000 }, (_, n) => "repo-" + n + "-" + "x".repeat(n % 7 * 10)) },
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
    } else await run(Tool, { gracePeriod: 100_000, ...JSON.parse(process.env.SETTINGS ?? "{}") });`,
});

function start(env, size = {}) {
  const script =
    'trap : INT; before=$(stty -g); eval "${RUN:-node tool.js}"; echo "exit $?"; [ "$before" = "$(stty -g)" ] && echo restored; read rest; echo "shell got [$rest]"; read _';
  return terminal(["sh", "-c", script], { cwd, env, ...size });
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
    ["a pasted line picks the choice of that name", "token,stage", ["web\nstaging\n"], '"stage":"staging"}'],
    ["a pasted line may be the start of one choice", "stage", ["PROD\n"], '{"stage":"production"}'],
    ["a pasted space does not pick", "stages", ["us west\n"], '{"stages":["us west"]}'],
    ["a long paste is whole", "token,port", [`${"a".repeat(4000)}b\r1\r`], /"token":"a{4000}b"/],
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

  test("a pasted line that names no single choice is refused, with the lines after it", async () => {
    const tty = start({ ASK: "stage,port" });
    await tty.see("◆");
    for (const text of ["stag", "duct", "test"]) {
      tty.type(`${text}\n80\n`);
      await tty.see(new RegExp(`"${text}" does not name one of the choices\\s+warning: ignored 1 more line.*\\s+◆`));
    }
    tty.type("stag");
    await tty.see("1/2");
    tty.type("\x1b[B\r81\r");
    await tty.see('{"stage":"staging","port":81}');
  });

  test("a long list is filtered by typing, and is drawn once after a resize", async () => {
    const tty = start({ ASK: "repo,stages", RUN: "seq 10; echo above; node tool.js" }, { columns: 100, rows: 30 });
    expect((await tty.see("1/5000")).match(/repo-/g)).toHaveLength(10);
    tty.type("-499");
    await tty.see("1/11");
    tty.resize(40, 30);
    expect(await tty.see(/x…\n.*\n +1\/11 .*$/)).toMatch(/9\n10\nabove\n◆ {2}repo\n +-499█\n +● repo-499-x+\n/);
    tty.resize(100, 30);
    tty.type("\x1b[B");
    expect(await tty.see(/2\/11 .* pick$/)).toMatch(/9\n10\nabove\n◆ {2}repo\n +-499█\n( +. repo-499.*\n){10} +2\/11/);
    tty.type("\r us");
    await tty.see("1/2");
    tty.type("\x1b[B \r");
    expect(await tty.see("restored")).toMatch(/"stages":\["production","us west"\],"repo":"repo-4990-x+"/);
  });

  test("yes or no is asked in the program's language", async () => {
    const messages = { "prompt.yes": "j, ja", "prompt.no": "n, nein" };
    const tty = start({ ASK: "sure", SETTINGS: JSON.stringify({ messages }) });
    await tty.see("sure (j/N)");
    tty.type("yep\r");
    await tty.see(/answer j or n\s+◆/);
    tty.type("Ja\r");
    await tty.see('{"sure":true}');
  });

  test.each([
    ["by default", {}, "\x1b[36m● dev"],
    ["by the theme", { SETTINGS: '{"theme":{"literal":"magenta"}}' }, "\x1b[35m● dev"],
    ["not with theme: false", { SETTINGS: '{"theme":false}' }, undefined],
    ["not with NO_COLOR", { NO_COLOR: "1", FORCE_COLOR: "1" }, undefined],
  ])("a question is coloured %s", async (name, env, styled) => {
    const tty = start({ ASK: "env", TAP: name, ...env });
    await tty.see("◆");
    tty.type("\r");
    await tty.see("restored");
    const written = readFileSync(join(cwd, name), "utf8");
    // eslint-disable-next-line no-control-regex -- escape sequences are the subject
    expect(written).toEqual(styled ? expect.stringContaining(styled) : expect.not.stringMatching(/\x1b\[[\d;]*m/));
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

  test.each([
    ["screen", /◆ {2}port\s+8█/],
    ["dumb", /port: 8/],
  ])("after Ctrl-Z and fg on a %s terminal, the question is drawn below the shell's lines", async (TERM, question) => {
    const tty = terminal(["bash", "--norc"], { cwd, env: { ASK: "port", PS1: "sh$ ", TERM } });
    tty.type("node tool.js\r");
    await tty.see("port");
    tty.type("8\x1a");
    await tty.see(/Stopped.*\nsh\$$/);
    tty.type("seq 101 103; fg\r");
    await tty.see(new RegExp(`103\\nnode tool.js\\n${question.source}`));
    tty.type("0\r");
    expect(await tty.see('{"port":80}')).toContain("fg\n101\n102\n103\nnode tool.js\n");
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
