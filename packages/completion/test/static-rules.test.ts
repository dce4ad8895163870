// Rules that random programs seldom meet, in the engine and in the static scripts.
import { staticScripts } from "@tagline/completion";
import { createGrammar } from "@tagline/runtime";
import { Group, Option, Plugin } from "tagline";
import { argFiles } from "tagline/plugins";
import { describeWith, scratch } from "#support/processes";
import { declare } from "../../core/test/declare.js";
import { findStatically } from "./finders.js";
import { flag, tab } from "./tab.js";

class Timing extends Plugin {
  @Option({ type: "boolean" }) timing;
}
class Short extends Plugin {
  rewrite = (argv) =>
    argv.flatMap((word) => (word === "bad" ? JSON.parse("") : word === "co" ? ["pr", "checkout"] : word));
  listCommands = () => [{ name: "co" }];
}
class External extends Plugin {
  fallback() {}
  listCommands = () => [{ name: "cowsay" }, { name: "pr" }];
}
const found = { find: () => ({ timing: () => Timing }) };

const text = { type: "string" };
const Hub = declare({ commands: { pr: { commands: { checkout: { options: { force: flag() } } } } } });
const Fetch = declare({ options: { fast: flag() }, slots: { target: { type: "path" } } });
const alternatives = [{ file: text, follow: flag() }, { from: text }];
Group(alternatives.map((options) => declare({ options }, class {} as never)) as never)(Fetch.prototype, "source");
const Vite = declare({
  commands: {
    dev: { tags: { default: true }, options: { force: flag(), editor: text, mode: text }, slots: { root: text } },
    build: { options: { force: flag(), minify: flag() } },
  },
});
const cwd = scratch({ "flags.txt": "" });

/** A program and its plugins, with lines, what each offers, and whether a static script knows that. */
const CASES: [unknown, unknown[], [string, string, boolean][]][] = [
  [Hub, [Timing], [["pr --t", "--timing", true]]],
  [
    Hub,
    [Short],
    [
      ["co --f", "--force", false],
      ["bad pr c", "checkout", false],
      ["pr checkout --f", "--force", true],
    ],
  ],
  [Hub, [Short, External], [["co", "completion co cowsay", false]]],
  [
    Hub,
    [External],
    [
      ["p", "pr", false],
      ["pr c", "checkout", true],
      ["cowsay p", "", false],
      ["cowsay --h", "", false],
    ],
  ],
  [Hub, [found], [["pr --t", "--timing", false]]],
  [
    Fetch,
    [argFiles()],
    [
      ["@f", "@flags.txt", false],
      ["f", "flags.txt", true],
    ],
  ],
  [
    Fetch,
    [],
    [
      ["--f", "--fast --file --follow --from", true],
      ["--file x --f", "--fast --follow", false],
      ["--from x --f", "--fast", false],
    ],
  ],
  // `build` does not take --editor, so there it is an argument of the default command.
  [
    Vite,
    [],
    [
      ["--force build --m", "--minify", false],
      ["--editor vi build --m", "--mode", false],
      ["--editor vi x --m", "--mode", true],
    ],
  ],
];

const sorted = (values) => values.split(" ").sort().join(" ");

test.each(CASES)("the engine: %#", async (Root, plugins, lines) => {
  for (const [line, values] of lines) {
    expect([line, sorted(await tab(Root, line, { plugins, cwd }))]).toEqual([line, sorted(values)]);
  }
});

test("hooks that never answer cost only what they would add", async () => {
  class Stuck extends Plugin {
    rewrite = () => new Promise<never>(() => {});
    listCommands = this.rewrite;
  }
  expect(await tab(Hub, "p", { plugins: [Stuck], env: { TAGLINE_COMPLETION_TIMEOUT: "20ms" } })).toBe("pr");
});

for (const shell of ["bash", "zsh", "fish"] as const) {
  const find = async (Root, settings, argvs) => {
    const scripts = await staticScripts(createGrammar(Root, { name: "demo", ...settings }));
    return findStatically(shell, scripts[shell], argvs, { cwd });
  };

  describeWith(shell)(shell, () => {
    test.each(CASES)("a static script agrees, or asks: %#", async (Root, plugins, lines) => {
      const replies = await find(
        Root,
        { plugins },
        lines.map(([line]) => line.split(" ")),
      );
      for (const [index, [line, values, isKnown]] of lines.entries()) {
        const offered = replies[index].map((row) => row.split("\t")[0]).join(" ");
        expect([line, sorted(offered)]).toEqual([line, isKnown ? sorted(values) : "ASK"]);
      }
    });

    test("a static script has the program's language, as text", async () => {
      const messages = { "heading.files": `D'"$(x)`, "heading.options": "Optionen", "description.help": "Hilfe" };
      const [[file], [help]] = await find(Fetch, { messages }, [["f"], ["--he"]]);
      expect([file.split("\t")[2], help]).toEqual([
        messages["heading.files"],
        "--help\tspace\tOptionen\t--help\tHilfe",
      ]);
    });
  });
}
