import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describeWith, exec, project, scratch } from "#support/processes";
import { terminal } from "#support/terminal";
import { appendHistory, readHistory } from "../src/history-file.js";

const cwd = project({ "tool.mjs": readFileSync(join(__dirname, "program.mjs")), "my file.txt": "" });
const [UP, LEFT, CTRL_C, CTRL_D] = ["\x1b[A", "\x1b[D", "\x03", "\x04"];
const AFTER = 'trap : INT; "$@"; echo "status $?"; stty -a | grep -o ".icanon"; sleep 600';

async function start({
  runtime = [process.execPath],
  args = [] as string[],
  home = scratch(),
  env = {},
  columns = 80,
} = {}) {
  const argv = ["sh", "-c", AFTER, "sh", ...runtime, "tool.mjs", ...args];
  const term = terminal(argv, { cwd, env: { HOME: home, ...env }, columns });
  await term.see(/tool>$/);
  /** Types, and waits until the screen ends with `wanted`. */
  const send = (keys, wanted) => {
    term.type(keys);
    return term.see(new RegExp(`${wanted.replace(/[$^*+?.()|[\]{}\\]/g, "\\$&")}$`));
  };
  const pid = async () => (term.type("pid\r"), Number(/=(\d+)\ntool>$/.exec(await term.see(/=\d+\ntool>$/))![1]));
  const saved = (menu = "main") => readHistory(join(home, ".local/state/tool/history", menu), 100);
  return { ...term, send, pid, saved, home };
}

describeWith("tmux")("on a terminal", () => {
  test("lines run, fail and continue, and Ctrl-D leaves the terminal as it was", async () => {
    const { send } = await start();
    await send("echo 'a\r", "tool> echo 'a\n>");
    await send("b'\r", '=["a\\nb"]\ntool>');
    await send("bogus\r", "Try '--help'.\ntool>");
    await send("whisper\r", "\ntool>");
    expect(await send(`echo 'never\r${CTRL_C}echo nor${CTRL_C}`, "> ^C\ntool> echo nor^C\ntool>")).toMatch(
      /^no newline$/m,
    );
    await send(`echo ad${LEFT}bc\r`, '=["abcd"]\ntool>');
    await send(CTRL_D, "status 0\n icanon");
  });

  test("a control character in the history is shown escaped, and the line runs as it was saved", async () => {
    const home = scratch();
    appendHistory(join(home, ".local/state/tool/history/main"), 10, "echo a\x1b[2Jb");
    const { send } = await start({ home });
    await send(UP, "tool> echo a\\u001b[2Jb");
    await send("\r", '=["a\\u001b[2Jb"]\ntool>');
  });

  test("a terminal of 0 columns is taken to have 80", async () => {
    const { send } = await start({ runtime: ["sh", "-c", 'stty cols 0; exec "$0" "$@"', process.execPath] });
    const long = "x".repeat(90);
    await send("echo\r", "=[]\ntool>");
    // Of a line that has wrapped, a wrong width leaves the first row behind each time that it is drawn.
    await send(`echo ${long}${LEFT}y`, `=[]\ntool> echo ${long.slice(1)}yx`);
  });

  test("a console started with no ctx keeps the outer command line's values", async () => {
    const { send } = await start({ args: ["--host", "h", "console"] });
    await send("where\r", '="h"\ntool>');
    await send("exit 4\r", "status 4\n icanon");
  });

  test("TAB completes commands, files and names", async () => {
    const { send } = await start();
    await send("wh\t", "where    The where command\nwhisper  The whisper command\ntool> wh");
    await send("\x15ec\tmy\t", "tool> echo my\\ file.txt");
    await send(`/home/$U/x${LEFT}${LEFT}\t`, "$USER  ada\n$USES  many things\ntool> echo my\\ file.txt /home/$USE/x");
    await send("S\r", '=["my file.txt","/home/many things/x"]\ntool>');
  });

  test("Ctrl-C ends the command, whatever it does, and not the console", async () => {
    const { send } = await start();
    await send("wait\recho dropped\r", '="waiting"');
    await send(CTRL_C, '="aborted"\n="cleaned"\ntool>');
    await send("hang\r", '="waiting"');
    await send(CTRL_C, '="cleaned"\ntool>');
    await send("stubborn\r", '="waiting"');
    await send(CTRL_C, '="no"');
    await send(CTRL_C, '="cleaned"\ntool>');
    await send("slurp\r", '="reading"');
    await send(CTRL_C, "^C\ntool>");
    expect(await send("echo alive\r", '=["alive"]\ntool>')).not.toContain("dropped");
  });

  test("commands read stdin to its end, start children and prompt, and hand the terminal back", async () => {
    const { send, see, type } = await start();
    for (const word of ["one", "two"]) {
      await send("slurp\r", '="reading"');
      await send(`${word}\r${CTRL_D}`, `="${word}\\n"\ntool>`);
    }
    await send("child\r", "ready");
    await send("this\r", "got this\ntool>");
    type("login ada\r");
    await see("Password");
    expect(await send("hunter2\r", '=["ada","hunter2"]\ntool>')).not.toMatch(/hunter2[^]*hunter2/);
    type("login bob\r");
    await see(/bob[^]*Password/);
    await send(CTRL_C, "\ntool>");
    await send("echo back\r", '=["back"]\ntool>');
  });

  test("background output goes above a line that wraps, and the cursor keeps its place", async () => {
    const { send, pid } = await start({ columns: 30 });
    const [id, long] = [await pid(), "x".repeat(40)];
    await send(`echo ${long}z${LEFT}`, `${long}z`);
    process.kill(id, "SIGUSR2");
    await send("y", `${long}yz`);
    await send("\r", `=${id}\nnews flash\nmore news\ntool> echo ${long}yz\n=["${long}yz"]\ntool>`);
  });

  test("pasted lines run in turn, and a pasted tab is a blank", async () => {
    const { send } = await start();
    await send("echo 1\recho 2\r\nother\rbogus\r", "other 2>");
    const screen = await send("\x1b[200~echo my\tb\recho 4\x1b[201~", '=["my","b"]\nother 0> echo 4');
    expect(screen).toContain('tool> echo 1\n=["1"]\ntool> echo 2\n=["2"]\ntool> other\nother 0> bogus\n');
  });

  test("history is per menu, outlives a kill, and holds no secret", async () => {
    const first = await start();
    const id = await first.pid();
    const secrets = [
      "login a -ps3cret",
      "login a s3cret -p x",
      "logn -p s3cret",
      "login a --pasword s3cret",
      "# s3cret",
      "echo a # --password s3cret",
      "where password=s3cret",
      "where password s3cret",
      "where s3cret --help",
    ];
    await first.send(
      `${secrets.join("\r")}\rwhere --help\recho '#'\recho $USER 'a\rb'\rother\recho there\r`,
      '=["there"]\nother 0>',
    );
    process.kill(id, "SIGKILL");
    expect([first.saved(), first.saved("other")]).toEqual([
      ["pid", "where --help", "echo '#'", "echo $USER 'a\nb'", "other"],
      ["echo there"],
    ]);
    const second = await start({ home: first.home });
    await second.send(`${UP}${UP}\r`, `tool> echo $USER 'a\nb'\n=["ada","a\\nb"]\ntool>`);
  });

  test.each(["wait\r", ""])("SIGTERM after %j cleans up, restores the terminal and kills", async (line) => {
    const { send, see, pid } = await start();
    const id = await pid();
    if (line) await send(line, '="waiting"');
    process.kill(id, "SIGTERM");
    expect((await see(/status 143\n icanon$/)).includes("cleaned")).toBe(Boolean(line));
  });

  test("Ctrl-Z suspends, and fg brings the line back", async () => {
    const env = { HOME: scratch(), PS1: "sh$ " };
    const { type, see } = terminal(["bash", "--norc"], { cwd, env });
    type(`${process.execPath} tool.mjs\r`);
    await see("tool>");
    type("echo a\x1a");
    await see(/Stopped.*\nsh\$$/);
    type("fg\r");
    await see(/tool> echo a$/);
    type("b\r");
    await see('=["ab"]');
  });

  test("a dumb terminal gets a prompt and plain lines", async () => {
    const { send } = await start({ env: { TERM: "dumb" } });
    await send("echo a\r", 'tool> echo a\n=["a"]\ntool>');
    await send(CTRL_C, "^C\ntool>");
    await send(CTRL_D, "status 0\n icanon");
  });
});

describeWith(
  "tmux",
  "bun",
  "deno",
)("under other runtimes", () => {
  test.each([[["bun"]], [["deno", "run", "-A"]]])("%j loses no key between lines", async (runtime) => {
    const { send } = await start({ runtime });
    await send("ec\ta\r", '=["a"]\ntool>');
    await send("wait\r", '="waiting"');
    await send(CTRL_C, '="cleaned"\ntool>');
    await send("echo b\r", '=["b"]\ntool>');
    await send(CTRL_D, "status 0\n icanon");
  });
});

test("a piped script sets the process's exit code, and keeps no history", () => {
  const home = scratch();
  for (const args of [[], ["console"]]) {
    const result = exec(process.execPath, ["tool.mjs", ...args], {
      cwd,
      env: { HOME: home },
      input: "bogus\nslurp\na\n",
    });
    expect(result).toMatchObject({ status: 2, stdout: '="reading"\n="a\\n"\n' });
  }
  expect(exec("ls", ["-A", home]).stdout).toBe("");
});
