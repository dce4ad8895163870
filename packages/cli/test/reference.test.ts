import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { createGrammar } from "@tagline/runtime";
import { loadWhole } from "@tagline/testing";
import fc from "fast-check";
import { collect, Command, Define, Group, Option, Positional, Subcommand } from "tagline";
import { expectGolden } from "#support/golden";
import { describeWith, exec, project, scratch, succeed } from "#support/processes";
import { SETTINGS, Ship } from "../../help/test/ship.js";
import { manPages } from "../src/reference/man.js";
import { markdown } from "../src/reference/markdown.js";
import { built, tagline } from "./cli.js";

function grammarWith(text) {
  @Define({ description: text, longDescription: text, examples: [{ command: `tool ${text}`, description: text }] })
  class Add extends Command {
    @Option({ short: "t", type: "duration", env: "TIMEOUT", description: text }) timeout = 5000;
    @Option({ secret: true }) token = "hunter2";
    @Positional({ required: true, description: text, choices: ["a", text] }) name!: string;
    execute() {}
  }
  class Commands {
    @Subcommand(Add) add;
  }
  class Remote extends Command {
    @Group(Commands, { title: text.length > 12 ? "Editing" : text }) commands;
  }
  class Tool extends Command {
    @Subcommand(Remote) remote;
    @Subcommand(Add) remoteAdd;
    @Subcommand(Add, { hidden: true }) debug;
  }
  return createGrammar(collect(Tool), { version: "1.0.0" });
}

const AWKWARD = '.so /etc/passwd\n\'br \\fBnot bold | <b>*é*</b> `x` "q"\n\n  # indented';

test("a page per visible command, with clashing names kept apart", () => {
  const pages = manPages(grammarWith(AWKWARD), "1900000000");
  expect(Object.keys(pages)).toEqual([
    "man/tool.1",
    "man/tool-remote.1",
    "man/tool-remote-add.1",
    "man/tool-remote-add-1.1",
  ]);
  expectGolden("tool-remote-add.1", pages["man/tool-remote-add.1"]);
});

test("the Markdown reference", () => expectGolden("tool.md", markdown(grammarWith(AWKWARD))));

const ship = async () => (await loadWhole(Ship, SETTINGS)).grammar;

test("a large tool's reference keeps lists and code, and has its topics", async () => {
  const pages = manPages(await ship(), "1900000000");
  expect(Object.keys(pages).filter((path) => !path.endsWith(".1"))).toEqual(["man/ship-environment.7"]);
  for (const name of ["ship.1", "ship-release-create.1", "ship-environment.7"])
    expectGolden(name, pages[`man/${name}`]);
  expectGolden("ship.md", markdown(await ship()));
});

describeWith("mandoc")("mandoc", () => {
  test("finds nothing to warn of, whatever the descriptions hold", () => {
    const text = fc.string({
      unit: fc.oneof(
        fc.constantFrom(...".'\\\"\n\n\r\t -&#fB", "\0", "\ud800", "\n- ", "\n  1. ", "\n  ", "\n```\n", "\x1b[1m"),
        fc.string({ unit: "binary", maxLength: 1 }),
      ),
    });
    const files = [AWKWARD, ...fc.sample(text, { seed: 7, numRuns: 200 })].flatMap((each, index) =>
      Object.entries(manPages(grammarWith(each), undefined)).map(([path, page]) => [`${index}/${path}`, page]),
    );
    const lint = exec("mandoc", ["-Tlint", "-Wwarning", ...files.map(([path]) => path)], {
      cwd: scratch(Object.fromEntries(files)),
    });
    expect(lint).toMatchObject({ status: 0, stdout: "", stderr: "" });
  });

  test("keeps the shape of lists and code", async () => {
    const input = manPages(await ship(), undefined)["man/ship-release-create.1"];
    // Bold is a letter, a backspace and the letter again.
    const shown = succeed("mandoc", ["-Tutf8"], { input }).replace(/.[\b]/g, "");
    expect(shown).toMatch(/^( +)targets:\n\1 {2}- name: linux {4}# a comment .* wide$/m);
    expect(shown).toMatch(/^( +)ship release create --title v1 \\\n\1 {2}--label/m);
    expect(shown).toMatch(/^( +)• on this machine .*\n\1 {2}\S/m);
  });

  test("shows text as text", () => {
    const input = manPages(grammarWith(AWKWARD), undefined)["man/tool-remote-add.1"];
    const shown = succeed("mandoc", ["-Tutf8"], { input });
    for (const line of AWKWARD.split("\n")) expect(shown).toContain(line.trim());
  });
});

const program = (field, members = "execute() {}", settings = "{}") => ({
  "src/main.ts": `
    import { Command, Subcommand, run } from "tagline";
    class Tool extends Command { @Subcommand(class extends Command { ${members} }) ${field}?: Command; }
    await run(Tool, ${settings});`,
});

test("docs writes a file, and --check tells whether it is current", () => {
  const cwd = project(program("old"));
  const docs = (...args) => tagline(cwd, "docs", "src/main.ts", ...args);
  expect(docs("--out", "docs", "--check")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"docs/tool.md" is missing'),
  });
  expect(docs("--out", "docs").status).toBe(0);
  const path = join(cwd, "docs/tool.md");
  writeFileSync(path, `\ufeff${readFileSync(path, "utf8").replaceAll("\n", "\r\n")}`);
  expect(docs("--out", "docs/tool.md", "--check").status).toBe(0);
  writeFileSync(join(cwd, "src/main.ts"), program("fresh")["src/main.ts"]);
  expect(docs("--out", "docs", "--check")).toMatchObject({ status: 1, stderr: expect.stringContaining("out of date") });
  expect(JSON.parse(docs("--json").stdout).command.commands[0].name).toBe("fresh");
  expect(docs("--check").status).toBe(2);
});

test("a build warns of what check would report, and writes no completion that the program has dropped", () => {
  const cwd = project(program("sync", "run() {}", "{ builtins: { completion: false } }"));
  expect(tagline(cwd, "build", "src/main.ts")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: Tool\.sync\.run: it has no execute\(\)/),
  });
  expect(readdirSync(join(cwd, "dist"))).not.toContain("completions");
});

test("a build removes its own stale pages, and no one else's", () => {
  const cwd = project(program("old"));
  mkdirSync(join(cwd, "dist/man"), { recursive: true });
  writeFileSync(join(cwd, "dist/man/tool-tutorial.1"), ".TH");
  writeFileSync(join(built(cwd), "src/main.ts"), program("fresh")["src/main.ts"]);
  expect(readdirSync(join(built(cwd), "dist/man"))).toEqual(["tool-fresh.1", "tool-tutorial.1", "tool.1"]);
});
