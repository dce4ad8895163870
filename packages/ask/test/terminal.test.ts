import { mkdirSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, exec, project } from "#support/processes";
import { terminal } from "#support/terminal";

const cwd = project({
  "tool.js": `
    import { createRequire } from "node:module";
    import { Command, define, option, run } from "tagline";
    import { ask, confirm, safeguards } from "tagline/ask";
    const HOSTILE = "a\\x1b[2J\\x1b]0;title\\x07\\nb";
    const repos = Array.from({ length: 300 }, (_, n) => ({ value: "repo-" + n, description: n === 7 ? HOSTILE : "" }));
    class Tool extends Command {
      static tags = define({ effect: process.env.EFFECT });
      repo = option({ default: "repo-20" });
      branch = option({ default: "main" });
      draft = option({ default: true });
      title = option();
      body = option({ validate: (text) => !text.includes("bad") || "it has a bad word" });
      async execute() {
        if (process.env.ASK === "body") {
          this.body ??= "template";
          await ask(this, "body", { editor: true });
        } else {
          await ask(this, "repo", { question: "Where?", choices: async () => repos });
          await Promise.allSettled([ask(this, "branch"), ask(this, "draft")]);
          await ask(this, "title");
          await confirm(this.ctx, "Send " + HOSTILE + "?");
        }
        console.log(JSON.stringify(this));
        if (process.env.LOADED) console.log(Object.keys(createRequire(import.meta.url).cache).join("\\n"));
      }
    }
    await run(Tool, { name: "tool", plugins: [safeguards()] });`,
  // The first time it adds a bad word, and the second time it takes that out.
  "my editor.sh": `
    [ -t 1 ] && [ "$1" = --wait ] || exit 9
    ls -l "$2" | cut -c1-10
    if grep -q bad "$2"; then printf '\\357\\273\\277template\\r\\ngood\\r\\n' >"$2"; else echo bad >>"$2"; fi`,
});

let runs = 0;
function start(env = {}) {
  runs += 1;
  const TMPDIR = join(cwd, `tmp${runs}`);
  mkdirSync(TMPDIR);
  const script =
    'trap : INT; before=$(stty -g); eval "${RUN:-node tool.js}"; echo "exit $?"; [ "$before" = "$(stty -g)" ] && echo restored; read _';
  return { ...terminal(["sh", "-c", script], { cwd, env: { TMPDIR, ...env } }), leftovers: () => readdirSync(TMPDIR) };
}

test("a run that asks nothing loads neither the prompts nor the messages", () => {
  const { stdout } = exec("node", ["tool.js", "--title=t", "--yes"], {
    cwd,
    env: { PATH: process.env.PATH, LOADED: "1" },
  });
  expect(stdout).toContain("ask.cjs");
  expect(stdout).not.toMatch(/clack|prompt\.cjs|messages\.cjs|terminal\.cjs/);
});

describeWith("tmux")("on a terminal", () => {
  test("Enter accepts each default, questions come one at a time, and no declines", async () => {
    const tty = start();
    for (const [shown, keys] of [
      [/◆ {2}Where\?[^]*● repo-20\n/, "\r"],
      [/◆ {2}branch \(main\)\s+█$/, "\r"],
      ["◆  draft (Y/n)", "\r"],
      ["◆  title", "\r"],
      [/a value is needed\s+◆/, "t\r"],
      ["◆  Send", "\r"],
    ]) {
      await tty.see(shown);
      tty.type(keys);
    }
    expect(await tty.see("restored")).toMatch(/repo-20\n[^]*error: cancelled\nexit 1/);
  });

  test("a server's text stays text, and one paste answers several questions", async () => {
    const tty = start();
    await tty.see("◆");
    tty.type("o-7");
    await tty.see("repo-7  a\\u001b[2J\\u001b]0;title\\u0007\\nb");
    tty.type("\rdev\nn\nt\nyes\n");
    const screen = await tty.see("restored");
    expect(screen).toContain("Send a\\u001b[2J\\u001b]0;title\\u0007\n   b? (y/N)");
    expect(screen).toContain('{"repo":"repo-7","branch":"dev","draft":false,"title":"t"}\nexit 0');
  });

  test("Ctrl-C ends the run as SIGINT does, even if the command catches the error", async () => {
    const tty = start({ RUN: "node tool.js --repo=a" });
    await tty.see("◆  branch");
    tty.type("\x03");
    expect(await tty.see("restored")).toMatch(/^■ {2}branch \(main\)\nexit 130/);
  });

  test.each([
    ["y\r", /"body":"b"}\nexit 0/],
    ["\x03", /\(y\/N\)\nexit 130/],
  ])("a command that destroys asks first, and gets %j", async (keys, outcome) => {
    const tty = start({ EFFECT: "destroy", ASK: "body", RUN: "node tool.js --body=b --title=t" });
    await tty.see("'tool' cannot be undone. Continue? (y/N)");
    tty.type(keys);
    expect(await tty.see("restored")).toMatch(outcome);
  });

  test("the editor opens on the default, again after a refusal, and on the terminal though stdout is piped", async () => {
    const tty = start({ ASK: "body", VISUAL: 'sh "my editor.sh" --wait', EDITOR: "false", RUN: "node tool.js | cat" });
    await tty.see(/-rw-------\n.*it has a bad word\n◆ {2}Edit it again\? \(Y\/n\)/);
    tty.type("\r");
    expect(await tty.see("restored")).toContain('"body":"template\\ngood"}\nexit 0');
    expect(tty.leftovers()).toEqual([]);
  });

  test.each([
    ["false", /error: the editor "false" failed with exit code 1\nexit 1/],
    ["no-such-editor", /exit code 127\nhint: set VISUAL or EDITOR/],
    ["stty raw -echo; printf '\\033[?1049hgarbage'; kill -9 $$; :", /^body\nerror: .*exit code 137\nexit 1/],
    ["kill -TERM $PPID; exec sleep 20; :", /exit 143/],
  ])("the editor %s fails, and nothing is left behind", async (EDITOR, outcome) => {
    const tty = start({ ASK: "body", EDITOR });
    expect(await tty.see("restored")).toMatch(outcome);
    expect(tty.leftovers()).toEqual([]);
  });

  test("what an editor saved before it failed is kept", async () => {
    const tty = start({ ASK: "body", EDITOR: 'echo essay >"$1"; false' });
    const [, path] = /hint: your text is in (.*)/.exec(await tty.see("restored"));
    expect(readFileSync(path, "utf8")).toBe("essay\n");
  });
});
