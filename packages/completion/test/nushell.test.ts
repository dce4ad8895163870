import { existsSync } from "node:fs";
import { join } from "node:path";
import { describeWith } from "#support/processes";
import { until } from "#support/terminal";
import { startShell } from "./session.js";
import { AWKWARD } from "./tool.js";

describeWith("tmux", "nu")("nushell", () => {
  let session;
  const other = "$env.config.completions.external.completer = {|spans| [from-another] }";
  beforeAll(async () => (session = await startShell("nushell", `${other}\nsource SCRIPT`, "ordinary")));

  /** nushell takes keys that come at once for pasted text, so each step waits for the screen. */
  async function complete(line) {
    const { term } = session;
    const current = () => term.screen().split("\n").at(-1);
    await until(() => /^ready> ?$/.test(current()), term.screen);
    term.type(line);
    await until(() => current().endsWith(line.trimEnd()), term.screen);
    term.type("\t");
    await until(() => /^ready>/.test(current()) && !current().endsWith(line.trimEnd()), term.screen);
  }

  test.each([
    ...AWKWARD.slice(0, -1).map((word) => [`--name ${word[0]}`, ["--name", word]]),
    ["dep", ["deploy"]],
    ["--verb", ["--verbose"]],
    ["--name=a", ["--name=a space"]],
    ["-vnb", ["-vnb:colon"]],
    ['--name "a s', ["--name", "a space"]],
    ["--name 'f$", ["--name", "f$HOME"]],
    ["deploy 'production' ", ["deploy", "production", "production web"]],
    ["copy my", ["copy", "my file.txt"]],
    ['copy "some dir/"', ["copy", "some dir/inner file"]],
    ["--trouble prints --value ", ["--trouble", "prints", "--value", "quiet"]],
  ])("%j", async (line, words) => {
    await complete(`tool ${line}`);
    expect(await session.enter("")).toEqual(words);
    expect(existsSync(join(session.cwd, "pwned"))).toBe(false);
  });

  test("a path in the home directory arrives whole", async () => {
    await complete("tool copy ~/home");
    expect(await session.enter("")).toEqual(["copy", expect.stringMatching(/^(~|\/.*)\/home dir\/$/)]);
  });

  test("other programs keep their completer", async () => {
    await complete("git f");
    expect(session.term.screen()).toMatch(/git from-another$/);
  });
});
