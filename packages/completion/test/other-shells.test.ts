// The shells that have only the ordinary script.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { describeWith, scratch } from "#support/processes";
import { until } from "#support/terminal";
import { startShell } from "./session.js";
import { AWKWARD } from "./tool.js";

type Case = [line: string, words: string[]];

const COMMON: Case[] = [
  ["dep", ["deploy"]],
  ["--verb", ["--verbose"]],
  ["-vnb", ["-vnb:colon"]],
  ["--name=c=e", ["--name=c=equals"]],
  ["--colors red,g", ["--colors", "red,green"]],
  ["--manifest pack/", ["--manifest", "pack/app.toml"]],
  ["--trouble prints --value ", ["--trouble", "prints", "--value", "quiet"]],
];
const SPACED: Case[] = [
  ["--name=a", ["--name=a space"]],
  ['--name "a s', ["--name", "a space"]],
  ["--name 'f$H", ["--name", "f$HOME"]],
  ["deploy 'production' ", ["deploy", "production", "production web"]],
  ["copy my", ["copy", "my file.txt"]],
  ['copy "some dir/"', ["copy", "some dir/inner file"]],
];
const awkward = (keep = (_word) => true) =>
  AWKWARD.slice(0, -1)
    .filter(keep)
    .map((word): Case => [`--name ${word[0]}`, ["--name", word]]);

const SHELLS = {
  nushell: {
    executable: "nu",
    setup: "$env.config.completions.external.completer = {|spans| [from-another] }\nsource SCRIPT",
    cases: [...awkward(), ...SPACED],
  },
  elvish: {
    executable: "elvish",
    setup: "eval (slurp < SCRIPT)",
    cases: [...awkward(), ...SPACED],
    variable: "$E:HOME",
  },
  xonsh: {
    executable: "xonsh",
    setup: "$CASE_SENSITIVE_COMPLETIONS = False\nsource SCRIPT",
    cases: [...awkward(), ...SPACED.filter(([line]) => !line.includes("$")), ["pick PL", ["pick", "plain"]] as Case],
    variable: "$HOME",
  },
  tcsh: {
    executable: "tcsh",
    setup: "source SCRIPT",
    cases: [...awkward((word) => !/[ {]/.test(word)), ["deploy 'st", ["deploy", "staging"]] as Case],
    variable: "$HOME",
  },
  powershell: {
    executable: "pwsh",
    setup: "$stage = 'staging'; . SCRIPT",
    cases: [...awkward(), ...SPACED, ["deploy $stage ", ["deploy", "staging", "staging web"]] as Case],
    variable: "$env:HOME",
  },
};

for (const [shell, { executable, setup, cases, ...more }] of Object.entries(SHELLS)) {
  describeWith("tmux", executable)(shell, () => {
    let session;
    beforeAll(async () => (session = await startShell(shell, setup, "ordinary")));
    afterAll(() => session.term.close());

    const current = () =>
      session.term
        .screen()
        .match(/ready>.*/g)
        ?.at(-1) ?? "";

    /** These shells take keys that come at once for pasted text, or complete in the background, so each step waits. */
    async function type(line) {
      const { term } = session;
      await until(() => /^ready> ?$/.test(current()), term.screen);
      term.type(line);
      await until(() => current().endsWith(line.trimEnd()), term.screen);
    }

    async function complete(line) {
      const { term } = session;
      await type(line);
      term.type("\t");
      await until(() => !current().endsWith(line.trimEnd()), term.screen);
      // elvish opens its menu for a word that needs quotes, and Enter takes the choice.
      if (!term.screen().includes("COMPLETING")) return;
      term.type("\r");
      await until(() => !term.screen().includes("COMPLETING"), term.screen);
    }

    test.each([...COMMON, ...cases])("%j", async (line, words) => {
      await complete(`tool ${line}`);
      expect(await session.enter("")).toEqual(words);
      expect(existsSync(join(session.cwd, "pwned"))).toBe(false);
      expect(session.term.screen()).not.toContain("noise");
    });

    test.each([
      ["dep", ["deploy", "x"]],
      ["--dir on", ["--dir", "only/x"]],
      ["pick --start p", ["pick", "--start", "prefixx"]],
    ])("a space follows %j only if the word is whole", async (line, words) => {
      await complete(`tool ${line}`);
      expect(await session.enter("x")).toEqual(words);
    });

    test.each(["~", ...("variable" in more ? [more.variable] : [])])("a path in %s arrives whole", async (home) => {
      await complete(`tool copy ${home}/scripts/r`);
      expect(await session.enter("")).toEqual(["copy", join(session.home, "scripts/run.sh")]);
    });

    test("nothing is evaluated", async () => {
      const substitution = {
        nushell: "(touch pwned)",
        elvish: "(touch pwned)",
        xonsh: "$(touch pwned)",
        powershell: '--name "$HOME$(touch pwned)"',
      }[shell];
      const asked = session.asked();
      await type(`tool ${substitution ? `--verbose ${substitution}` : "--name '`touch'$IFS'pwned`'"} --ipv`);
      // PowerShell lists at the second TAB.
      session.term.type(shell === "powershell" ? "\t\t" : "\t");
      await until(() => session.asked() > asked, session.term.screen);
      await session.term.see("--ipv6");
      expect(existsSync(join(session.cwd, "pwned"))).toBe(false);
      if (shell === "elvish") session.term.type("\r");
      await until(() => !session.term.screen().includes("COMPLETING"), session.term.screen);
      session.term.type("\x03");
    });

    if (shell === "elvish" || shell === "xonsh") {
      test("a hint is shown, and not inserted", async () => {
        await type("tool pick --note a");
        session.term.type("\t");
        await session.term.see("Any 100% $(touch pwned) text");
        expect(await session.enter("b")).toEqual(["pick", "--note", "ab"]);
      });
    }

    if (shell === "tcsh") {
      test.each<Case>([
        ["--name a", ["--name", "a"]],
        ["--name n", ["--name", "n"]],
        // Split at its space, the line would seem to be at the command's own first word.
        ["--trouble 'x deploy' st", ["--trouble", "x deploy", "st"]],
      ])("%j gets nothing, since tcsh cannot pass it exactly", async (line, words) => {
        expect(await session.enter(`tool ${line}\t`)).toEqual(words);
      });

      test("the program can be called by a path", async () => {
        expect(await session.enter(`${session.bin} dep\t`)).toEqual(["deploy"]);
      });

      test("a removed folder draws no warning", async () => {
        session.term.type("mkdir gone; cd gone; rmdir ../gone\r");
        expect(await session.enter("tool dep\t")).toEqual(["deploy"]);
        expect(session.term.screen()).toMatch(/ready> tool deploy\n(?![^]*rmdir)/);
      });
    }

    if (shell === "powershell") {
      test("with no candidate, neither a file nor an error is shown", async () => {
        expect(await session.enter("tool deploy my\t")).toEqual(["deploy", "my"]);
        expect(session.term.screen()).not.toMatch(/exception/i);
      });

      describe("through a .ps1 shim, such as npm installs", () => {
        beforeAll(async () => {
          const folder = scratch({ "tool.ps1": `& '${session.bin}' $args\n` });
          await session.enter(`$env:PATH = '${folder}:' + $env:PATH; tool`);
        });

        test.each<Case>([
          ["dep", ["deploy"]],
          ["'-vnb", ["-vnb:colon"]],
          ["--name a", ["--name", "a space"]],
          ["--colors 'red,g", ["--colors", "red,green"]],
          // The shim takes the first bare -- for itself.
          ["-- --verb", ["--verbose"]],
        ])("%j", async (line, words) => {
          await complete(`tool ${line}`);
          expect(await session.enter("")).toEqual(words);
        });

        test("nothing is offered after a bare comma, which the shim would lose", async () => {
          expect(await session.enter("tool --colors red,g\t")).toEqual(["--colors", "red g"]);
        });
      });
    }

    if (shell === "nushell") {
      test("other programs keep their completer", async () => {
        await complete("git f");
        expect(current()).toMatch(/git from-another$/);
      });
    }
  });
}
