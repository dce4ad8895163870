// Shells as people set them up.
import { join } from "node:path";
import { describeWith } from "#support/processes";
import { startShell } from "./session.js";

const ANY_CASE: [string, string[]][] = [
  ["tool pick PL\t", ["pick", "plain"]],
  ["tool PI\tTW\t", ["pick", "two words"]],
  ["tool --VERB\t--name=A\t", ["--verbose", "--name=a space"]],
  ["tool copy MY\tonly/F\t", ["copy", "my file.txt", "only/file"]],
  ["tool --shared SA\tx", ["--shared", "samex"]],
  ["dp tw\t", ["pick", "two words"]],
];

const SETUPS = {
  bash: {
    setup: `source /usr/share/bash-completion/bash_completion; source SCRIPT
      bind 'set completion-ignore-case on'; shopt -s nocasematch failglob
      sudo() { "$@"; }
      alias dp='tool pick' again='dp' wrapped='X=1 sudo tool pick'; complete -F __tagline_tool dp again wrapped`,
    lines: [
      ['sudo tool pick "two w\t', ["pick", "two words"]],
      ["sudo tool pick pl\tx", ["pick", "plain", "x"]],
      ["sudo tool copy so\t\t", ["copy", "some dir/inner file"]],
      ["time tool pick key=\t", ["pick", "key=value"]],
      ["again key=\t", ["pick", "key=value"]],
      ["wrapped pl\t", ["pick", "plain"]],
      // Readline keeps what is before the equals sign, so this cannot become the candidate.
      ["tool pick KEY=\t", ["pick", "KEY="]],
    ],
  },
  zsh: {
    setup: `source SCRIPT; zstyle ':completion:*' matcher-list '' 'm:{a-zA-Z}={A-Za-z}'; alias dp='tool pick'`,
    lines: [["command tool pick key=\t", ["pick", "key=value"]]],
  },
  fish: {
    setup: "source SCRIPT; alias dp='tool pick'",
    lines: [["command tool pick key=\t", ["pick", "key=value"]]],
  },
};

describeWith("tmux", "bash")("bash with show-all-if-ambiguous", () => {
  test("inserts no half of an escape, and lists the words unquoted", async () => {
    const session = await startShell("bash", "source SCRIPT; bind 'set show-all-if-ambiguous on'", "ordinary");
    expect(await session.enter("tool --shared s\t\tx")).toEqual(["--shared", "samex"]);
    expect(session.term.screen()).toMatch(/same a +same&b/);
  });
});

for (const [shell, { setup, lines }] of Object.entries(SETUPS)) {
  describeWith("tmux", shell).each(["ordinary", "static"])(`${shell}, %s script`, (kind) => {
    let session;
    beforeAll(async () => (session = await startShell(shell, setup, kind)));
    afterAll(() => session.term.close());

    test.each([...ANY_CASE, ...lines] as typeof ANY_CASE)("%j", async (keys, words) => {
      const asked = session.asked();
      expect(await session.enter(keys)).toEqual(words);
      expect(session.asked() > asked).toBe(kind === "ordinary");
    });

    test("a removed folder stops nothing that does not need it", async () => {
      session.term.type("mkdir gone; cd gone; rmdir ../gone\r");
      expect(await session.enter("tool dep\tst\t\t")).toEqual(["deploy", "staging", "staging web"]);
      expect(await session.enter("tool copy ~/scr\t\t")).toEqual(["copy", join(session.home, "scripts/run.sh")]);
    });
  });
}
