import { staticScripts } from "@tagline/completion";
import { createGrammar } from "@tagline/runtime";
import { Option, Plugin } from "tagline";
import { describeWith, scratch } from "#support/processes";
import { declare } from "../../core/test/declare.js";
import { findStatically } from "./finders.js";
import { flag, tab } from "./tab.js";

class Timing extends Plugin {
  @Option({ type: "boolean" }) timing;
}
class Short extends Plugin {
  rewrite = (argv) =>
    argv.flatMap((word) => (word === "co" ? ["pr", "checkout"] : word === "bad" ? JSON.parse("") : word));
  listCommands = () => [{ name: "co" }];
}
class External extends Plugin {
  fallback() {}
  listCommands = () => [{ name: "cowsay" }, { name: "pr" }];
}
const found = { find: () => ({ timing: () => Timing }) };

const Root = declare({ commands: { pr: { commands: { checkout: { options: { force: flag() } } } } } });
const cwd = scratch();

/** Plugins, a line, what it offers, and whether a static script knows that. */
const CASES: [unknown[], string, string, boolean][] = [
  [[Timing], "pr --t", "--timing", true],
  [[Short], "co --f", "--force", false],
  [[Short], "bad pr c", "checkout", false],
  [[Short], "pr checkout --f", "--force", true],
  [[Short, External], "co", "completion co cowsay", false],
  [[External], "p", "pr", false],
  [[External], "pr c", "checkout", true],
  [[External], "cowsay p", "", false],
  [[External], "cowsay --h", "", false],
  [[found], "pr --t", "--timing", false],
];

test.each(CASES)("%#: %p, %j", async (plugins, line, values) => {
  expect(await tab(Root, line, { plugins, cwd })).toBe(values);
});

test("hooks that never answer cost only what they would add", async () => {
  class Stuck extends Plugin {
    rewrite = () => new Promise<never>(() => {});
    listCommands = this.rewrite;
  }
  expect(await tab(Root, "p", { plugins: [Stuck], env: { TAGLINE_COMPLETION_TIMEOUT: "20ms" } })).toBe("pr");
});

for (const shell of ["bash", "zsh", "fish"] as const) {
  describeWith(shell)(shell, () => {
    test("a static script asks wherever a plugin could matter", async () => {
      for (const [plugins, line, values, isKnown] of CASES) {
        const script = (await staticScripts(createGrammar(Root, { name: "demo", plugins } as never)))[shell];
        const [rows] = findStatically(shell, script, [line.split(" ")], { cwd });
        const offered = rows.map((row) => row.split("\t")[0]).join(" ");
        expect({ line, offered }).toEqual({ line, offered: isKnown ? values : "ASK" });
      }
    });
  });
}
