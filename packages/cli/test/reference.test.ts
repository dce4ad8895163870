import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { project } from "#support/processes";
import { built, tagline } from "./cli.js";

const program = (field, members = "execute() {}", settings = "{}") => ({
  "src/main.js": `
    import { Command, run, subcommand } from "tagline";
    class Child extends Command { ${members} }
    class Tool extends Command { ${field} = subcommand(Child); }
    await run(Tool, ${settings});`,
});

test("docs writes a file, and --check tells whether it is current", () => {
  const cwd = project(program("old"));
  const docs = (...args) => tagline(cwd, "docs", "src/main.js", ...args);
  expect(docs("--out", "docs", "--check")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('"docs/tool.md" is missing'),
  });
  expect(docs("--out", "docs").status).toBe(0);
  const path = join(cwd, "docs/tool.md");
  writeFileSync(path, `\ufeff${readFileSync(path, "utf8").replaceAll("\n", "\r\n")}`);
  expect(docs("--out", "docs/tool.md", "--check").status).toBe(0);
  writeFileSync(join(cwd, "src/main.js"), program("fresh")["src/main.js"]);
  expect(docs("--out", "docs", "--check")).toMatchObject({ status: 1, stderr: expect.stringContaining("out of date") });
  expect(JSON.parse(docs("--json").stdout).command.commands[0].name).toBe("fresh");
  expect(docs("--check").status).toBe(2);
});

test("a build warns of what check would report, and writes no completion that the program has dropped", () => {
  const cwd = project(program("sync", "run() {}", "{ builtins: { completion: false } }"));
  expect(tagline(cwd, "build", "src/main.js")).toMatchObject({
    status: 0,
    stderr: expect.stringMatching(/^warning: Child\.run: it has no execute\(\)/),
  });
  expect(readdirSync(join(cwd, "dist"))).not.toContain("completions");
});

test("a build removes its own stale pages, and no one else's", () => {
  const cwd = project(program("old"));
  mkdirSync(join(cwd, "dist/man"), { recursive: true });
  writeFileSync(join(cwd, "dist/man/tool-tutorial.1"), ".TH");
  writeFileSync(join(built(cwd), "src/main.js"), program("fresh")["src/main.js"]);
  expect(readdirSync(join(built(cwd), "dist/man"))).toEqual(["tool-fresh.1", "tool-tutorial.1", "tool.1"]);
});
