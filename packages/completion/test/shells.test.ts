import { existsSync, readFileSync } from "node:fs";
import { join, relative } from "node:path";
import { describeWith, exec } from "#support/processes";
import { startShell } from "./session.js";
import { AWKWARD } from "./tool.js";

const LEFT = "\x02";
// bash 3.2 completes nothing after an assignment, and does not tell a list from an insertion.
const IS_OLD_BASH = exec("sh", ["-c", "bash --version"]).stdout.includes("version 3.");
const SETUPS = [
  ["bash", "alone", "source SCRIPT"],
  ["bash", "with bash-completion", "source /usr/share/bash-completion/bash_completion; source SCRIPT"],
  // By default, zsh's TAB would itself expand a variable in quotes.
  ["zsh", "sourced", "source SCRIPT; bindkey -M emacs '^I' complete-word"],
  ["zsh", "from fpath", "fpath=($ZDOTDIR $fpath); autoload -Uz compinit; compinit -u -D"],
  ["fish", "sourced", "source SCRIPT"],
];

/** Keys, and the words that must arrive. None of these needs the program's own code. */
const DECLARED: [string, string[]][] = [
  ["dep\tst\t", ["deploy", "staging"]],
  ["dup\t", ["duplicate"]],
  ["help dep\t", ["help", "deploy"]],
  ["--verb\tx", ["--verbose", "x"]],
  ["--dir x --d\t", ["--dir", "x", "--dynamic"]],
  ["-vn c\t", ["-vn", "c=equals"]],
  ["--name a\\ \tx", ["--name", "a space", "x"]],
  ["--name b:\t", ["--name", "b:colon"]],
  ["--name=c=e\t", ["--name=c=equals"]],
  ["--name n@\t", ["--name", AWKWARD[13]]],
  ["--name d\\'\t", ["--name", "d'single"]],
  ["--name \"d'\t", ["--name", "d'single"]],
  ['--name "e\\"\t', ["--name", 'e"double']],
  ["--name 'f$\t", ["--name", "f$HOME"]],
  ["--name 'm\\b\t", ["--name", "m\\back"]],
  ["--name jé\t", ["--name", "jéñ日本"]],
  ["--name \"'\t", ["--name", "'q starts"]],
  ['--name="a s\t', ["--name=a space"]],
  ["--name='k$(\t", ["--name=k$(touch pwned)"]],
  ["--name 'a 's\t", ["--name", "a space"]],
  ["--colors g\t", ["--colors", "green"]],
  ["--set l\tx", ["--set", "level=x"]],
  ["copy my\t", ["copy", "my file.txt"]],
  ["copy -- my\t", ["copy", "--", "my file.txt"]],
  ["copy \\$\t", ["copy", "$(touch pwned)"]],
  ["copy so\t\t", ["copy", "some dir/inner file"]],
  ['copy "so\t\t', ["copy", "some dir/inner file"]],
  ["--file=so\tin\t", ["--file=some dir/inner file"]],
  ["--file=~/home\t\t", ["--file=~/home dir/at home"]],
  ["--dir only/\tx", ["--dir", "only/sub/x"]],
  ["--manifest pack/\t", ["--manifest", "pack/app.toml"]],
  ["--name 'jéñ日本' dep\t", ["--name", "jéñ日本", "deploy"]],
  [`--file é dep production${LEFT.repeat(11)}\t`, ["--file", "é", "deploy", "production"]],
];

/** The same, where a static script leaves the rules to the program. */
const RULED: [string, string[]][] = [
  ["--ipv4 --ip\t", ["--ipv4", "--ip"]],
  ["-na\t", ["-na space"]],
  ["-vnb\t", ["-vnb:colon"]],
  ["--colors red,g\t", ["--colors", "red,green"]],
  ["--set=level:l\t", ["--set=level:low"]],
];

for (const [shell, how, setup] of SETUPS) {
  describeWith("tmux", shell).each(["ordinary", "static"])(`${shell}, ${how}, %s script`, (kind) => {
    let session;
    beforeAll(async () => (session = await startShell(shell, setup, kind)));
    afterAll(() => session.term.close());
    const enter = (keys) => session.enter(`tool ${keys}`);
    // How a script is loaded has no bearing on most of what it does.
    const isMain = /alone|sourced/.test(how);

    test.each(isMain ? DECLARED : DECLARED.filter((_, index) => index % 4 === 0))("%j", async (keys, words) => {
      const asked = session.asked();
      expect(await enter(keys)).toEqual(words);
      expect(session.asked() > asked).toBe(kind === "ordinary");
    });

    test("a function sees what is typed", async () => {
      expect(await enter("deploy 'production' \t")).toEqual(["deploy", "production", "production web"]);
    });

    test("a path keeps its variable", async () => {
      expect(await enter("--file $HOME/scr\t\t")).toEqual(["--file", join(session.home, "scripts/run.sh")]);
      expect(session.term.screen()).toContain("--file $HOME/scripts/run.sh");
    });

    if (!isMain) return;
    const testModern = shell === "bash" && IS_OLD_BASH ? test.skip : test;

    test.each(RULED)("%j", async (keys, words) => expect(await enter(keys)).toEqual(words));

    test.each([
      ['--file "$HOME/home\t\t', "$HOME/home"],
      ['--file "$HOME"/scr\t\t', "/scripts/run.sh"],
      [shell === "fish" ? "--file={$HOME}/scr\t\t" : "--file=${HOME}/scr\t\t", "HOME}/scripts/run.sh"],
    ])("%j keeps its variable", async (keys, shown) => {
      const asked = session.asked();
      const word = (await enter(keys)).at(-1).replace("--file=", "");
      expect(readFileSync(word, "utf8")).toBe("");
      expect(
        session.term
          .screen()
          .match(/ready> tool.*/g)
          .at(-1),
      ).toContain(shown);
      expect(session.asked() > asked).toBe(kind === "ordinary");
    });

    test("any plain variable is read, except in single quotes", async () => {
      session.term.type(shell === "fish" ? "set word only; set rest staging\r" : "word=only rest=staging\r");
      expect(await enter("--dir $word/\t")).toEqual(["--dir", "only/sub/"]);
      expect(await enter("deploy $rest \t")).toEqual(["deploy", "staging", "staging web"]);
      expect(await enter("--dir '$word'/\t")).toEqual(["--dir", "$word/"]);
    });

    test("the user's variables are left alone", async () => {
      const names = "name rest value text word args rows state target line before hint kind typed".split(" ");
      const assign = (name) => (shell === "fish" ? `set ${name} mine` : `${name}=mine`);
      session.term.type(`${names.map(assign).join("; ")}\r`);
      await enter("-v --file=$HOME/scr\t\tpick --start p\t --note \t");
      expect(await enter(names.map((name) => `$${name}`).join(" "))).toEqual(names.map(() => "mine"));
    });

    test("a word in the wrong case completes only where the shell would do that", async () => {
      expect(await enter("pick PL\t")).toEqual(["pick", shell === "fish" ? "plain" : "PL"]);
    });

    test.each(["", "'", '"'])("every awkward word arrives intact after --name %s", async (quote) => {
      const words = AWKWARD.slice(0, -1);
      const keys = words.map((word) => `--name ${quote}${word[0]}\t`);
      expect(await enter(keys.join(" "))).toEqual(words.flatMap((word) => ["--name", word]));
    });

    test("a function's words arrive intact", async () => {
      expect(await enter("--dynamic=k\t--dynamic i\t")).toEqual([`--dynamic=${AWKWARD[10]}`, "--dynamic", AWKWARD[8]]);
    });

    test("only what all candidates share is inserted", async () => {
      expect(await enter("--shared s\tx")).toEqual(["--shared", "samex"]);
    });

    test("a tilde is left for the shell", async () => {
      expect(await enter("copy ~/home\t\t")).toEqual(["copy", join(session.home, "home dir/at home")]);
    });

    test("the program can be called by a path", async () => {
      for (const path of [session.bin, `~/${relative(session.home, session.bin)}`])
        expect(await session.enter(`${path} --dynamic a\t`)).toEqual(["--dynamic", "a space"]);
    });

    testModern("a variable or a redirection is no word", async () => {
      expect(await session.enter("X=1 tool 2>/dev/null deploy > /dev/null st\t")).toEqual(["deploy", "staging"]);
    });

    testModern("descriptions are listed as text", async () => {
      session.term.type("tool --ipv\t\t");
      await session.term.see(/--ipv4.*Use IPv4 \$\(touch pwned\) 100%/);
      session.term.type("\x05\x15");
      await enter("");
    });

    // Linux adds the page faults of each child that ends to its parent's record, so even a bare fork shows there.
    (process.platform === "linux" ? test : test.skip)("only an ordinary script starts a process", async () => {
      const [pid] = await enter(shell === "fish" ? "$fish_pid" : "$$");
      const childFaults = () => readFileSync(`/proc/${pid}/stat`, "utf8").split(" ")[10];
      session.term.type("tool settled");
      await session.term.see(/ready> tool settled$/);
      const before = childFaults();
      session.term.type("\x15tool dep\t--col\tgr\t--file my\tprod\t");
      await session.term.see(/deploy --colors green --file my. file.txt production$/);
      expect(childFaults() !== before).toBe(kind === "ordinary");
      await session.enter("");
    });

    if (kind === "ordinary") {
      test("a result can hold back the space, and add paths", async () => {
        expect(await enter("pick --start p\tx --source on\t")).toEqual([
          "pick",
          "--start",
          "prefixx",
          "--source",
          "only/",
        ]);
      });

      testModern("a result can keep its order", async () => {
        session.term.type("tool pick --ranked \t\t");
        await session.term.see(/zebra\s+mole\s+ant/);
        session.term.type("\x05\x15");
        await enter("");
      });

      testModern("a hint is shown, and not inserted", async () => {
        session.term.type("tool pick --note a\t\t");
        await session.term.see("Any 100% $(touch pwned) text");
        expect(await session.enter("b")).toEqual(["pick", "--note", "ab"]);
      });

      test.each([
        ["throws", []],
        ["spins", []],
        ["prints", ["quiet"]],
        ["lingers", ["prompt"]],
      ])("a completer that %s makes no noise", async (trouble, words) => {
        expect(await enter(`--trouble ${trouble} --value \t`)).toEqual(["--trouble", trouble, "--value", ...words]);
        expect(session.term.screen()).not.toMatch(/noise|broke|kill|signal/i);
        expect(existsSync(join(session.cwd, "outlived"))).toBe(false);
      });

      test("100,000 candidates give what they share", async () => {
        expect((await enter("--trouble floods --value i\tx")).at(-1)).toBe("item x");
      });
    }

    test("nothing was evaluated", async () => {
      session.term.type('tool --name "$(touch pwned)" `touch pwned` dep\t\x05\x15');
      await enter("");
      expect(existsSync(join(session.cwd, "pwned"))).toBe(false);
    });
  });
}
